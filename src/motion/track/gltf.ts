import * as E from 'fp-ts/lib/Either.js'
import { type AnyKey, checkNames, make, widthOf } from './make.js'
import type { Interpolation, Parts, TargetPath, Track, TrackError } from './types.js'

/** An animation sampler of glTF with the numbers of its two accessors, and the path of the channel that uses it. */
export interface Sampler<P extends TargetPath = TargetPath> {
  readonly path: P
  /** `'LINEAR'` unless given. */
  readonly interpolation?: 'STEP' | 'LINEAR' | 'CUBICSPLINE'
  /** The times. */
  readonly input: ArrayLike<number>
  /** The values one after another; for `CUBICSPLINE`, each between its in-tangent and its out-tangent. */
  readonly output: ArrayLike<number>
}

const FROM_GLTF = { STEP: 'step', LINEAR: 'linear', CUBICSPLINE: 'cubic' } as const
const TO_GLTF = { step: 'STEP', linear: 'LINEAR', cubic: 'CUBICSPLINE' } as const

/** glTF may store rotations and weights as integers, whose whole range stands for 0 to 1, or for −1 to 1. */
const fullScaleOf = (numbers: ArrayLike<number>): number | undefined => {
  if (numbers instanceof Int8Array) return 127
  if (numbers instanceof Uint8Array) return 255
  if (numbers instanceof Int16Array) return 32767
  return numbers instanceof Uint16Array ? 65535 : undefined
}

const keysOf = ({ path, input, output }: Sampler, kind: Interpolation, width: number): readonly AnyKey[] => {
  const fullScale = path === 'rotation' || path === 'weights' ? fullScaleOf(output) : undefined
  const numberAt = (i: number): number => (fullScale ? Math.max(output[i]! / fullScale, -1) : output[i]!)
  const item = (index: number): number[] => Array.from({ length: width }, (_, k) => numberAt(index * width + k))
  return Array.from(input, (time, i) =>
    kind === 'cubic'
      ? { time, value: item(3 * i + 1), inTangent: item(3 * i), outTangent: item(3 * i + 2) }
      : { time, value: item(i) },
  )
}

/**
 * The track of a glTF sampler, or what is wrong with it. Rotations and weights in an array of 8-bit or 16-bit integers
 * are read as the fractions that they stand for.
 */
export const fromGltf = <P extends TargetPath>(sampler: Sampler<P>): E.Either<TrackError, Track<P>> => {
  const { path, interpolation = 'LINEAR', input, output } = sampler
  const named = checkNames(path, interpolation, Object.keys(FROM_GLTF))
  if (E.isLeft(named)) return named
  if (input.length === 0)
    return E.left({ code: 'empty', message: 'the input has no times, but a track needs at least one key' })
  const kind = FROM_GLTF[interpolation]
  const items = input.length * (kind === 'cubic' ? 3 : 1)
  const width = widthOf(path, Math.floor(output.length / items))
  if (output.length !== items * width) {
    const needed = path === 'weights' ? `a multiple of ${items}` : items * width
    return E.left({
      code: 'wrong-length',
      message: `the output has ${output.length} numbers, but ${interpolation} ${path} at these times needs ${needed}`,
    })
  }
  return make({ path, interpolation: kind, keys: keysOf(sampler, kind, width) } as Parts<P>)
}

/** The sampler that `fromGltf` reads, with every digit: a file takes each list as a `Float32Array`. */
export const toGltf = <P extends TargetPath>(track: Track<P>): Required<Sampler<P>> => {
  const keys: readonly AnyKey[] = track.keys
  const still = keys[0]!.value.map(() => 0)
  return {
    path: track.path,
    interpolation: TO_GLTF[track.interpolation],
    input: keys.map(({ time }) => time),
    output: keys.flatMap(({ value, inTangent = still, outTangent = still }) =>
      track.interpolation === 'cubic' ? [...inTangent, ...value, ...outTangent] : value,
    ),
  }
}
