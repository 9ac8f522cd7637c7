// Which numbers of a calibration a fit moves. They are counted as `[fx, fy, cx, cy, ...Lens.toParameters(lens)]`.
import { modelOf } from '../../camera/lens/lookup.js'
import type { Scalar } from '../../camera/lens/model.js'
import type { Lens } from '../../camera/lens/models/index.js'
import { toParameters, withParameters } from '../../camera/lens/parameters.js'
import type { Orthographic } from '../../camera/types.js'
import { type Calibration, numbersOf } from '../nearestLens.js'

/** All of a posed camera but its pose. An orthographic one has its pixels to a unit in place of focal lengths. */
export type Intrinsics = Calibration | Omit<Orthographic, 'cameraToWorld'>

/** One unknown of a fit: the places of the numbers that take its value. */
export type Term = readonly number[]

/** The place of the lens's first parameter. */
export const LENS = 4

/** What may move. */
export interface Freedom {
  /** How many focal lengths. With 1 the two stay equal. */
  readonly focal: 0 | 1 | 2
  readonly principalPoint: boolean
  /** Indices into `Lens.toParameters`. */
  readonly distortion: readonly number[]
}

/** The indices of a lens's parameters that are not 0. A model is stated as a lens with 1 for each term that it has. */
export const distortionOf = (marked: Lens): number[] => toParameters(marked).flatMap((x, i) => (x === 0 ? [] : i))

/** The focal lengths, then the principal point, and then the distortion. */
export const termsOf = ({ focal, principalPoint, distortion }: Freedom): Term[] => [
  ...[[], [[0, 1]], [[0], [1]]][focal]!,
  ...(principalPoint ? [[2], [3]] : []),
  ...distortion.map((i) => [LENS + i]),
]

const allNumbersOf = (intrinsics: Intrinsics): readonly number[] =>
  intrinsics.kind === 'pinhole' ? numbersOf(intrinsics) : [...intrinsics.pixelsPerUnit, ...intrinsics.principalPoint]

/** The value that each term has. */
export const valuesOf = (terms: readonly Term[], intrinsics: Intrinsics): number[] => {
  const numbers = allNumbersOf(intrinsics)
  return terms.map(([place]) => numbers[place!]!)
}

/** The same camera with other values for some terms. */
export const withValues = <C extends Intrinsics>(terms: readonly Term[], values: ArrayLike<number>, camera: C): C => {
  const numbers = [...allNumbersOf(camera)]
  for (const [i, term] of terms.entries()) for (const place of term) numbers[place] = values[i]!
  const [focal, principalPoint] = [numbers.slice(0, 2), numbers.slice(2, LENS)]
  return camera.kind === 'pinhole'
    ? { ...camera, focal, principalPoint, lens: withParameters(numbers.slice(LENS))(camera.lens) }
    : { ...camera, pixelsPerUnit: focal, principalPoint }
}

const isValid = (value: unknown, { valid = {} }: Partial<Scalar>): boolean =>
  typeof value !== 'number' ||
  (value >= (valid.min ?? -Infinity) && value <= (valid.max ?? Infinity) && value > (valid.above ?? -Infinity))

/** Whether a file could hold it: its focal lengths are positive, and its lens's parameters are within their ranges. */
export const isSound = (intrinsics: Intrinsics): boolean => {
  const numbers = allNumbersOf(intrinsics)
  if (!(numbers[0]! > 0 && numbers[1]! > 0 && numbers.every(Number.isFinite))) return false
  if (intrinsics.kind !== 'pinhole') return true
  const { lens } = intrinsics
  return Object.entries(modelOf(lens).parameters).every(([name, range]) =>
    isValid(Reflect.get(lens, name), range as Partial<Scalar>),
  )
}
