// A trajectory as a flat table, with one segment from each sample to the next. All its vectors are in world axes. With q
// the rotated point, u the fraction of the segment, θ the length of `turn` and w = turn × q + across, a point lands at
//   origin + q + u · along + sin(uθ)/θ · w + (1 − cos uθ)/θ² · turn × w.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import * as Vec3 from '../algebra/Vec3.js'
import { covering, toList } from '../motion/history.js'
import type * as Rigid from '../motion/Rigid.js'
import { unsweep } from '../motion/spiral.js'
import type * as Trajectory from '../motion/Trajectory.js'
import * as Layout from './kernels/layout.js'

const writeMotion = (segment: Float64Array, from: Rigid.Rigid, to: Rigid.Rigid, isScrew: boolean): void => {
  const translation = Vec3.subtract(to.translation, from.translation)
  const back = Quat.invert(from.rotation)
  // Taken in the moving frame, as the pure functions do, so that a half turn goes the same way round.
  const local = Quat.toRotationVector(Quat.multiply(back, to.rotation))
  const turn = Quat.rotate(from.rotation)(local)
  const axis = Vec3.normalize(turn)
  segment[Layout.QUARTER_ANGLE] = Vec3.length(turn) / 4
  segment.set(turn, Layout.TURN)
  segment.set(translation, Layout.ALONG)
  if (!isScrew || O.isNone(axis)) return
  const velocity = unsweep(turn, 0, translation)
  const across = Vec3.projectOnPlane(axis.value)(velocity)
  segment.set(across, Layout.ACROSS)
  segment.set(Vec3.subtract(velocity, across), Layout.ALONG)
}

/** A mount adds the same arm to every q, and that goes into the two terms that do not depend on the point. */
const addArm = (segment: Float64Array, arm: Vec3.Vec3): void => {
  const at = (start: number): Vec3.Vec3 => [segment[start]!, segment[start + 1]!, segment[start + 2]!]
  segment.set(Vec3.add(at(Layout.ORIGIN), arm), Layout.ORIGIN)
  segment.set(Vec3.add(at(Layout.ACROSS), Vec3.cross(at(Layout.TURN), arm)), Layout.ACROSS)
}

/**
 * The table of the segments that cover the times from `earliest` to `latest`. A segment with no poses but its first
 * has a duration of NaN. One such starts at −∞, and one more, past the count, at +∞.
 */
export const segmentsOf = (trajectory: Trajectory.Trajectory, earliest: number, latest: number): Float64Array => {
  const { history, mount } = trajectory
  const samples = toList(covering(history, earliest, latest))
  const startOf = (segment: number): number => Layout.SEGMENTS + segment * Layout.SEGMENT_LENGTH
  const table = new Float64Array(startOf(samples.length + 1) + Layout.START + 1)
  table[Layout.SEGMENT_COUNT] = samples.length + 1
  table[startOf(0) + Layout.START] = -Infinity
  table[startOf(0) + Layout.DURATION] = NaN
  table[table.length - 1] = Infinity
  samples.forEach(({ time, pose }, i) => {
    const segment = table.subarray(startOf(i + 1))
    const next = samples[i + 1]
    segment[Layout.START] = time
    segment[Layout.DURATION] = next && !(next.time - time > trajectory.maxGap) ? next.time - time : NaN
    segment.set(Quat.toMat3(mount ? Quat.multiply(pose.rotation, mount.rotation) : pose.rotation), Layout.ROTATION)
    segment.set(pose.translation, Layout.ORIGIN)
    if (next) writeMotion(segment, pose, next.pose, trajectory.interpolation === 'screw')
    if (mount) addArm(segment, Quat.rotate(pose.rotation)(mount.translation))
  })
  return table
}
