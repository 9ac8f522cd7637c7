// What the catalogue knows a log by: the first row that has no NaN.
import { firstRowsOf } from '../../../table/log/lines.js'
import { parseDecimal } from '../../../text/number.js'
import { oncePerFile, type InputFile } from '../../io/input/inputFile.js'
import { openerOf } from '../../syntax/opening.js'
import { headOf } from '../../syntax/text.js'

const startOf = (file: InputFile): string => headOf(file).slice(0, 8192)

/** Eight runs of digits on a line. Most other formats have none, and are spared the scanning. */
const LONG_LINE = /(?<!\d)(?:\d+[^\d\n]+){7}\d/

const rowsOf = /* @__PURE__ */ oncePerFile((file): readonly (readonly number[])[] =>
  /[<{[]/.test(openerOf(file)) || !LONG_LINE.test(startOf(file))
    ? []
    : firstRowsOf(startOf(file)).map((cells) => cells.map(parseDecimal)),
)

const firstRowOf = (file: InputFile): readonly number[] => rowsOf(file).find((row) => !row.some(Number.isNaN)) ?? []

const isUnit = (numbers: readonly number[]): boolean => Math.abs(Math.hypot(...numbers) - 1) < 0.02

const namesW = (file: InputFile): boolean => /(?:\bq|quat\w*|ori\w*|rot\w*|\br)[._]?w\b/i.test(startOf(file))

/** Whether a line has eight numbers, among other cells that may be text. */
const hasLongRow = (file: InputFile): boolean => rowsOf(file).some((row) => row.filter(Number.isFinite).length >= 8)

/** Without its header, it shows in commas and in times of nanoseconds. */
export const isEurocLog = (file: InputFile): boolean => {
  const row = firstRowOf(file)
  const isBare = /^\s*\d{16,},/.test(startOf(file))
  return row.length >= 8 && (/\bq_RS_w\b/.test(startOf(file)) || (isBare && isUnit(row.slice(4, 8))))
}

export const isTumLog = (file: InputFile): boolean => {
  const row = firstRowOf(file)
  return (
    (row.length === 8 && isUnit(row.slice(4))) ||
    (hasLongRow(file) && namesW(file) && /stamp|time|\b(?:t|ts|secs?|seconds)(?:\b|_)/i.test(startOf(file)))
  )
}

/** A matrix of 3×4 or 4×4, perhaps after one other number. */
export const KITTI_WIDTHS = [12, 13, 16, 17]

export const isKittiLog = (file: InputFile): boolean => {
  const row = firstRowOf(file)
  const matrix = row.slice(row.length % 4)
  return KITTI_WIDTHS.includes(row.length) && [0, 4, 8].every((start) => isUnit(matrix.slice(start, start + 3)))
}
