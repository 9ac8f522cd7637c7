import { COMMA, SPACE } from '../../text/ascii.js'
import { isAbsent } from '../../text/cells.js'
import { listed, quote } from '../../text/wording.js'
import { BadData } from '../failure.js'
import {
  byChoice,
  isPosition,
  isWrongUnit,
  type Matcher,
  type Quantity,
  saysSeaLevel,
  unitInCell,
  unitInTitle,
} from './columns.js'
import type { Place, Row, Sample } from './sample.js'

/** What a command wants from a table. */
export interface Wanted {
  readonly inputs: readonly Quantity[]
  readonly match: Matcher
  /** Whether a row may leave out pairs of pixels. */
  readonly allowsGaps: boolean
  /** Advice for a table that lacks only the last input. */
  readonly withoutLast?: string
  /** Whether a row, or the whole table, may leave out the last input. */
  readonly isLastOptional?: boolean
  /** Whether heights may be above sea level, or else what to do about such heights. */
  readonly seaLevel?: true | string
}

/** Where a table keeps the numbers that are wanted. */
export interface Structure {
  readonly separator: number
  /** For each input, its column. */
  readonly columns: readonly number[]
  readonly header?: Row
  /** Whether the heights are said to be above sea level. */
  readonly isSeaLevel?: boolean
  /** The header's columns, or without one those up to the last number. */
  readonly width: number
  /** Where the rows of points start. */
  readonly start: Place
  /** The sample's rows from there on. */
  readonly body: readonly Row[]
  /** Lines of text passed over above a table that has no header. */
  readonly titles: readonly Row[]
}

/** A fault in the table's line. The caller adds the file's name. */
export const faultAt = (line: number, cause: string): BadData => new BadData(`line ${line}: ${cause}`)

export const namesOf = (quantities: readonly Quantity[]): string => listed(quantities.map(({ name }) => name))

const isComplete = (found: readonly (readonly number[])[]): boolean => found.every((columns) => columns.length > 0)

const checkUnits = (row: Row, units: readonly string[], { inputs }: Wanted): void => {
  const wrong = inputs.findIndex((input, i) => isWrongUnit(units[i]!, input))
  if (wrong < 0) return
  const { name, unit } = inputs[wrong]!
  throw faultAt(row.line, `${name} is in ${quote(units[wrong]!)}, but must be in ${unit}; convert the column`)
}

const isSeaLevelIn = (
  row: Row,
  columns: readonly number[],
  { inputs, seaLevel = 'add the height of the geoid to them first' }: Wanted,
): boolean => {
  const title = columns
    .map((column) => row.cells[column] ?? '')
    .find((cell, i) => inputs[i]!.unit === 'metres' && saysSeaLevel(cell))
  if (title === undefined || seaLevel === true) return title !== undefined
  throw faultAt(
    row.line,
    `${quote(title)} says that heights are above sea level, but they must be above the ellipsoid; ${seaLevel}`,
  )
}

const columnsIn = (header: Row, wanted: Wanted): number[] => {
  const found = wanted.match(header.cells)
  const fix = `say which columns hold ${namesOf(wanted.inputs)} with --columns`
  const missing = wanted.inputs.filter((_, i) => found[i]!.length === 0)
  if (missing.length > 0) {
    const advice = missing[0] === wanted.inputs.at(-1) && wanted.withoutLast ? `${wanted.withoutLast}, or ${fix}` : fix
    const titles = listed(header.cells.map(quote))
    throw faultAt(header.line, `the header (${titles}) has no column for ${namesOf(missing)}; ${advice}`)
  }
  const columns = found.map((candidates, i) => {
    if (candidates.length === 1) return candidates[0]!
    const titles = listed(candidates.map((column) => quote(header.cells[column]!)))
    throw faultAt(header.line, `any of ${titles} could be ${wanted.inputs[i]!.name}; ${fix}`)
  })
  const units = columns.map((column) => unitInTitle(header.cells[column]!))
  checkUnits(header, units, wanted)
  return columns
}

const underHeader = ({ separator, rows }: Sample, header: Row, wanted: Wanted): Structure => {
  const columns = columnsIn(header, wanted)
  const below = rows.filter((row) => row.line > header.line && !row.isComment)
  const units = columns.map((column) => below[0] && unitInCell(below[0].cells[column] ?? ''))
  const hasUnits = units.every((unit) => unit !== undefined) && columns.some((column) => below[0]!.cells[column])
  if (hasUnits) checkUnits(below[0]!, units, wanted)
  const start = (hasUnits ? below[0]! : header).after
  const isSeaLevel = [header, ...below.slice(0, +hasUnits)].some((row) => isSeaLevelIn(row, columns, wanted))
  return {
    separator,
    columns,
    header,
    isSeaLevel,
    width: header.cells.length,
    start,
    body: below.slice(+hasUnits),
    titles: [],
  }
}

/** The first row that names every input, unless a row of bare numbers comes before it. */
const findHeader = ({ rows }: Sample, { match, inputs }: Wanted): Row | undefined => {
  const isBare = (row: Row): boolean => row.numbers.length === row.cells.length && row.cells.length >= inputs.length
  const found = rows.find((row) => !row.isComment && (isBare(row) || isComplete(match(row.cells))))
  return found && !isBare(found) ? found : undefined
}

/** The columns that hold numbers, or where gaps are allowed, could. */
const valuesIn = ({ cells, numbers }: Row, { inputs, allowsGaps }: Wanted): readonly number[] => {
  if (!allowsGaps || numbers.length < 4 || numbers.length >= inputs.length) return numbers
  const padded = Array.from({ length: Math.max(cells.length, inputs.length) }, (_, i) => cells[i] ?? '')
  return padded.flatMap((cell, i) => (numbers.includes(i) || isAbsent(cell) ? [i] : []))
}

/** The separator with which most rows have enough numbers. */
const chooseSample = (samples: readonly Sample[], wanted: Wanted): Sample => {
  const score = ({ separator, rows }: Sample): number => {
    const points = rows.filter((row) => !row.isComment)
    const hasLooseCommas = separator === SPACE && points.some((row) => row.cells.includes(','))
    const found = points.reduce((sum, row) => sum + Math.min(valuesIn(row, wanted).length, wanted.inputs.length), 0)
    // In "1,5 2,5" the commas also part two numbers, but they are decimal marks.
    return found - (hasLooseCommas ? 0.5 : 0) - (separator === COMMA ? 0.25 : 0)
  }
  return samples.reduce((best, sample) => (score(sample) > score(best) ? sample : best))
}

/** The row whose numbers lie as those of most rows do, so that one bad row at the top misleads nothing. */
const typicalRow = (body: readonly Row[], wanted: Wanted): Row | undefined => {
  const full = body.filter((row) => valuesIn(row, wanted).length >= wanted.inputs.length)
  const patterns = full.map((row) => valuesIn(row, wanted))
  const votes = patterns.map(
    (pattern) =>
      patterns.filter((other) => other.join() === pattern.join()).length +
      (pattern.length === wanted.inputs.length ? 0.5 : 0),
  )
  return full[votes.indexOf(Math.max(...votes))]
}

const withoutNamedHeader = (sample: Sample, wanted: Wanted, positions?: readonly string[]): Structure => {
  const { separator, rows } = sample
  const needed = wanted.inputs.length
  const points = rows.filter((row) => !row.isComment)
  const first = points.find((row) => row.numbers.length > 0)
  const above = rows.filter((row) => row.line < (first ?? points[0] ?? { line: Infinity }).line)
  const titles = above.filter((row) => !row.isComment)
  const body = points.slice(titles.length)
  const fitsColumns = (row: Row): boolean => row.cells.length > 1 && row.cells.length === first?.cells.length
  const namesSome = (row: Row): boolean =>
    wanted.match(row.cells).filter((found) => found.length > 0).length >= (positions?.length ?? 2)
  const header = (first ? titles : points).findLast(
    (row) => namesSome(row) || (row === titles.at(-1) && fitsColumns(row)),
  )
  if (header) return underHeader(sample, header, wanted)

  const typical = typicalRow(body, wanted)
  const values = typical ? valuesIn(typical, wanted) : wanted.inputs.map((_, i) => i)
  const complete = (columns: readonly number[]): Structure => {
    const width = Math.max(...values, ...columns) + 1
    return { separator, columns, width, start: above.at(-1)?.after ?? { bytes: 0, lines: 0 }, body, titles }
  }
  if (positions) return complete(positions.map((position) => Number(position) - 1))
  // NumPy and CloudCompare write the header as a comment.
  const legend = above.findLast((row) => fitsColumns(row) && isComplete(wanted.match(row.cells)))
  if (legend) {
    const columns = columnsIn(legend, wanted)
    return { ...complete(columns), isSeaLevel: isSeaLevelIn(legend, columns, wanted) }
  }
  if (!typical || values.at(-1)! - values[0]! + 1 === needed) return complete(values)
  const example = values.slice(0, needed).map((column) => column + 1)
  throw faultAt(
    typical.line,
    `there are ${values.length} numbers and no header to say which are ${namesOf(wanted.inputs)}; add one, or pass their positions, as in --columns ${example.join()}`,
  )
}

/** What is wanted of this table: all, or if it has no column for an optional last input, the rest. */
export const wantedOf = (samples: readonly Sample[], wanted: Wanted, choices?: readonly string[]): Wanted => {
  if (!wanted.isLastOptional) return wanted
  const { inputs, match } = wanted
  const fewer: Wanted = {
    inputs: inputs.slice(0, -1),
    match: (header) => match(header).slice(0, -1),
    allowsGaps: false,
  }
  if (choices) return choices.length < inputs.length ? fewer : wanted
  const headers = samples.flatMap(({ rows }) => rows).filter(({ cells }) => isComplete(fewer.match(cells)))
  const hasLast =
    headers.length > 0
      ? headers.some(({ cells }) => isComplete(match(cells)))
      : chooseSample(samples, fewer).rows.some(
          ({ numbers, isComment }) => !isComment && numbers.length >= inputs.length,
        )
  return hasLast ? wanted : fewer
}

/** Finds the separator, the header and the columns. `choices` are those of `--columns`. */
export const findStructure = (samples: readonly Sample[], usual: Wanted, choices?: readonly string[]): Structure => {
  const wanted = choices ? { ...usual, match: byChoice(choices) } : usual
  const name = choices?.find((choice) => !isPosition(choice))
  for (const sample of choices && name === undefined ? [] : samples) {
    const header = findHeader(sample, wanted)
    if (header) return underHeader(sample, header, wanted)
  }
  const sample = chooseSample(samples, wanted)
  if (name === undefined) return withoutNamedHeader(sample, wanted, choices)
  const top = sample.rows.find((row) => !row.isComment)
  const found = top ? `; this row has ${listed(top.cells.map(quote))}` : ''
  throw faultAt(top?.line ?? 1, `no header has all of the columns ${listed(choices!.map(quote))}${found}`)
}
