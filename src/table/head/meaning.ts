// What the titles of the chosen columns say of their numbers. A title is understood whole, or refused.
import * as E from 'fp-ts/lib/Either.js'
import type { HeightDatum } from '../../earth/datum.js'
import { listed, quote } from '../../text/wording.js'
import { isText, notText } from '../byteText.js'
import { atLine, type TableError, type TableFault } from '../error.js'
import type { Quantity } from './columns.js'
import { NAME_WORDS } from './quantities.js'
import type { Row } from './sample.js'
import { parseTitle, parseUnitCell, type Title } from './titles.js'
import { factorOf, unitAtEnd } from './units.js'

/** How the numbers of a table become those that a command wants. Plain data, for worker threads. */
export interface Meaning {
  /** What to multiply each input by, unless all stand as they are. */
  readonly factors?: readonly number[]
  /** What the heights are said to be above. */
  readonly datum?: HeightDatum
  /** Where that is said, for messages. */
  readonly datumSource?: string
  /** For each input, the column that holds its sign as EXIF does, or −1, unless none has one. */
  readonly signColumns?: readonly number[]
}

interface Column {
  readonly input: Quantity
  readonly text: string
  readonly title: Title
}

/** Words that only repeat what a quantity is. */
const PLAIN: Readonly<Partial<Record<string, RegExp>>> = {
  lon: /^(e|east|x)$/,
  lat: /^(n|north|y)$/,
  height: /^(z|up)$/,
  easting: /^(x|utm)$/,
  northing: /^(y|utm)$/,
  x: /^(east|easting)$/,
  y: /^(north|northing)$/,
  z: /^(up|height|altitude|elevation)$/,
}

/** Before the name of a column that the user chose, any word may stand but these, which change what it means. */
const RELATIVE = /^(agl|ground|terrain|takeoff|rel|relative|delta|baro|barometric|pressure|depth|geoid)$/

const straysOf = ({ input, title: { words, strays } }: Column): string[] => {
  const named = words.findLastIndex((word) => NAME_WORDS.test(word))
  const isQualifier = (word: string, i: number): boolean =>
    RELATIVE.test(word) || (named >= 0 && i > named && !/^\d+$/.test(word))
  // The pixels of several cameras are told apart by words of the user's own.
  const after = input.unit === 'pixels' ? [] : words.filter(isQualifier)
  return [...after, ...strays].filter((word) => !PLAIN[input.name]?.test(word))
}

const EXPECTED: Readonly<Record<Quantity['unit'], string>> = {
  degrees: 'a unit such as deg or rad',
  pixels: 'px',
  length: 'a unit such as m or mm',
  metres: 'a unit such as m or US ft, and for a height a datum such as WGS84, MSL or EGM96',
}

const unknownUnit = (cause: string, byFlags?: string): TableFault => ({ code: 'unknown-unit', cause, byFlags })

const factorFor = (column: Column): number | TableFault => {
  const { input, text, title } = column
  const [strays, kind] = [straysOf(column), input.unit === 'length' ? 'metres' : input.unit]
  if (!isText(text)) return notText(text)
  if (strays.length > 0)
    return unknownUnit(
      `${quote(strays.join(' '))} in the title ${quote(text)} is not understood, and may change what ${input.name} means; a title may state ${EXPECTED[input.unit]}`,
    )
  if (!title.unit) return 1
  if (title.unit.kind !== kind)
    return unknownUnit(`${input.name} is in ${quote(title.unit.name)}, but must be in ${kind}`)
  if (input.unit === 'length' && input.size === undefined && title.unit.size !== 1)
    return unknownUnit(
      `${input.name} is in ${quote(title.unit.name)}, and the camera's file does not say what unit its world has`,
      `pass --world-unit m, or --world-unit ${title.unit.name} to take the numbers as they are`,
    )
  return factorOf(title.unit, input.size ?? 1)
}

/** Beside lengths in feet, one with no unit could be in feet too. `height` is how alidade's own metres are titled. */
const faultOfMixing = (columns: readonly Column[]): TableFault | undefined => {
  const lengths = columns.filter(({ input }) => input.unit === 'metres' || input.unit === 'length')
  const bare = lengths.find(({ input, title }) => !title.unit && input.size === undefined)
  const other = lengths.find(
    ({ input, title }) => (title.unit?.size ?? (bare?.title.name === 'height' ? 1 : input.size) ?? 1) !== 1,
  )
  return (
    bare &&
    other &&
    unknownUnit(
      `${quote(other.text)} is not in metres, and ${quote(bare.text)} states no unit; add one to its title, such as (m) or (ft)`,
    )
  )
}

/** With its cell of the row of units. */
const joined = (title: Title, cell: Title): Title => ({
  ...title,
  unit: cell.unit ?? title.unit,
  datum: cell.datum ?? title.datum,
  strays: [
    ...title.strays,
    ...cell.strays,
    ...(title.unit && cell.unit && title.unit.name !== cell.unit.name ? [cell.unit.name] : []),
  ],
})

/** Whether some prose says that numbers are not in the usual units, or that heights are not above the ellipsoid. */
export const qualifiesNumbers = (prose: string): boolean =>
  parseTitle(prose).datum?.kind === 'geoid' ||
  prose
    .toLowerCase()
    .split(/\P{L}+/u)
    .some((word) => RELATIVE.test(word) || (word !== 'in' && (unitAtEnd(word)?.unit.size ?? 1) !== 1))

/** Whether the row below a header gives units, and not the first point. */
export const isRowOfUnits = ({ cells, numbers }: Row, columns: readonly number[]): boolean => {
  const found = columns.map((column) => parseUnitCell(cells[column] ?? ''))
  if (columns.some((column) => numbers.includes(column) || /^\W*\d/.test(cells[column] ?? ''))) return false
  return (
    found.some(({ unit }) => unit) ||
    (found.every(({ strays }) => strays.length === 0) && columns.some((column) => cells[column]))
  )
}

export const meaningOf = (
  header: Row,
  units: Row | undefined,
  positions: readonly number[],
  inputs: readonly Quantity[],
): E.Either<TableError, Meaning> => {
  const columns = positions.map((position, i): Column => {
    const [text, below] = [header.cells[position]!, units?.cells[position] ?? '']
    return {
      input: inputs[i]!,
      text: listed([text, below].filter(Boolean)),
      title: joined(parseTitle(text), parseUnitCell(below)),
    }
  })
  const factors = columns.map(factorFor)
  const fault = factors.find((factor) => typeof factor !== 'number') ?? faultOfMixing(columns)
  if (fault) return E.left(atLine((units ?? header).line, fault))
  const height = columns.find(({ input }) => input.name === 'height')
  const names = header.cells.map((cell) => parseTitle(cell).name)
  const signColumns = columns.map(({ title }) => names.indexOf(`${title.name}ref`))
  return E.right({
    factors: factors.some((factor) => factor !== 1) ? (factors as number[]) : undefined,
    datum: height?.title.datum,
    datumSource: height && `line ${header.line}: the column ${quote(height.text)}`,
    signColumns: signColumns.some((column) => column >= 0) ? signColumns : undefined,
  })
}
