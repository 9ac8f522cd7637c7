/**
 * A smooth camera path through key frames, as libQGLViewer plays them: a Catmull-Rom curve of positions and a squad of
 * rotations. Its tangents ignore the times, so the speed jumps at a key frame whose neighbours are unevenly timed.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import { equalRecords, showRecord } from '../algebra/record.js'
import * as Vec3 from '../algebra/Vec3.js'
import type * as Rigid from '../motion/Rigid.js'
import { indexAt } from '../motion/timeline.js'

/** A pose in the world at a time. */
export interface KeyFrame {
  readonly time: number
  readonly pose: Rigid.Rigid
}

/** A key frame whose time is 1 after that of the one before, or 0 for the first, unless it is given. */
export type KeyFrameParts = Pick<KeyFrame, 'pose'> & Partial<KeyFrame>

/** At least one key frame, with times that never decrease. Two at the same time make a cut. */
export interface Path {
  readonly keyFrames: readonly KeyFrame[]
}

/** The path through key frames. None if there are none, or if a time is not finite or is earlier than the last. */
export const fromKeyFrames = (parts: readonly KeyFrameParts[]): O.Option<Path> => {
  const keyFrames: KeyFrame[] = []
  for (const { time: given, pose } of parts) {
    const last = keyFrames.at(-1)
    const time = given ?? (last ? last.time + 1 : 0)
    if (!Number.isFinite(time) || (last && time < last.time)) return O.none
    keyFrames.push({ time, pose })
  }
  return keyFrames.length > 0 ? O.some({ keyFrames }) : O.none
}

/** The path with one more key frame at its end. None if its time is not finite or is earlier than the last. */
export const append =
  (keyFrame: KeyFrameParts) =>
  (path: Path): O.Option<Path> =>
    fromKeyFrames([...path.keyFrames, keyFrame])

/** The times of the first and last key frames. */
export const span = ({ keyFrames }: Path): readonly [start: number, end: number] => [
  keyFrames[0]!.time,
  keyFrames.at(-1)!.time,
]

const onSideOf = (a: Quat.UnitQuat, b: Quat.UnitQuat): Quat.UnitQuat => (Quat.dot(a, b) < 0 ? Quat.negate(b) : b)

/** Not `Quat.slerp`: libQGLViewer's goes straight between close rotations, never flips a sign, and does not normalize. */
const blend = (a: Quat.Quat, b: Quat.Quat, t: number): Quat.Quat => {
  const cosine = Math.abs(Quat.dot(a, b))
  if (1 - cosine < 0.01) return Quat.lerp(a, b, t)
  const angle = Math.acos(cosine)
  const weight = (share: number): number => Math.sin(share * angle) / Math.sin(angle)
  return Quat.add(Quat.scale(weight(1 - t))(a), Quat.scale(weight(t))(b))
}

type Neighbours<A> = readonly [before: A, start: A, end: A, after: A]

const positionAt = ([before, start, end, after]: Neighbours<Vec3.Vec3>, t: number): Vec3.Vec3 => {
  const tangent = (from: Vec3.Vec3, to: Vec3.Vec3): Vec3.Vec3 => Vec3.scale(0.5)(Vec3.subtract(to, from))
  return Vec3.hermite(start, tangent(before, end), end, tangent(start, after), t)
}

const rotationAt = ([before, start, either, after]: Neighbours<Quat.UnitQuat>, t: number): Quat.UnitQuat => {
  const end = onSideOf(start, either)
  const controls = blend(Quat.squadControl(before, start, end), Quat.squadControl(start, end, after), t)
  return O.getOrElse(() => start)(Quat.normalize(blend(blend(start, end, t), controls, 2 * t * (1 - t))))
}

/** The pose at a time; at a key frame's own time, its pose exactly. A time outside the path is taken to its nearer end. */
export const at =
  ({ keyFrames }: Path) =>
  (time: number): Rigid.Rigid => {
    const index = Math.max(indexAt(keyFrames, time), 0)
    const start = keyFrames[index]!
    const end = keyFrames[index + 1]
    if (!end || !(time > start.time)) return start.pose
    const around = [keyFrames[index - 1] ?? start, start, end, keyFrames[index + 2] ?? end] as const
    const parts = <A>(part: (pose: Rigid.Rigid) => A): Neighbours<A> =>
      around.map(({ pose }) => part(pose)) as readonly A[] as Neighbours<A>
    const t = (time - start.time) / (end.time - start.time)
    return {
      rotation: rotationAt(
        parts((pose) => pose.rotation),
        t,
      ),
      translation: positionAt(
        parts((pose) => pose.translation),
        t,
      ),
    }
  }

/** Equal key frames. */
export const Eq: EqOf<Path> = { equals: equalRecords }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Path> = {
  show: ({ keyFrames }) => `{ keyFrames: [${keyFrames.map(showRecord).join(', ')}] }`,
}
