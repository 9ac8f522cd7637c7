// Rows as GeoJSON points, with their cells as properties.
import { COLLECTION_END, COLLECTION_START } from '../../earth/geojson.js'
import { textEncoder } from '../../text/bytes.js'
import { printable } from '../../text/wording.js'
import { unusedName } from '../head/columns.js'
import { decimalsOf, type RowWriter } from './rows.js'

export interface Form {
  readonly start: string
  readonly rowWriter: RowWriter
  readonly end: string
}

/** For one table, whose blocks must be written in their order. The first three results are a place. */
export const features = (): Form => {
  const encoder = textEncoder()
  let separator = ''
  const rowWriter: RowWriter = (scanner, printer, { inputs, results: quantities }, { titles, columns }) => {
    const names: string[] = []
    const nameOf = (wanted: string): string => unusedName(wanted, names)
    for (const { name } of quantities.slice(3)) names.push(name)
    return (first, cells, results, at) => {
      const numbers = quantities.map(({ unit }, i) => Number(results[at + i]!.toFixed(decimalsOf[unit])))
      const values: (number | string)[] = numbers.slice(3)
      for (let column = 0; column < cells; column++) {
        const [input, text] = [columns.indexOf(column), scanner.text(first + column)]
        names[values.length] ??= nameOf(titles[column] || (inputs[input]?.name ?? `column_${column + 1}`))
        // Any other cell is a number only if nothing is lost by that, as the zeros of a name such as 007 would be.
        const number = input >= 0 ? scanner.numbers[first + column]! : Number(text)
        values.push(Number.isFinite(number) && (input >= 0 || String(number) === text) ? number : text)
      }
      const geometry = Number.isNaN(numbers[0]) ? null : { type: 'Point', coordinates: numbers.slice(0, 3) }
      const properties = Object.fromEntries(values.map((value, i) => [names[i]!, value]))
      printer.append(encoder.encode(separator + printable(JSON.stringify({ type: 'Feature', properties, geometry }))))
      separator = ',\n'
    }
  }
  return { start: COLLECTION_START, rowWriter, end: COLLECTION_END }
}
