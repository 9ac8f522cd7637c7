// What the catalogue knows a log by: the first row that has no NaN.
import type { InputFile } from '../../io/input/inputFile.js'
import { firstNumbersOf, startOf } from '../../syntax/firstNumbers.js'

const firstRowOf = (file: InputFile): readonly number[] =>
  firstNumbersOf(file).find((row) => !row.some(Number.isNaN)) ?? []

const isUnit = (numbers: readonly number[]): boolean => Math.abs(Math.hypot(...numbers) - 1) < 0.02

const namesW = (file: InputFile): boolean => /(?:\bq|quat\w*|ori\w*|rot\w*|\br)[._]?w\b/i.test(startOf(file))

/** Whether a line has eight numbers, among other cells that may be text. */
const hasLongRow = (file: InputFile): boolean =>
  firstNumbersOf(file).some((row) => row.filter(Number.isFinite).length >= 8)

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
