/**
 * The pose at any time, from a log of timed poses that can keep growing.
 * @module
 */
import * as E from 'fp-ts/lib/Either.js'
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Vec3 from '../algebra/Vec3.js'
import * as History from './history.js'
import * as Rigid from './Rigid.js'
import { type Similarity, transformPose } from './Similarity.js'
import { checkTimes, isLater, type TimeError, timeError } from './timeline.js'
import { compareLogs, type CompareOptions, type Comparison } from './trajectoryError.js'

export type { Statistics } from '../numeric/statistics.js'
export type { CompareOptions, Comparison, PoseErrors } from './trajectoryError.js'

export { OrdByTime, type TimeError } from './timeline.js'

/** A pose at a time. */
export interface Sample<From extends string = string, To extends string = string> {
  readonly time: number
  readonly pose: Rigid.Rigid<From, To>
}

/** Samples that are all between the same frames. A plain list would infer the union of two names, and accept both. */
type Samples<From extends string, To extends string> = { [F in From]: { [T in To]: readonly Sample<F, T>[] }[To] }[From]

/** How a trajectory fills the time between its samples. */
export interface Options {
  /** `'linear'`, the default, is `Rigid.interpolate`, and `'screw'` is `Rigid.screw`. */
  readonly interpolation?: 'linear' | 'screw'
  /** Between samples further apart in time than this there is no pose. `Infinity` unless given. */
  readonly maxGap?: number
}

/** Samples in order of time. Read them with `toSamples`. */
export interface Trajectory<From extends string = string, To extends string = string> extends Required<Options> {
  /** The samples in a tree, of which a changed log shares all but one path with the log it came from. */
  readonly history: History.History<Sample<From, To>>
  /** What `attach` has fixed to the frame of `history`. It is kept apart, since it swings round between the samples. */
  readonly mount?: Rigid.Rigid
}

const mounted = ({ mount }: Trajectory, pose: Rigid.Rigid): Rigid.Rigid => (mount ? Rigid.multiply(pose, mount) : pose)

const ofOrdered = <From extends string, To extends string>(
  samples: readonly Sample<From, To>[],
  { interpolation = 'linear', maxGap = Infinity }: Options,
): Trajectory<From, To> => ({ interpolation, maxGap, history: History.fromList(samples) })

/** A log with no samples yet. */
export const empty = <From extends string = string, To extends string = string>(
  options: Options = {},
): Trajectory<From, To> => ofOrdered([], options)

/** The log of these samples, or else the first whose time is not finite or not later than the one before. */
export const fromSamples = <From extends string, To extends string>(
  samples: Samples<From, To>,
  options: Options = {},
): E.Either<TimeError, Trajectory<From, To>> => E.map(() => ofOrdered(samples, options))(checkTimes(samples))

/** The samples, earliest first. */
export const toSamples = <From extends string, To extends string>(
  trajectory: Trajectory<From, To>,
): readonly Sample<From, To>[] => {
  const samples = History.toList(trajectory.history)
  return trajectory.mount ? samples.map(({ time, pose }) => ({ time, pose: mounted(trajectory, pose) })) : samples
}

/** The number of samples. */
export const size = ({ history }: Trajectory): number => History.sizeOf(history)

/** The times of the first and last samples. None for an empty log. */
export const span = ({ history }: Trajectory): O.Option<readonly [start: number, end: number]> => {
  const first = History.firstOf(history)
  return first ? O.some([first.time, History.lastOf(history)!.time]) : O.none
}

/**
 * The log with one more sample, at any finite time. It replaces a sample that has the same time. The rest are shared and
 * not copied, so the work grows with the logarithm of their count.
 */
export const insert =
  <From extends string, To extends string>(sample: Sample<From, To>) =>
  <F extends From, T extends To>(trajectory: Trajectory<F, T>): E.Either<TimeError, Trajectory<F, T>> => {
    const [{ time, pose }, { history, mount }] = [sample, trajectory]
    if (!Number.isFinite(time)) return E.left(timeError(size(trajectory), time, undefined))
    const own: Sample<F, T> = mount ? { time, pose: Rigid.multiply(pose, Rigid.invert(mount)) } : sample
    return E.right({ ...trajectory, history: History.withItem(history, own) })
  }

/** As `insert`, for a log that must come in order: the time must be the latest. */
export const append =
  <From extends string, To extends string>(sample: Sample<From, To>) =>
  <F extends From, T extends To>(trajectory: Trajectory<F, T>): E.Either<TimeError, Trajectory<F, T>> => {
    const latest = History.lastOf(trajectory.history)?.time
    return isLater(sample.time, latest)
      ? insert(sample)(trajectory)
      : E.left(timeError(size(trajectory), sample.time, latest))
  }

/** Forgets the samples that no pose from `time` on depends on. It copies no more than `insert` does. */
export const dropBefore =
  (time: number) =>
  <From extends string, To extends string>(trajectory: Trajectory<From, To>): Trajectory<From, To> => ({
    ...trajectory,
    history: History.covering(trajectory.history, time),
  })

const mapPoses = (trajectory: Trajectory, f: (pose: Rigid.Rigid) => Rigid.Rigid): Trajectory => ({
  ...trajectory,
  history: History.fromList(History.toList(trajectory.history).map(({ time, pose }) => ({ time, pose: f(pose) }))),
})

/** The same motion in another world: each pose is carried into the second frame of a pose or a similarity. */
export const transform =
  <Via extends string, To extends string>(by: Rigid.Rigid<Via, To> | Similarity<Via, To>) =>
  <From extends string>(trajectory: Trajectory<From, Via>): Trajectory<From, To> => {
    const [moved, { mount }] = [mapPoses(trajectory, transformPose(by)), trajectory]
    return mount ? { ...moved, mount: { ...mount, translation: Vec3.scale(by.scale ?? 1)(mount.translation) } } : moved
  }

/**
 * The motion of something that is fixed to the moving frame, as a sensor is to a body. Its pose is the body's times the
 * mount at every time, between the samples too. A sample that is appended later is the sensor's, and is kept to rounding.
 */
export const attach =
  <From extends string, Via extends string>(mount: Rigid.Rigid<From, Via>) =>
  <To extends string>(trajectory: Trajectory<Via, To>): Trajectory<From, To> => ({
    ...(trajectory as Trajectory),
    mount: trajectory.mount ? Rigid.multiply(trajectory.mount, mount) : mount,
  })

/** The pose at a time; at a sample's own time, its pose exactly. None outside the samples, and inside a long gap. */
export const at =
  <From extends string, To extends string>(trajectory: Trajectory<From, To>) =>
  (time: number): O.Option<Rigid.Rigid<From, To>> => {
    const { history, interpolation, maxGap } = trajectory
    const [before, after] = History.around(history, time)
    if (!before) return O.none
    if (before.time === time) return O.some(mounted(trajectory, before.pose))
    if (!after || after.time - before.time > maxGap) return O.none
    const between = interpolation === 'screw' ? Rigid.screw : Rigid.interpolate
    const share = (time - before.time) / (after.time - before.time)
    return O.some(mounted(trajectory, between(before.pose, after.pose, share)))
  }

/** Equal options, mounts and samples. */
export const Eq: EqOf<Trajectory> = {
  equals: (a, b) => {
    if (a.interpolation !== b.interpolation || a.maxGap !== b.maxGap || size(a) !== size(b)) return false
    if (!Rigid.Eq.equals(a.mount ?? Rigid.identity, b.mount ?? Rigid.identity)) return false
    const others = History.toList(b.history)
    return History.toList(a.history).every(
      ({ time, pose }, i) => time === others[i]!.time && Rigid.Eq.equals(pose, others[i]!.pose),
    )
  },
}

/** A summary: the count of samples, their span and the interpolation. */
export const Show: ShowOf<Trajectory> = {
  show: (trajectory) => {
    const ends = O.toUndefined(span(trajectory))
    const times = ends ? ` from ${ends.join(' to ')}` : ''
    return `Trajectory(${size(trajectory)} samples${times}, ${trajectory.interpolation})`
  },
}

/**
 * The absolute and the relative error of an estimate, as evo defines them. Each pose of the shorter log is paired with the
 * other's nearest in time. None with fewer than two pairs, or if their positions settle no alignment, as on a line.
 */
export const compare = <Own extends string, From extends string, To extends string>(
  reference: Trajectory<Own, To>,
  estimate: Trajectory<NoInfer<Own>, From>,
  options: CompareOptions = {},
): O.Option<Comparison<From, To>> => compareLogs(toSamples(reference), toSamples(estimate), options)
