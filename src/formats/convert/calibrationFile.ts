// What the calibration files of OpenCV and ROS share: top-level keys, matrices of rows, cols and data, and two lenses.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Mat3 } from '../../algebra/Mat3.js'
import type { Size } from '../../camera/Camera.js'
import type * as Lens from '../../camera/Lens.js'
import type { LensFamily } from '../../estimate/nearestLens.js'
import { count, quote } from '../../text/wording.js'
import { refuse, refuseWithoutSize, type FormatError } from '../read/faults.js'
import type { InputFile } from '../read/inputFile.js'
import { arrayOf, checked, convertWith, Count, fromText, Index, optional, Real } from '../read/validate.js'
import type { Entry } from '../read/yaml.js'
import { fromCameraMatrix, toCameraMatrix } from './cameraMatrix.js'
import { unreadNames } from './notes.js'

/** A matrix as it is stored, with its numbers row by row. */
export interface Matrix {
  readonly rows: number
  readonly cols: number
  readonly data: readonly number[]
}

const Stored = t.type({
  rows: fromText(Index),
  cols: fromText(Index),
  dt: optional(t.keyof({ d: null, f: null, i: null })),
  data: arrayOf(Real),
})

/** A matrix, rounded to float32 if its `dt` says so. */
export const Matrix = convertWith(
  Stored,
  ({ rows, cols, dt, data }): E.Either<string, Matrix> => {
    if (data.length !== rows * cols)
      return E.left(`the matrix is ${rows} by ${cols}, but holds ${count(data.length, 'number')}`)
    const rounded = dt === 'f' ? data.map(Math.fround) : data
    return rounded.every(Number.isFinite)
      ? E.right({ rows, cols, data: rounded })
      : E.left('a number is too large for float32')
  },
  (matrix) => ({ ...matrix, dt: undefined }),
)

/** The numbers as a matrix with so many rows. */
export const toMatrix = (rows: number, data: readonly number[]): Matrix => ({ rows, cols: data.length / rows, data })

/** The nine numbers of a 3×3 matrix, row by row. */
export const Square = convertWith(
  Matrix,
  ({ rows, cols, data }) =>
    rows === 3 && cols === 3 ? E.right(data as Mat3) : E.left(`the matrix is ${rows} by ${cols}, but must be 3 by 3`),
  (data) => toMatrix(3, data),
)

/** The matrix K. */
export const CameraMatrix = convertWith(Square, fromCameraMatrix, toCameraMatrix)

/** The numbers of one row or one column. */
export const Line = convertWith(
  checked(Matrix, ({ rows, cols }) =>
    rows > 1 && cols > 1 ? `the matrix is ${rows} by ${cols}, but must be one row or one column` : undefined,
  ),
  ({ data }) => E.right(data),
  (data) => toMatrix(1, data),
)

/** The keys that give the size of the image. */
export const sizeKeys = { image_width: optional(fromText(Count)), image_height: optional(fromText(Count)) }

/** The values of the known keys, and a note of the others. `knownAs` gives the reader's own spelling of a key. */
export const pickEntries = (
  file: InputFile,
  entries: readonly Entry[],
  knownAs: (key: string) => string | undefined,
): E.Either<
  FormatError,
  { readonly values: Readonly<Record<string, unknown>>; readonly unread: readonly string[] }
> => {
  const values = new Map<string, unknown>()
  const others: string[] = []
  for (const [key, value] of entries) {
    const known = knownAs(key)
    if (known === undefined) others.push(key)
    else if (values.has(known)) return refuse(file, '', `${quote(key)} is given twice; keep one`)
    else values.set(known, value)
  }
  return E.right({ values: Object.fromEntries(values), unread: unreadNames('key', others) })
}

/** The size in the file, or else the caller's. */
export const sizeOf = (
  file: InputFile,
  { image_width: width, image_height: height }: t.TypeOf<t.TypeC<typeof sizeKeys>>,
  given: Size | undefined,
): E.Either<FormatError, Size> => {
  if (width !== undefined && height !== undefined) return E.right([width, height])
  if (width !== height)
    return refuse(file, width === undefined ? 'image_width' : 'image_height', 'missing, though the other side is given')
  return given ? E.right(given) : refuseWithoutSize(file)
}

/** OpenCV's fisheye lens. */
export const FISHEYE: LensFamily = { start: 'angular', radial: 4 }

/** OpenCV's lens with its first eight coefficients. */
export const RATIONAL: LensFamily = { start: 'flat', radial: 3, rational: 3, tangential: 2 }

/** The shortest of OpenCV's usual lists that holds a lens of its own: 4 for a fisheye, else 5, 8, 12 or 14. */
export const coefficientsOf = ({
  start,
  radial,
  rational,
  tangential,
  prism,
  tilt,
}: Lens.Polynomial): readonly number[] => {
  if (start === 'angular') return radial.slice(0, 4)
  const all = [radial[0], radial[1], ...tangential, radial[2], ...rational, ...prism, ...tilt]
  const last = all.findLastIndex((coefficient) => coefficient !== 0)
  return all.slice(
    0,
    [5, 8, 12].find((length) => last < length),
  )
}
