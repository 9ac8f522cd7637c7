/**
 * A smooth curve of rotations through timed samples. Its angular velocity has no jumps, however uneven the times.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import { sweep, unsweep } from './spiral.js'
import { checkTimes, indexAt, type TimeError } from './timeline.js'

/** A rotation at a time. */
export interface Sample {
  readonly time: number
  readonly rotation: Quat.UnitQuat
}

/** At least one sample, each later than the one before. Neighbours are joined by the shorter turn. */
export interface Spline {
  readonly samples: readonly Sample[]
}

/** Why some samples are no spline. */
export type SplineError = TimeError | { readonly code: 'empty'; readonly message: string }

/** The curve through at least one sample, or else the first whose time is not finite or not later than the one before. */
export const fromSamples = (samples: readonly Sample[]): E.Either<SplineError, Spline> =>
  samples.length === 0
    ? E.left({ code: 'empty', message: 'a spline needs at least one sample' })
    : E.map(() => ({ samples: [...samples] }))(checkTimes(samples))

/** The turn from one sample to the next. It is the same vector in the axes of either. */
const step = (from: Sample, to: Sample): Vec3.Vec3 =>
  Quat.toRotationVector(Quat.multiply(Quat.invert(from.rotation), to.rotation))

const meanVelocity = (from: Sample, to: Sample): Vec3.Vec3 => Vec3.scale(1 / (to.time - from.time))(step(from, to))

/** The slope of the parabola through a sample and its neighbours; at an end, the slope toward the one neighbour. */
const velocityAtSample = (samples: readonly Sample[], index: number): Vec3.Vec3 => {
  const before = samples[index - 1]
  const here = samples[index]!
  const after = samples[index + 1]
  if (!before) return after ? meanVelocity(here, after) : Vec3.zero
  if (!after) return meanVelocity(before, here)
  const share = (here.time - before.time) / (after.time - before.time)
  return Vec3.lerp(meanVelocity(before, here), meanVelocity(here, after), share)
}

/** The curve as a turn from `origin`, and that turn's rate of change. Between samples the turn is a cubic. */
interface Moment {
  readonly origin: Quat.UnitQuat
  readonly turn: Vec3.Vec3
  readonly rate: Vec3.Vec3
}

const momentAt = ({ samples }: Spline, time: number): O.Option<Moment> => {
  const index = indexAt(samples, time)
  const from = samples[index]
  const to = samples[index + 1]
  if (from?.time === time)
    return O.some({ origin: from.rotation, turn: Vec3.zero, rate: velocityAtSample(samples, index) })
  if (!from || !to) return O.none
  const duration = to.time - from.time
  const t = (time - from.time) / duration
  const whole = step(from, to)
  const startRate = velocityAtSample(samples, index)
  const endRate = unsweep(Vec3.negate(whole), 0, velocityAtSample(samples, index + 1))
  const rateFromEnds = Vec3.add(Vec3.scale((1 - t) * (1 - 3 * t))(startRate), Vec3.scale(t * (3 * t - 2))(endRate))
  return O.some({
    origin: from.rotation,
    turn: Vec3.hermite(Vec3.zero, Vec3.scale(duration)(startRate), whole, Vec3.scale(duration)(endRate), t),
    rate: Vec3.add(rateFromEnds, Vec3.scale((6 * t * (1 - t)) / duration)(whole)),
  })
}

/** The rotation at a time. None before the first sample and after the last. */
export const at =
  (spline: Spline) =>
  (time: number): O.Option<Quat.UnitQuat> =>
    O.map(({ origin, turn }: Moment) => Quat.multiply(origin, Quat.fromRotationVector(turn)))(momentAt(spline, time))

/** Radians per unit of time about the turning body's own axes, as a gyroscope reads. None outside the samples. */
export const angularVelocityAt =
  (spline: Spline) =>
  (time: number): O.Option<Vec3.Vec3> =>
    O.map(({ turn, rate }: Moment) => sweep(Vec3.negate(turn), 0, rate))(momentAt(spline, time))

/**
 * Each rotation as the rotation vector that leads to it from the last one, as Cesium packs them. Any method that
 * interpolates numbers can work on these, while all are within a half turn of the last; `fromInterpolable` reads its result.
 */
export const toInterpolable = (rotations: readonly Quat.UnitQuat[]): readonly Vec3.Vec3[] =>
  rotations.map((q) => Quat.toRotationVector(Quat.multiply(q, Quat.invert(rotations.at(-1)!))))

/** The rotation for a vector interpolated among those of `toInterpolable`, given the last of its rotations. */
export const fromInterpolable =
  (last: Quat.UnitQuat) =>
  (packed: Vec3.Vec3): Quat.UnitQuat =>
    Quat.multiply(Quat.fromRotationVector(packed), last)

/** Equal samples. */
export const Eq: EqOf<Spline> = {
  equals: ({ samples: a }, { samples: b }) =>
    a.length === b.length &&
    a.every(({ time, rotation }, i) => time === b[i]!.time && Quat.Eq.equals(rotation, b[i]!.rotation)),
}

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Spline> = {
  show: ({ samples }) =>
    `{ samples: [${samples.map(({ time, rotation }) => `{ time: ${time}, rotation: ${Quat.Show.show(rotation)} }`).join(', ')}] }`,
}
