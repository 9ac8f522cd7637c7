import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import type { Key, Parts, Path, Track, TrackError } from './types.js'

export type AnyKey = Key<readonly number[]>

export const refuse = (message: string): E.Either<TrackError, never> => E.left({ message })

/** The numbers in one value. Weights have as many as the track gives them. */
export const widthOf = (path: Path, ofWeights: number): number =>
  path === 'weights' ? ofWeights : path === 'rotation' ? 4 : 3

const faultOf = (key: AnyKey, earliest: number, width: number): string | undefined => {
  if (!Number.isFinite(key.time)) return 'a time that is not finite'
  if (key.time < earliest) return `the time ${key.time}, which is earlier than the ${earliest} before it`
  for (const part of ['value', 'inTangent', 'outTangent'] as const) {
    const numbers = key[part]
    if (numbers && numbers.length !== width) return `${numbers.length} numbers in its ${part}, but needs ${width}`
    if (numbers && !numbers.every(Number.isFinite)) return `a number in its ${part} that is not finite`
  }
  return undefined
}

/** A rotation that is of length 1 already keeps its bits, so that a stored track comes back as it was. */
const withUnitValue = (key: AnyKey): AnyKey | undefined => {
  const q = key.value as Quat.Quat
  if (Math.abs(Quat.length(q) - 1) <= 8 * Number.EPSILON) return key
  const value = O.toUndefined(Quat.normalize(q))
  return value && { ...key, value }
}

const PATHS: readonly string[] = ['translation', 'rotation', 'scale', 'weights']
const INTERPOLATIONS: readonly string[] = ['step', 'linear', 'cubic']

export const unknownName = (what: string, found: string, known: readonly string[]): string | undefined =>
  known.includes(found) ? undefined : `the ${what} is '${found}', but must be one of ${known.join(', ')}`

export const unknownPath = (path: string): string | undefined => unknownName('path', path, PATHS)

/** The track of some keys, with its rotations normalized, or the first thing that is wrong with them. */
export const make = <P extends Path>(parts: Parts<P>): E.Either<TrackError, Track<P>> => {
  const { path, interpolation = 'linear' } = parts
  const given: readonly AnyKey[] = parts.keys
  const unknown = unknownPath(path) ?? unknownName('interpolation', interpolation, INTERPOLATIONS)
  if (unknown) return refuse(unknown)
  if (!given[0]) return refuse('a track needs at least one key')
  const width = widthOf(path, given[0].value.length)
  const keys: AnyKey[] = []
  for (const [i, key] of given.entries()) {
    const fault = faultOf(key, given[i - 1]?.time ?? -Infinity, width)
    if (fault) return refuse(`key ${i} has ${fault}`)
    const checked = path === 'rotation' ? withUnitValue(key) : key
    if (!checked) return refuse(`key ${i} has a zero quaternion, which is no rotation`)
    keys.push(checked)
  }
  return E.right({ path, interpolation, keys: keys as unknown as Track<P>['keys'] })
}
