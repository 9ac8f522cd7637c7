import * as E from 'fp-ts/lib/Either.js'
import { isAbsent } from '../../text/cells.js'
import { listed, quote } from '../../text/wording.js'
import { isText, notText } from '../byteText.js'
import { atLine, refuseAt, type TableError } from '../error.js'
import { byChoice, isPosition, type Matcher, type Quantity } from './columns.js'
import { isRowOfUnits, type Meaning, meaningOf, qualifiesNumbers } from './meaning.js'
import { HEIGHT_WORDS } from './quantities.js'
import { bestSample, type Place, type Row, type Sample } from './sample.js'
import { parseTitle } from './titles.js'

/** What a caller wants from a table. */
export interface Wanted {
  readonly inputs: readonly Quantity[]
  readonly match: Matcher
  /** Whether a row may leave out pairs of pixels. */
  readonly allowsGaps?: boolean
  /** The command's remedy for a table that lacks only the last input. */
  readonly withoutLast?: string
  /** Whether a row, or the whole table, may leave out the last input. */
  readonly isLastOptional?: boolean
  /** Whether a row may have any number of cells after the last input. */
  readonly isRagged?: boolean
}

/** Where a table keeps the numbers that are wanted. */
export interface Structure {
  readonly separator: number
  /** For each input, its column. */
  readonly columns: readonly number[]
  readonly header?: Row
  readonly meaning?: Meaning
  /** The header's columns, or without one those up to the last number. */
  readonly width: number
  /** Where the rows of points start. */
  readonly start: Place
  /** The sample's rows from there on. */
  readonly body: readonly Row[]
  /** Lines of text passed over above a table that has no header. */
  readonly titles: readonly Row[]
}

export const namesOf = (quantities: readonly Quantity[]): string => listed(quantities.map(({ name }) => name))

const isComplete = (found: readonly (readonly number[])[]): boolean => found.every((columns) => columns.length > 0)

/** The first title that is some kind of height. */
const heightAmong = (titles: readonly string[]): string | undefined =>
  titles.find((title) => {
    const { words, strays } = parseTitle(title)
    return [...words, ...strays].some((word) => HEIGHT_WORDS.test(word))
  })

const columnsIn = ({ cells, line }: Row, wanted: Wanted): E.Either<TableError, readonly number[]> => {
  const { inputs, match, isLastOptional, withoutLast } = wanted
  const found = match(cells)
  const fix = `say which columns hold ${namesOf(inputs)} with --columns`
  const refuse = (cause: string, byFlags: string): E.Either<TableError, never> =>
    refuseAt(line, 'unknown-columns', cause, byFlags)
  const missing = inputs.filter((_, i) => found[i]!.length === 0)
  const garbled = cells.find((cell) => !isText(cell))
  if (missing.length > 0 && garbled !== undefined) return E.left(atLine(line, notText(garbled)))
  const doubtful = missing.length === 1 && missing[0]!.name === 'height' ? heightAmong(cells) : undefined
  if (doubtful !== undefined)
    return refuse(
      `${quote(doubtful)} is not understood as a height above the ellipsoid or sea level`,
      `if it is one, ${fix}${isLastOptional ? ', or choose only the first two to put the points on the ground' : ''}`,
    )
  if (missing.length > 0)
    return refuse(
      `the header (${listed(cells.map(quote))}) has no column for ${namesOf(missing)}`,
      missing[0] === inputs.at(-1) && withoutLast ? `${withoutLast}, or ${fix}` : fix,
    )
  const open = found.findIndex((candidates) => candidates.length > 1)
  if (open === -1) return E.right(found.flat())
  return refuse(
    `any of ${listed(found[open]!.map((column) => quote(cells[column]!)))} could be ${inputs[open]!.name}`,
    fix,
  )
}

const underHeader = ({ separator, rows }: Sample, header: Row, wanted: Wanted): E.Either<TableError, Structure> =>
  E.flatMap(columnsIn(header, wanted), (columns) => {
    const body = rows.filter((row) => row.line > header.line && !row.isComment)
    const isGap = wanted.allowsGaps && columns.every((column) => isAbsent(body[0]?.cells[column] ?? ''))
    const units = body[0] && !isGap && isRowOfUnits(body[0], columns) ? body.shift() : undefined
    const found = { separator, columns, header, width: header.cells.length, start: (units ?? header).after, body }
    return E.map((meaning: Meaning) => ({ ...found, meaning, titles: [] }))(
      meaningOf(header, units, columns, wanted.inputs),
    )
  })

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
const chooseSample = (samples: readonly Sample[], wanted: Wanted): Sample =>
  bestSample(samples, (row) => Math.min(valuesIn(row, wanted).length, wanted.inputs.length))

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

/** Whether a remark above the numbers names them all, in another order or with other units than they would be read in. */
const isMisfit = (remark: string, { match }: Wanted): boolean => {
  const found = match(remark.split(/[^\p{L}\p{N}_]+/u))
  return isComplete(found) && (found.some(([at], i) => at! < (found[i - 1]?.[0] ?? 0)) || qualifiesNumbers(remark))
}

const withoutNamedHeader = (
  sample: Sample,
  wanted: Wanted,
  usual: Matcher,
  positions?: readonly string[],
): E.Either<TableError, Structure> => {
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
  // NumPy and CloudCompare write the header as a comment.
  const namesPlace = (row: Row): boolean => usual(row.cells).filter((found) => found.length > 0).length >= 2
  const legend = above.findLast((row) => fitsColumns(row) && namesPlace(row))
  if (legend)
    return E.flatMap(columnsIn(legend, wanted), (columns) =>
      E.map((meaning: Meaning) => ({ ...complete(columns), meaning }))(
        meaningOf(legend, undefined, columns, wanted.inputs),
      ),
    )
  if (positions) return E.right(complete(positions.map((position) => Number(position) - 1)))
  const misfit = above.find(({ cells }) => isMisfit(cells.join(' '), wanted))
  if (misfit)
    return refuseAt(
      misfit.line,
      'unknown-columns',
      `this seems to describe the columns, but does not have one title for each; make it a header, such as ${wanted.inputs.map(({ name }) => name).join()}, with any unit or datum in brackets`,
    )
  if (!typical || values.at(-1)! - values[0]! + 1 === needed) return E.right(complete(values))
  const example = values.slice(0, needed).map((column) => column + 1)
  return refuseAt(
    typical.line,
    'unknown-columns',
    `there are ${values.length} numbers and no header to say which are ${namesOf(wanted.inputs)}`,
    `add one, or pass their positions, as in --columns ${example.join()}`,
  )
}

/** What is wanted of this table: all, or if it has no column for an optional last input, the rest. */
export const wantedOf = (samples: readonly Sample[], wanted: Wanted, choices?: readonly string[]): Wanted => {
  if (!wanted.isLastOptional) return wanted
  const { inputs, match } = wanted
  const fewer: Wanted = {
    inputs: inputs.slice(0, -1),
    match: (header) => match(header).slice(0, -1),
  }
  if (choices) return choices.length < inputs.length ? fewer : wanted
  const headers = samples.flatMap(({ rows }) => rows).filter(({ cells }) => isComplete(fewer.match(cells)))
  const hasLast =
    headers.length > 0
      ? headers.some(({ cells }) => isComplete(match(cells)) || heightAmong(cells) !== undefined)
      : chooseSample(samples, fewer).rows.some(
          ({ numbers, isComment }) => !isComment && numbers.length >= inputs.length,
        )
  return hasLast ? wanted : fewer
}

/** Finds the separator, the header and the columns. `choices` are those of `--columns`. */
export const findStructure = (
  samples: readonly Sample[],
  usual: Wanted,
  choices?: readonly string[],
): E.Either<TableError, Structure> => {
  const wanted = choices ? { ...usual, match: byChoice(choices) } : usual
  const name = choices?.find((choice) => !isPosition(choice))
  for (const sample of choices && name === undefined ? [] : samples) {
    const header = findHeader(sample, wanted)
    if (header) return underHeader(sample, header, wanted)
  }
  const sample = chooseSample(samples, wanted)
  if (name === undefined) return withoutNamedHeader(sample, wanted, usual.match, choices)
  const top = sample.rows.find((row) => !row.isComment)
  const found = top ? `; this row has ${listed(top.cells.map(quote))}` : ''
  const garbled = top?.cells.find((cell) => !isText(cell))
  if (garbled !== undefined) return E.left(atLine(top!.line, notText(garbled)))
  return refuseAt(
    top?.line ?? 1,
    'unknown-columns',
    `no header has all of the columns ${listed(choices!.map(quote))}${found}`,
  )
}
