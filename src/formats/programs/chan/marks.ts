// What the catalogue knows a camera's path by.
import type { InputFile } from '../../io/input/inputFile.js'
import { firstNumbersOf, startOf } from '../../syntax/firstNumbers.js'

/** A table with titles is some other program's. */
const hasNoTitles = (file: InputFile): boolean => /^[\s"]*-?\d/.test(startOf(file).replace(/#.*/g, ''))

/** In TUM's rows the last four numbers are a unit quaternion. Seven or nine numbers could be anything, so they need the name. */
export const isChan = (file: InputFile): boolean => {
  const row = firstNumbersOf(file).find((numbers) => !numbers.some(Number.isNaN)) ?? []
  const isShaped = row.length === 8 && row[7]! > 0 && row[7]! < 180 && Math.hypot(...row.slice(4)) > 2
  return Number.isInteger(row[0]) && ((isShaped && hasNoTitles(file)) || /\.chan$/i.test(file.baseName))
}
