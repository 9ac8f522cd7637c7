// Matrices as calibration files hold them: a map of rows, cols and data, or Python's lists.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Mat3 } from '../../algebra/Mat3.js'
import type { Vec4 } from '../../algebra/Vec4.js'
import { count } from '../../text/wording.js'
import { invalid, type Flaw } from '../io/input/faults.js'
import { arrayOf, checked, convertWith, fromText, Index, oneOf, optional, prepared, Real } from '../syntax/validate.js'
import { fromCameraMatrix, toCameraMatrix } from './cameraMatrix.js'
import { poseFromRows, rowsOfPose } from './poses.js'

/** A matrix as it is stored, with its numbers row by row. */
export interface Matrix {
  readonly rows: number
  readonly cols: number
  readonly data: readonly number[]
}

const Stored = t.type({
  rows: fromText(Index),
  cols: fromText(Index),
  dt: optional(oneOf('d', 'f', 'i')),
  data: arrayOf(Real),
})

/** Python's lists: rows of numbers, or one row. NumPy often wraps them in one list more. */
const fromLists = (list: readonly unknown[]): object => {
  const [first] = list
  if (!Array.isArray(first)) return { rows: 1, cols: list.length, data: list }
  return list.length === 1 ? fromLists(first) : { rows: list.length, cols: first.flat().length, data: list.flat(2) }
}

const BASE64_HEADER = 24

/** The numbers of OpenCV's base64, which start after a header that names their type. Other data stays as it is. */
const unpacked = (data: unknown): unknown => {
  const text = typeof data === 'string' || Array.isArray(data) ? [data].flat().join('') : ''
  const digits = text.replace(/^\$base64\$|\s|=/g, '')
  const binary = /^[A-Za-z\d+/]{32,}$/.test(digits) && digits.length % 4 !== 1 ? atob(digits) : ''
  const type = /^\d*([dfi]) +$/.exec(binary.slice(0, BASE64_HEADER))?.[1]
  if (type === undefined) return data
  const bytes = Uint8Array.from(binary.slice(BASE64_HEADER), (character) => character.charCodeAt(0))
  const Numbers = type === 'd' ? Float64Array : type === 'f' ? Float32Array : Int32Array
  return [...new Numbers(bytes.buffer, 0, Math.floor(bytes.length / Numbers.BYTES_PER_ELEMENT))]
}

const toStored = (input: unknown): unknown => {
  if (Array.isArray(input)) return fromLists(input)
  if (!t.UnknownRecord.is(input)) return input
  return Array.isArray(input.data) && !('rows' in input || 'cols' in input)
    ? fromLists(input.data)
    : { ...input, data: unpacked(input.data) }
}

/** A matrix, rounded to float32 if its `dt` says so. */
export const Matrix = convertWith(
  prepared(Stored, toStored, 'a matrix'),
  ({ rows, cols, dt, data }): E.Either<Flaw, Matrix> => {
    if (data.length !== rows * cols)
      return invalid(`the matrix is ${rows} by ${cols}, but holds ${count(data.length, 'number')}`)
    const rounded = dt === 'f' ? data.map(Math.fround) : data
    return rounded.every(Number.isFinite)
      ? E.right({ rows, cols, data: rounded })
      : invalid('a number is too large for float32')
  },
  (matrix) => ({ ...matrix, dt: undefined }),
)

/** The numbers as a matrix with so many rows. */
export const toMatrix = (rows: number, data: readonly number[]): Matrix => ({ rows, cols: data.length / rows, data })

/** The nine numbers of a 3×3 matrix, row by row. */
export const Square = convertWith(
  Matrix,
  ({ rows, cols, data }) =>
    (rows === 3 || rows === 1) && data.length === 9
      ? E.right(data as Mat3)
      : invalid(`the matrix is ${rows} by ${cols}, but must be 3 by 3`),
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

/** The numbers of a value that is one row or one column, and none of any other. */
export const numbersIn = (value: unknown): readonly number[] =>
  E.getOrElse((): readonly number[] => [])(Line.decode(value))

/** Hand-edited files have a fourth row that `rows` does not count. */
const withFourthRow = (input: unknown): unknown =>
  t.type({ rows: t.literal('3'), data: t.UnknownArray }).is(input) && input.data.length === 16
    ? { ...input, rows: 4 }
    : input

/** A pose as a matrix of 4×4 or 3×4, or as those numbers in one list, row by row. */
export const PoseMatrix = convertWith(
  prepared(Matrix, withFourthRow),
  ({ rows, cols, data }) =>
    (cols === 4 || rows === 1) && (data.length === 12 || data.length === 16)
      ? poseFromRows(data)
      : invalid(`the matrix is ${rows} by ${cols}, but must be 4 by 4`),
  (pose) => toMatrix(4, rowsOfPose(pose).flat()),
)

/** The rows of the 3×4 matrix P. */
export const Projection = convertWith(
  Matrix,
  ({ rows, cols, data }): E.Either<Flaw, readonly [Vec4, Vec4, Vec4]> => {
    const row = (i: number): Vec4 => data.slice(4 * i, 4 * i + 4) as readonly number[] as Vec4
    return data.length === 12
      ? E.right([row(0), row(1), row(2)])
      : invalid(`the matrix is ${rows} by ${cols}, but must be 3 by 4`)
  },
  (rows) => toMatrix(3, rows.flat()),
)
