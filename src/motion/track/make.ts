import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../algebra/Quat.js'
import type { Key, Parts, TargetPath, Track, TrackError } from './types.js'

export type AnyKey = Key<readonly number[]>

/** The numbers in one value. Weights have as many as the track gives them. */
export const widthOf = (path: TargetPath, ofWeights: number): number =>
  path === 'weights' ? ofWeights : path === 'rotation' ? 4 : 3

/** A rotation that is of length 1 already keeps its bits, so that a stored track comes back as it was. */
const withUnitValue = (key: AnyKey): AnyKey | undefined => {
  const q = key.value as Quat.Quat
  if (Math.abs(Quat.length(q) - 1) <= 8 * Number.EPSILON) return key
  const value = O.toUndefined(Quat.normalize(q))
  return value && { ...key, value }
}

/** The key as the track keeps it. */
const keyOf = (
  path: TargetPath,
  width: number,
  keys: readonly AnyKey[],
  index: number,
): E.Either<TrackError, AnyKey> => {
  const refuse = (code: TrackError['code'], found: string): E.Either<TrackError, never> =>
    E.left({ code, message: `key ${index} has ${found}`, index })
  const [key, earliest] = [keys[index]!, keys[index - 1]?.time ?? -Infinity]
  if (!Number.isFinite(key.time)) return refuse('not-finite', 'a time that is not finite')
  if (key.time < earliest)
    return refuse('out-of-order', `the time ${key.time}, which is earlier than the ${earliest} before it`)
  for (const part of ['value', 'inTangent', 'outTangent'] as const) {
    const numbers = key[part]
    if (numbers && numbers.length !== width)
      return refuse('wrong-length', `${numbers.length} numbers in its ${part}, but needs ${width}`)
    if (numbers && !numbers.every(Number.isFinite))
      return refuse('not-finite', `a number in its ${part} that is not finite`)
  }
  const kept = path === 'rotation' ? withUnitValue(key) : key
  return kept ? E.right(kept) : refuse('zero-rotation', 'a zero quaternion, which is no rotation')
}

const PATHS: readonly string[] = ['translation', 'rotation', 'scale', 'weights']

const checkName = (what: string, found: string, known: readonly string[]): E.Either<TrackError, void> =>
  known.includes(found)
    ? E.right(undefined)
    : E.left({ code: 'unknown-name', message: `the ${what} is '${found}', but must be one of ${known.join(', ')}` })

export const checkNames = (
  path: string,
  interpolation: string,
  interpolations: readonly string[],
): E.Either<TrackError, void> =>
  E.flatMap(checkName('path', path, PATHS), () => checkName('interpolation', interpolation, interpolations))

/** The track of some keys, with its rotations normalized, or the first thing that is wrong with them. */
export const make = <P extends TargetPath>(parts: Parts<P>): E.Either<TrackError, Track<P>> => {
  const { path, interpolation = 'linear' } = parts
  const given: readonly AnyKey[] = parts.keys
  const named = checkNames(path, interpolation, ['step', 'linear', 'cubic'])
  if (E.isLeft(named)) return named
  if (!given[0]) return E.left({ code: 'empty', message: 'a track needs at least one key' })
  const width = widthOf(path, given[0].value.length)
  const keys = E.traverseArrayWithIndex((index) => keyOf(path, width, given, index))(given)
  return E.map((kept: readonly AnyKey[]) => ({ path, interpolation, keys: kept as Track<P>['keys'] }))(keys)
}
