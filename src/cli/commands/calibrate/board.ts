// The places of corners on a board whose shape is known, from their numbers or their order.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import type { Size } from '../../../camera/types.js'
import { median } from '../../../numeric/median.js'
import { refuseAt, type TableError } from '../../../table/error.js'
import type { TableRow } from '../../../table/read.js'
import { count, quote } from '../../../text/wording.js'

type Numbers = E.Either<TableError, readonly number[]>

const byIds = (rows: readonly TableRow[], board: Size, column: number): Numbers => {
  const total = board[0] * board[1]
  const ids = rows.map(({ cells }) => (/^\d+(\.0*)?$/.test(cells[column] ?? '') ? Number(cells[column]) : NaN))
  const bad = rows.find(({ numbers }, i) => !(ids[i]! < total) && !Number.isNaN(numbers[0]))
  return bad
    ? refuseAt(
        bad.line,
        'bad-row',
        `the corner's number is ${quote(bad.cells[column] ?? '')}, but those of a ${board.join('x')} board go from 0 to ${total - 1}`,
      )
    : E.right(ids)
}

/** The usual step from one corner to the next where a row of this length ends. */
const stepAtEnds = (rows: readonly TableRow[], length: number): number =>
  median(
    Float64Array.from({ length: rows.length / length - 1 }, (_, i) => {
      const [last, next] = [rows[(i + 1) * length - 1]!.numbers, rows[(i + 1) * length]!.numbers]
      return Math.hypot(next[0]! - last[0]!, next[1]! - last[1]!)
    }),
  )

const byOrder = (image: string, rows: readonly TableRow[], [across, down]: Size): Numbers => {
  const [{ line }, isFound] = [rows[0]!, rows.some(({ numbers }) => !Number.isNaN(numbers[0]))]
  if (!isFound) return E.right([])
  if (rows.length !== across * down) {
    const cause = `${quote(image)} has ${count(rows.length, 'corner')}, but a ${across}x${down} board has ${across * down}`
    return rows.length === (across - 1) * (down - 1)
      ? refuseAt(
          line,
          'contradiction',
          cause,
          `--board counts corners and not squares, so pass ${across - 1}x${down - 1}`,
        )
      : refuseAt(line, 'bad-row', cause)
  }
  // The step back to the start of the next row is several squares long.
  return stepAtEnds(rows, down) > 2 * stepAtEnds(rows, across)
    ? refuseAt(
        line,
        'contradiction',
        `the corners of ${quote(image)} come in rows of ${down}`,
        `pass --board ${down}x${across}`,
      )
    : E.right([...rows.keys()])
}

/** In squares. Corners count from 0, across and then down, as in mrgingham and OpenCV. `column` has their numbers, or is −1. */
export const placesOnBoard = (
  image: string,
  rows: readonly TableRow[],
  board: Size,
  column: number,
): E.Either<TableError, readonly Vec3[]> =>
  E.map((ids: readonly number[]) => ids.map((id): Vec3 => [id % board[0], Math.floor(id / board[0]), 0]))(
    column < 0 ? byOrder(image, rows, board) : byIds(rows, board, column),
  )
