import * as E from 'fp-ts/lib/Either.js'
import type { Mat3 } from '../../algebra/Mat3.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Pinhole } from '../../camera/Pinhole.js'
import { invalid, type Flaw } from '../io/input/faults.js'

/** What the matrix K holds. */
export type Intrinsics = Pick<Pinhole, 'focal' | 'principalPoint' | 'skew'>

/** Reads K from nine numbers that go row by row, or gives the reason why they are not one. */
export const fromCameraMatrix = ([fx, skew, cx, below, fy, cy, left, middle, last]: Mat3): E.Either<
  Flaw,
  Intrinsics
> => {
  if (below !== 0 || left !== 0 || middle !== 0)
    return invalid(
      'a camera matrix has zeros below its diagonal, but this one does not; check whether it is transposed',
    )
  if (last !== 1) return invalid(`the last entry of the camera matrix is ${last}, but must be 1`)
  return fx > 0 && fy > 0
    ? E.right({ focal: [fx, fy], principalPoint: [cx, cy], skew })
    : invalid(`the focal lengths are ${fx} and ${fy}, but must be positive`)
}

/** The rows of K. */
export const toCameraRows = ({ focal, principalPoint, skew }: Intrinsics): readonly [Vec3, Vec3, Vec3] => [
  [focal[0], skew, principalPoint[0]],
  [0, focal[1], principalPoint[1]],
  [0, 0, 1],
]

/** The nine numbers of K, row by row. */
export const toCameraMatrix = (intrinsics: Intrinsics): Mat3 =>
  toCameraRows(intrinsics).flat() as readonly number[] as Mat3

/** Reads `K · [I | shift]`, the 3×4 matrix of a rectified camera, from twelve numbers that go row by row. */
export const fromProjection = (
  numbers: readonly number[],
): E.Either<Flaw, { readonly intrinsics: Intrinsics; readonly shift: Vec3 }> =>
  E.map((intrinsics: Intrinsics) => {
    const { focal, principalPoint, skew } = intrinsics
    const z = numbers[11]!
    const y = (numbers[7]! - principalPoint[1] * z) / focal[1]
    return { intrinsics, shift: [(numbers[3]! - skew * y - principalPoint[0] * z) / focal[0], y, z] as const }
  })(fromCameraMatrix(numbers.filter((_, i) => i % 4 !== 3) as readonly number[] as Mat3))

/** Undoes `fromProjection`. */
export const toProjection = (intrinsics: Intrinsics, [x, y, z]: Vec3 = [0, 0, 0]): readonly number[] =>
  toCameraRows(intrinsics).flatMap(([a, b, c]) => [a, b, c, a * x + b * y + c * z + 0])
