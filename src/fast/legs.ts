// A trajectory as a flat table, with one leg from each sample to the next. All its vectors are in world axes.
// With q the rotated point, u the fraction of the leg, θ the length of `turn` and w = turn × q + across, a point lands at
//   origin + q + u · along + sin(uθ)/θ · w + (1 − cos uθ)/θ² · turn × w.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import type * as Rigid from '../motion/Rigid.js'
import { unsweep } from '../motion/spiral.js'
import { indexAt } from '../motion/timeline.js'
import * as Trajectory from '../motion/Trajectory.js'

/** Where each part of a leg begins, and its length in numbers. */
export const LEG = {
  start: 0,
  duration: 1,
  quarterAngle: 2,
  rotation: 3,
  origin: 12,
  turn: 15,
  across: 18,
  along: 21,
  size: 24,
}

const writeMotion = (leg: Float64Array, from: Rigid.Rigid, to: Rigid.Rigid, isScrew: boolean): void => {
  const translation = Vec3.subtract(to.translation, from.translation)
  const back = Quat.invert(from.rotation)
  // Taken in the moving frame, as the pure functions do, so that a half turn goes the same way round.
  const local = Quat.toRotationVector(Quat.multiply(back, to.rotation))
  const turn = Quat.rotate(from.rotation)(local)
  const axis = Vec3.normalize(turn)
  leg[LEG.quarterAngle] = Vec3.length(turn) / 4
  leg.set(turn, LEG.turn)
  leg.set(translation, LEG.along)
  if (!isScrew || O.isNone(axis)) return
  const velocity = unsweep(turn, 0, translation)
  const across = Vec3.projectOnPlane(axis.value)(velocity)
  leg.set(across, LEG.across)
  leg.set(Vec3.subtract(velocity, across), LEG.along)
}

/**
 * The number of legs and then the legs that cover the times from `earliest` to `latest`. A leg with no poses but its
 * first has a duration of NaN. One such starts at −∞, and one more, past the count, at +∞.
 */
export const legsOf = (trajectory: Trajectory.Trajectory, earliest: number, latest: number): Float64Array => {
  const all = Trajectory.toSamples(trajectory)
  const samples = all.slice(Math.max(indexAt(all, earliest), 0), indexAt(all, latest) + 2)
  const table = new Float64Array(2 + (samples.length + 1) * LEG.size)
  table.set([samples.length + 1, -Infinity, NaN])
  table[table.length - 1] = Infinity
  samples.forEach(({ time, pose }, i) => {
    const leg = table.subarray(1 + (i + 1) * LEG.size)
    const next = samples[i + 1]
    leg[LEG.start] = time
    leg[LEG.duration] = next && !(next.time - time > trajectory.maxGap) ? next.time - time : NaN
    leg.set(Quat.toMat3(pose.rotation), LEG.rotation)
    leg.set(pose.translation, LEG.origin)
    if (next) writeMotion(leg, pose, next.pose, trajectory.interpolation === 'screw')
  })
  return table
}
