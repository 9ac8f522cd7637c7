// What the catalogue knows a log by: the first row that has no NaN.
import { oncePerFile, type InputFile } from '../../io/input/inputFile.js'
import { headOf, openerOf } from '../../syntax/text.js'

const startOf = (file: InputFile): string => headOf(file).slice(0, 8192)

const firstRowOf = /* @__PURE__ */ oncePerFile((file): readonly number[] => {
  const lines = startOf(file).match(/^[ \t"]*[-+.\d][-+.\de,;" \t]*(?:#.*)?$/gim) ?? []
  const line = /[<{[]/.test(openerOf(file)) ? '' : (lines[0]?.replace(/#.*/, '') ?? '')
  // A spreadsheet may have written decimal commas.
  const pointed = !line.includes('.') && /\d"?[;\s]+"?[-+\d]/.test(line) ? line.replace(/(?<=\d),(?=\d)/g, '.') : line
  return (pointed.match(/[^\s,;"]+/g) ?? []).map(Number)
})

const isUnit = (numbers: readonly number[]): boolean => Math.abs(Math.hypot(...numbers) - 1) < 0.02

const namesW = (file: InputFile): boolean => /(?:\bq|quat\w*|ori\w*|rot\w*|\br)[._]?w\b/i.test(startOf(file))

/** Whether a line has eight numbers, among other cells that may be text. */
const hasLongRow = (file: InputFile): boolean =>
  !/[<{[]/.test(openerOf(file)) &&
  startOf(file)
    .split('\n')
    .some(
      (line) => /^[^#:]*$/.test(line) && line.split(/[\s,;"]+/).filter((cell) => /^[-+]?\.?\d/.test(cell)).length >= 8,
    )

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
    ((row.length >= 8 || hasLongRow(file)) &&
      namesW(file) &&
      /stamp|time|\b(?:t|ts|secs?|seconds)(?:\b|_)/i.test(startOf(file)))
  )
}

/** A matrix of 3×4 or 4×4, perhaps after one other number. */
export const KITTI_WIDTHS = [12, 13, 16, 17]

export const isKittiLog = (file: InputFile): boolean => {
  const row = firstRowOf(file)
  const matrix = row.slice(row.length % 4)
  return KITTI_WIDTHS.includes(row.length) && [0, 4, 8].every((start) => isUnit(matrix.slice(start, start + 3)))
}
