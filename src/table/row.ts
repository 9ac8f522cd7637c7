import { SPACE } from '../text/ascii.js'
import { isAbsent } from '../text/cells.js'
import { isAmbiguous, isNumber, localeNumber } from '../text/localeNumber.js'
import { count, quote } from '../text/wording.js'
import { isText, notText } from './byteText.js'
import type { TableFault } from './error.js'
import { ambiguity, type Layout } from './head/layout.js'
import { namesOf, type Wanted } from './head/structure.js'
import type { Scanner } from './scanner.js'
import { onSide, spelledAngle, spelledHeight } from './spelledOut.js'

/** Reads the numbers of the scanner's row into `values` from `at`. It gives the fault if the row is bad. */
export type RowReader = (values: Float64Array, at: number) => TableFault | undefined

const badRow = (cause: string, byFlags?: string): TableFault => ({ code: 'bad-row', cause, byFlags })

/** The number in a cell that is not plain, or why there is none. */
const readUnusual = (
  cell: string,
  name: string,
  { mark, isMarkGiven, datum }: Layout,
  factor = 1,
): number | TableFault => {
  const text = cell.replace(/\s#.*/s, '')
  if (text === '') return badRow(`${name} is empty`)
  if (!isText(text)) return notText(text)
  if (!isMarkGiven && !text.includes(mark) && isAmbiguous(text)) return ambiguity(name, text)
  const value = localeNumber(text, mark)
  if (!Number.isNaN(value)) return value
  if (!isNumber(text) && factor === 1) {
    const spelled =
      name === 'height' ? spelledHeight(text, datum) : /^(lon|lat)$/.test(name) ? spelledAngle(text, name) : NaN
    if (!Number.isNaN(spelled)) return spelled
  }
  const [usual, other] = mark === '.' ? ['point', 'comma'] : ['comma', 'point']
  return isNumber(text)
    ? badRow(
        `${name} ${quote(text)} has a decimal ${other}, but the table is read with a decimal ${usual}`,
        `use one throughout, or pass --decimal ${other}`,
      )
    : badRow(`${name} is ${quote(text)}, which is not a number such as -12${mark}5`)
}

const checkGaps = (values: Float64Array, { inputs }: Wanted): TableFault | undefined => {
  const lone = inputs.findIndex((_, i) => Number.isNaN(values[i]) && !Number.isNaN(values[i ^ 1]))
  return lone < 0 ? undefined : badRow(`${inputs[lone]!.name} is missing, but ${inputs[lone ^ 1]!.name} is not`)
}

/** Makes the reader for the rows of one scanner. */
export const rowReader = (scanner: Scanner, layout: Layout, wanted: Wanted): RowReader => {
  const { columns, width, hasHeader, separator, factors, signColumns } = layout
  const { inputs, allowsGaps, withoutLast } = wanted
  const optional = wanted.isLastOptional ? inputs.length - 1 : -1
  const needed = Math.max(...columns.filter((_, i) => i !== optional)) + 1
  // Between spaces an empty cell leaves no trace, so any missing cell could be one of ours.
  const fewest = separator === SPACE ? width - Number(columns[optional] === width - 1) : allowsGaps ? 0 : needed

  const checkCount = (): TableFault | undefined => {
    const { first, count: cells } = scanner
    if (wanted.isRagged && cells >= needed) return undefined
    const found = `the row has ${count(cells, 'value')}`
    if (cells > width) {
      const extra = scanner.text(first + width)
      if (extra.startsWith('#') || !(hasHeader || isNumber(extra))) return undefined
      const expected = hasHeader ? `the header has ${width}` : `the table has ${width}`
      return badRow(`${found}, but ${expected}; a value that holds the separator needs quotes around it`)
    }
    if (cells >= fewest) return undefined
    if (hasHeader) return badRow(`${found}, but the header has ${width}`)
    const advice = cells === inputs.length - 1 ? withoutLast : undefined
    const shown = cells === 1 ? ` (${quote(scanner.text(first).replaceAll('\u00a0', '<no-break space>'))})` : ''
    return badRow(`${found}${shown}, but needs ${fewest} for ${namesOf(inputs)}`, advice)
  }

  const convert = (values: Float64Array, at: number): TableFault | undefined => {
    for (const [i, { name }] of inputs.entries()) {
      const [value, column] = [values[at + i]! * (factors?.[i] ?? 1), signColumns?.[i] ?? -1]
      const side = column >= 0 && column < scanner.count ? scanner.text(scanner.first + column) : ''
      values[at + i] = onSide(value, side, name)
      if (Number.isNaN(values[at + i]) && !Number.isNaN(value))
        return badRow(`${quote(side)} gives no sign for ${name}`)
    }
    return undefined
  }

  return (values, at) => {
    const { numbers, first, count: cells } = scanner
    const fault = cells === width ? undefined : checkCount()
    if (fault) return fault
    let hasGaps = false
    for (let i = 0; i < columns.length; i++) {
      const cell = first + columns[i]!
      const isThere = columns[i]! < cells
      values[at + i] = numbers[isThere ? cell : first]!
      if (isThere && !Number.isNaN(values[at + i])) continue
      values[at + i] = NaN
      const text = isThere ? scanner.text(cell) : ''
      if (allowsGaps && isAbsent(text)) hasGaps = true
      else if (i !== optional || !isAbsent(text)) {
        const read = readUnusual(text, inputs[i]!.name, layout, factors?.[i])
        if (typeof read !== 'number') return read
        values[at + i] = read
      }
    }
    if (hasGaps) return checkGaps(values.subarray(at), wanted)
    return (factors ?? signColumns) ? convert(values, at) : undefined
  }
}
