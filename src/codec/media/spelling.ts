// How numbers and strings are spelt where the medium has no spelling of its own.
import type { FlatArray, Literal, Shape, Stored } from '../description/description.js'
import { misfit } from '../description/faults.js'

/** One text for each row of `stride` numbers; single numbers go twelve to a row. */
export const printRows = (values: FlatArray, stride: number, print: (x: number) => string, gap: string): string[] => {
  const width = stride === 1 ? 12 : stride
  const rows: string[] = []
  for (let start = 0; start < values.length; start += width) {
    const row: string[] = []
    for (let i = start; i < Math.min(start + width, values.length); i++) row.push(print(values[i]!))
    rows.push(row.join(gap))
  }
  return rows
}

const escapeUnit = (unit: string): string => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`

/** Spells what XML or UTF-8 cannot hold as `_x0000_`, as Office Open XML does, and an underscore that looks like one. */
export const escapeText = (text: string): string =>
  text.replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|_(?=x[\dA-F]{4})/gu, escapeUnit)

/** Spells a name so that it is a plain XML name, which XML does not reserve. */
export const escapeName = (name: string): string => name.replace(/^\d|^x(?=ml)|\W|_(?=x[\dA-F]{4})/gi, escapeUnit)

/** Undoes `escapeText`. */
export const unescapeText = (text: string): string =>
  text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))

/** The text of a single value, which for an io-ts codec's is JSON. */
export const textOf = (shape: Shape, stored: Stored): string =>
  'json' in shape ? JSON.stringify(stored) : (stored as Literal).toString()

/** Undoes `textOf` for the shape of a string. */
export const fromString = (shape: Shape, text: string): unknown => {
  try {
    return 'json' in shape ? JSON.parse(text) : text
  } catch {
    return misfit('text that is not JSON')
  }
}
