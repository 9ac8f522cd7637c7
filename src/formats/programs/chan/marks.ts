// What the catalogue knows a camera's path by.
import type { InputFile } from '../../io/input/inputFile.js'
import { firstNumbersOf } from '../../syntax/firstNumbers.js'

/** In TUM's rows the last four numbers are a unit quaternion. Seven or nine numbers could be anything, so they need the name. */
export const isChan = (file: InputFile): boolean => {
  const row = firstNumbersOf(file).find((numbers) => !numbers.some(Number.isNaN)) ?? []
  const isShaped = row.length === 8 && row[7]! > 0 && row[7]! < 180 && Math.hypot(...row.slice(4)) > 2
  return Number.isInteger(row[0]) && (isShaped || /\.chan$/i.test(file.baseName))
}
