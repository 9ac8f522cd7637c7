// The rows of pose logs, which the codecs and the camera files share.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import * as Mat3 from '../../algebra/Mat3.js'
import * as Quat from '../../algebra/Quat.js'
import * as Rigid from '../../motion/Rigid.js'
import type * as Trajectory from '../../motion/Trajectory.js'
import type { TableError } from '../../table/error.js'
import type { Column } from '../../table/log/header.js'
import type { LongText } from '../../table/log/lines.js'
import { type LogLayout, readLog } from '../../table/log/read.js'
import { isNotFinite, numberOrText } from '../../text/number.js'
import { at, readEach, fail } from '../description/faults.js'
import { number } from '../description/scalars.js'
import { toRotation } from '../values/invariants.js'
import { ticksPerSecond, titleOfSeconds } from './times.js'

/** The numbers of a line, in the order of the columns that were asked for. */
export interface Row {
  readonly numbers: readonly number[]
  /** The same as text, with every digit that the file has. */
  readonly decimals: readonly string[]
  readonly context: t.Context
}

/** The rows of a log, before they are read. */
export interface Rows {
  readonly length: number
  /** Reads each, and gives them all or the faults of all. */
  readonly read: <A>(readRow: (row: Row, index: number) => t.Validation<A>) => t.Validation<A[]>
}

/** With `mayBeLost`, `nan` and the like are NaN and no fault. */
export const rowsIn = (
  text: string | LongText,
  context: t.Context,
  layout: LogLayout & { readonly mayBeLost?: boolean },
): t.Validation<Rows> => {
  const refuse = ({ code, line, cause }: TableError): t.Validation<never> =>
    fail(text, code === 'no-rows' ? context : at(context, `line ${line}`), cause)
  const log = readLog(text, layout)
  if (E.isLeft(log)) return refuse(log.left)
  const { length, rowAt } = log.right
  const read: Rows['read'] = (readRow) =>
    readEach(length, context, (i) => {
      const row = rowAt(i)
      if (E.isLeft(row)) return refuse(row.left)
      const [decimals, here] = [row.right.cells, at(context, `line ${row.right.line}`)]
      const numbers = readEach(layout.width, here, (column) => {
        const cell = decimals[column]!
        return layout.mayBeLost && isNotFinite(cell) ? E.right(NaN) : number.read(numberOrText(cell), here)
      })
      return E.isLeft(numbers) ? numbers : readRow({ numbers: numbers.right, decimals, context: here }, i)
    })
  return E.right({ length, read })
}

/** Reads each row of a log, and gives them all or the faults of all. */
export const readRows = <A>(
  text: string,
  context: t.Context,
  layout: LogLayout,
  readRow: (row: Row) => t.Validation<A>,
): t.Validation<A[]> => E.flatMap(rowsIn(text, context, layout), ({ read }) => read(readRow))

/** Allows for rotations printed with three decimals, but not for columns in another order. */
const SLACK = 1e-2

const POSE = 'tx ty tz qx qy qz qw'

/** The first line of a TUM file with these times, in seconds. */
export const tumHeaderFor = (times: readonly number[]): string => `# ${titleOfSeconds(times)} ${POSE}`

const time: Column = {
  name: 'timestamp',
  titles: /^(?:t|ts|(?:.*[._])?secs?|seconds|time.*|.*[._]time|.*stamp)$/,
  units: { s: 1, sec: 1, secs: 1, seconds: 1, ms: 1e3, us: 1e6, µs: 1e6, ns: 1e9, nsec: 1e9, nanoseconds: 1e9 },
  isPlain: true,
}

const position = (axis: string): Column => ({
  name: `t${axis}`,
  titles: new RegExp(`^(?:[tp]|p_\\w+_|.*(?:pos|position|trans|translation))?[._]?${axis}$`),
  units: { m: 1, meters: 1, metres: 1, cm: 100, mm: 1000, km: 1e-3 },
  isPlain: true,
})

const rotation = (axis: string): Column => ({
  name: `q${axis}`,
  titles: new RegExp(
    `^(?:[qr]|q_\\w+_|.*(?:quat|quaternion|orientation|ori|rot|rotation))${axis === 'w' ? '?' : ''}[._]?${axis}$`,
  ),
  units: { '-': 1, 1: 1 },
})

/** The places of TUM's columns where w comes before x, y and z. */
export const W_FIRST = [0, 1, 2, 3, 5, 6, 7, 4]

/** Matches the axes of a quaternion in an order, as in `wxyz`, `(w, x, y, z)` and `qw qx qy qz`. */
const spelling = (axes: readonly string[]): RegExp =>
  new RegExp(`(?<![a-z])${axes.map((axis) => `(?:[qr][._]?)?${axis}`).join('[ \\t,;]*')}(?![a-z])`, 'gi')

/** A remark may give the order of the quaternion alone. In `x y z w x y z` the first three are the position. */
const placesIn: LogLayout['placesIn'] = (remarks) => {
  const isFirst = spelling(['w', 'x', 'y', 'z']).test(remarks) || /\b(?:scalar|w)[ -]first/i.test(remarks)
  const rest = remarks.replace(spelling(['w', 'x', 'y', 'z']), '|')
  const isLast = spelling(['x', 'y', 'z', 'w']).test(rest) || /\b(?:scalar|w)[ -]last/i.test(remarks)
  if (isFirst && isLast)
    return E.left({
      code: 'unknown-columns',
      cause: `the remarks put w both first and last; name the columns, as in timestamp ${POSE}`,
    })
  return isFirst ? E.right(W_FIRST) : isLast ? E.right([0, 1, 2, 3, 4, 5, 6, 7]) : undefined
}

export const tumTable: LogLayout = {
  description: `8 numbers (timestamp ${POSE})`,
  width: 8,
  placesIn,
  ticksOf: ticksPerSecond(1),
  columns: [time, ...['x', 'y', 'z'].map(position), ...['x', 'y', 'z', 'w'].map(rotation)],
}

export const readTumRow = ({ numbers, context }: Row): t.Validation<Trajectory.Sample> => {
  const q = numbers.slice(4) as readonly number[] as Quat.Quat
  const rotation = toRotation(q)
  return E.isRight(rotation) && Math.abs(Quat.length(q) - 1) <= SLACK
    ? E.right({
        time: numbers[0]!,
        pose: { rotation: rotation.right, translation: [numbers[1]!, numbers[2]!, numbers[3]!] },
      })
    : fail(q, context, `found length ${Quat.length(q)}, but expected a quaternion of length 1`)
}

export const kittiTable: LogLayout = { description: '12 numbers (a 3×4 matrix, row by row)', width: 12 }

export const readKittiRow = ({ numbers, context }: Pick<Row, 'numbers' | 'context'>): t.Validation<Rigid.Rigid> => {
  const column = (i: number) => [numbers[i]!, numbers[i + 4]!, numbers[i + 8]!] as const
  const matrix = Mat3.fromColumns(column(0), column(1), column(2))
  const rotation = Quat.fromMat3(matrix)
  return O.isSome(rotation) && Mat3.isClose(SLACK)(matrix, Quat.toMat3(rotation.value))
    ? E.right({ rotation: rotation.value, translation: column(3) })
    : fail(matrix, context, `the left 3×3 is not a rotation; its determinant is ${Mat3.determinant(matrix)}`)
}

export const kittiRowOf = (pose: Rigid.Rigid): readonly number[] => Rigid.toRows(pose).flat()
