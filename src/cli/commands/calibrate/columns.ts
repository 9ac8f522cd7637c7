// Which columns of a table of corners hold what.
import { columnTitled } from '../../../formats/control/markRows.js'
import { byChoice, type Matcher } from '../../../table/head/columns.js'
import type { Hints, Layout } from '../../../table/head/layout.js'
import { metric, pixel } from '../../../table/head/quantities.js'
import { bestSample, headOf, type Row, samplesOf } from '../../../table/head/sample.js'
import type { Wanted } from '../../../table/head/structure.js'
import { parseTitle } from '../../../table/head/titles.js'
import { SPACE } from '../../../text/ascii.js'

const BOARD = '(board|object|obj|target|world|point|pattern|model|grid)'
const PIXEL = '(pixel|pix|px|image|img|im)'

const BARE = [/^x$/, /^y$/] as const
const COUNTED = [/^(board|grid)?col(umn)?$/, /^(board|grid)?row$/] as const
/** The titles of a pair of columns, the clearest first. */
const OF_BOARD = [[new RegExp(`^${BOARD}x$`), new RegExp(`^${BOARD}y$`)], BARE, COUNTED] as const
const OF_PIXEL = [
  [new RegExp(`^${PIXEL}[xu]$`), new RegExp(`^${PIXEL}[yv]$`)],
  [/^(u|px)$/, /^(v|py)$/],
  BARE,
  [/^col(umn)?$/, /^row$/],
] as const

const columnsNamed = (names: readonly string[], pattern: RegExp): readonly number[] =>
  names.flatMap((name, column) => (pattern.test(name) ? [column] : []))

/** The first of these pairs that the header has a part of, but for the columns that are `taken`. */
const pairIn = (names: readonly string[], pairs: readonly (readonly RegExp[])[], taken: readonly number[] = []) =>
  pairs
    .map((pair) => pair.map((pattern) => columnsNamed(names, pattern).filter((column) => !taken.includes(column))))
    .find((pair) => pair.some(({ length }) => length > 0)) ?? [[], []]

/** `X Y Z x y` is how photogrammetry writes a point and its pixel. */
const namesOf = (header: readonly string[]): readonly string[] =>
  header.map(
    (title) =>
      (/^[XYZ]$/.test(title) && header.includes('x') && header.includes('X') ? 'board' : '') + parseTitle(title).name,
  )

const matchPixel: Matcher = (header) => pairIn(namesOf(header), OF_PIXEL)

const matchCorner: Matcher = (header) => {
  const names = namesOf(header)
  // Bare x and y are the pixel's if it has no clearer titles, unless a z goes with them.
  const point = pairIn(names, OF_BOARD, names.includes('z') ? [] : matchPixel(header).flat())
  return [...point, columnsNamed(names, new RegExp(`^${BOARD}?z$`)), ...pairIn(names, OF_PIXEL, point.flat())]
}

/** Only the pixel, where the shape of the board gives its points. mrgingham leaves out the level of what it did not find. */
export const PIXELS: Wanted = { inputs: pixel, match: matchPixel, allowsGaps: true, isRagged: true }

const IN_SPACE: Wanted = { inputs: [...metric, ...pixel], match: matchCorner }

const ON_PLANE: Wanted = {
  inputs: [...metric.slice(0, 2), ...pixel],
  match: (header) => matchCorner(header).filter((_, i) => i !== 2),
}

const isComplete = (found: readonly (readonly number[])[]): boolean => found.every(({ length }) => length > 0)

/** What to read from a table that gives the points too. A flat board needs no z. Undefined if it has pixels alone. */
export const cornersIn = (bytes: Uint8Array, { columns }: Hints): Wanted | undefined => {
  if (columns) return columns.length === 4 ? ON_PLANE : IN_SPACE
  const samples = samplesOf(headOf(bytes))
  const rows = samples.flatMap((sample) => sample.rows)
  const headerOf = ({ match }: Wanted): Row | undefined => rows.find(({ cells }) => isComplete(match(cells)))
  const [titled, pixels] = [[IN_SPACE, ON_PLANE].find(headerOf), headerOf(PIXELS)]
  if (titled) return titled
  // A wider header may have the points under titles that are not known, which the reader will say.
  if (pixels && pixels.cells.length <= 5) return undefined
  const countOf = ({ numbers, isComment }: Row): number => (isComment ? 0 : numbers.length)
  return bestSample(samples, countOf).rows.some((row) => countOf(row) > 4) ? IN_SPACE : ON_PLANE
}

/** Whether the points are titled as the columns and rows of the board, and so are no lengths. */
export const countsSquares = ({ titles, columns }: Layout): boolean =>
  COUNTED[0].test(parseTitle(titles[columns[0]!] ?? '').name)

const NUMBERED = '(name|id|index|idx|number|no)?'
const IMAGE = new RegExp(`^(image|img|photo|picture|file|shot)(file|path)?${NUMBERED}$`)
const FRAME = new RegExp(`^(frame|moment|view|pose|time|timestamp)${NUMBERED}$`)

/** The columns that say what a corner belongs to, each −1 if there is none. */
export interface Labels {
  readonly image: number
  readonly camera: number
  /** What the images of one moment have in common. */
  readonly frame: number
  /** The corner's number on the board. */
  readonly id: number
  /** mrgingham's, which is negative for a corner that is not to be used. */
  readonly level: number
  /** The same, as mrcal allows, which is then 0 or less. */
  readonly weight: number
}

/** A table whose rows have `width` cells names its images in the `chosen` column, a titled one, or the only one left. */
export const labelsOf = ({ titles, columns }: Layout, width: number, chosen: string | undefined): Labels => {
  const titled = (...patterns: readonly RegExp[]): number => columnTitled(titles, patterns)
  const all = Array.from({ length: width }, (_, column) => titles[column] ?? '')
  const others = [...all.keys()].filter((column) => !columns.includes(column))
  const usual = [titled(IMAGE, FRAME, /^(name|path)$/), ...(others.length === 1 ? others : [])].find(
    (column) => column >= 0,
  )
  const image = (chosen === undefined ? usual : byChoice([chosen])(all)[0]![0]) ?? -1
  const other = (...patterns: readonly RegExp[]): number =>
    [titled(...patterns)].find((column) => column !== image) ?? -1
  return {
    image,
    camera: other(new RegExp(`^(camera|cam|sensor)${NUMBERED}$`)),
    frame: titled(FRAME),
    id: other(new RegExp(`^(corner|charuco|point)${NUMBERED}$`), /^id$/),
    level: other(/^level$/),
    weight: other(/^weight$/),
  }
}

/**
 * The table with its header no longer a comment, as mrgingham and NumPy write it. The reader would take the numbers'
 * columns from a comment too, but the other titles are needed here.
 */
export const withPlainHeader = (bytes: Uint8Array): Uint8Array => {
  const head = Buffer.from(headOf(bytes)).toString('latin1')
  const [comments = '', next = ''] = /^((?:\s*#.*[\r\n])+)\s*(.*)/.exec(head)?.slice(1) ?? []
  const isHeader = (line: string): boolean => {
    const titles = line.split(/[\s,;|#]+/)
    return isComplete(matchPixel(titles)) && columnTitled(titles, [IMAGE, FRAME]) >= 0
  }
  const header = [...comments.matchAll(/(?<=^\s*)#(?![#!]).*/gm)].findLast(([line]) => isHeader(line))
  if (!header || isHeader(next)) return bytes
  const copy = Uint8Array.from(bytes)
  copy[header.index] = SPACE
  return copy
}
