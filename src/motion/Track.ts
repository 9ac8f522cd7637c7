/**
 * Key frames of a translation, a rotation, a scale or morph weights, interpolated as glTF does it.
 * @example
 * const grow = Track.fromGltf({ path: 'scale', input: [0, 2], output: [1, 1, 1, 3, 5, 1] })
 * assert.ok(grow._tag === 'Right')
 * assert.deepStrictEqual(Track.at(grow.right)(1), [2, 3, 1])
 * assert.deepStrictEqual(Track.at(grow.right)(9), [3, 5, 1])
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import { hermite, lerp } from '../algebra/Scalar.js'
import { equalTuples } from '../algebra/tuple.js'
import { indexAt } from './timeline.js'
import type { AnyKey } from './track/make.js'
import type { TargetPath, Track, Values } from './track/types.js'

export * from './track/gltf.js'
export { make } from './track/make.js'
export type * from './track/types.js'

const between = ({ path, interpolation }: Track, from: AnyKey, to: AnyKey, time: number): readonly number[] => {
  const duration = to.time - from.time
  const t = (time - from.time) / duration
  if (interpolation === 'linear')
    return path === 'rotation'
      ? Quat.slerp(from.value as Quat.UnitQuat, to.value as Quat.UnitQuat, t)
      : from.value.map((x, k) => lerp(x, to.value[k]!, t))
  const value = from.value.map((x, k) =>
    hermite(x, duration * (from.outTangent?.[k] ?? 0), to.value[k]!, duration * (to.inTangent?.[k] ?? 0), t),
  )
  // The curve from a quaternion to its negative passes through zero.
  return path === 'rotation'
    ? (O.toUndefined(Quat.normalize(value as readonly number[] as Quat.Quat)) ?? from.value)
    : value
}

/**
 * The value at a time: at a key's own time exactly its value, before the first key the first, and after the last the
 * last. A linear rotation takes the shorter turn. A cubic one follows the signs of its keys, and is normalized.
 */
export const at =
  <P extends TargetPath>(track: Track<P>) =>
  (time: number): Values[P] => {
    const index = Math.max(indexAt(track.keys, time), 0)
    const from = track.keys[index]!
    const to = track.keys[index + 1]
    const holds = !to || !(time > from.time) || track.interpolation === 'step'
    return holds ? from.value : (between(track, from, to, time) as Values[P])
  }

/**
 * The value of each of a node's tracks at a time, under the name of its path. Spread it over the node at rest:
 * `Mat4.compose({ ...node, ...Track.valuesAt(tracks)(time) })`. Of two tracks with one path the later counts.
 */
export const valuesAt =
  (tracks: readonly Track[]) =>
  (time: number): Partial<Values> => {
    const values: Partial<Record<TargetPath, readonly number[]>> = {}
    for (const track of tracks) values[track.path] = at(track)(time)
    return values as Partial<Values>
  }

/** The times of the first and last keys. */
export const span = ({ keys }: Track): readonly [start: number, end: number] => [keys[0]!.time, keys.at(-1)!.time]

const equalKeys = (a: AnyKey, b: AnyKey): boolean =>
  a.time === b.time &&
  (['value', 'inTangent', 'outTangent'] as const).every(
    (part) => a[part]?.length === b[part]?.length && equalTuples(a[part] ?? [], b[part] ?? []),
  )

/** Equal paths, interpolations and keys. */
export const Eq: EqOf<Track> = {
  equals: (a, b) =>
    a.path === b.path &&
    a.interpolation === b.interpolation &&
    a.keys.length === b.keys.length &&
    a.keys.every((key, i) => equalKeys(key, b.keys[i]!)),
}

/** A summary: the path, the count of keys, their span and the interpolation. */
export const Show: ShowOf<Track> = {
  show: (track) =>
    `Track(${track.path}, ${track.keys.length} keys from ${span(track).join(' to ')}, ${track.interpolation})`,
}
