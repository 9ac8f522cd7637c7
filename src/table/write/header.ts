// The header of a table that gains results.
import { nameOf, type Quantity, unusedName } from '../head/columns.js'
import { rivalsOf } from '../head/quantities.js'
import type { Row } from '../head/sample.js'
import { parseTitle } from '../head/titles.js'
import { safeCell } from './passThrough.js'

/**
 * With one character to a byte. A place that is found takes over its titles, so that the next command reads it and not an
 * older one, which becomes `input_height` and so on. Other results are numbered, since pixels add up to a table of matches.
 */
export const headerWith = (
  { cells, rawCells }: Row,
  inputs: readonly number[],
  results: readonly Quantity[],
  between: string,
): string => {
  const isReplaced = (title: string, column: number): boolean =>
    results.some(
      (result) =>
        rivalsOf(result)?.test(nameOf(parseTitle(title))) &&
        (!inputs.includes(column) || title.toLowerCase() === result.name),
    )
  const kept = rawCells.map((raw, i) => (isReplaced(cells[i]!, i) ? unusedName(`input_${raw}`, rawCells) : raw))
  return `${[...kept.map((title) => safeCell(title, between)), ...results.map(({ name }) => unusedName(name, kept))].join(between)}\n`
}
