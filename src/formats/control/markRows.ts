// What tables of control points and of tie points share: a row for each mark, which names its point and its image.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { isText, notText } from '../../table/byteText.js'
import { atLine, refuseAt, type TableError, type TableFault } from '../../table/error.js'
import type { Hints, Layout } from '../../table/head/layout.js'
import { parseTitle } from '../../table/head/titles.js'
import type { TableRow } from '../../table/read.js'
import { listed, quote } from '../../text/wording.js'
import type { ImageMark, PixelOrigin } from './types.js'

/** What the user has said about a table of marks. */
export interface MarkHints extends Hints {
  /** Needed unless the table's format or titles settle it. */
  readonly pixelOrigin?: PixelOrigin
}

type Row = Pick<TableRow, 'line' | 'cells'>

export const IMAGE_TITLES = [
  /^(image|img|photo|picture|file|camera|shot|view)(file|path)?(name)?$/,
  /^(image|camera)(id|label)$/,
]

export const POINT_TITLES = [
  /^(gcp|(tie|control)?point|marker|target|track)(name|label|id)?$/,
  /^name$/,
  /^label$/,
  /^id$/,
]

/** The first column that fits the best of the patterns, or −1. */
export const columnTitled = (titles: readonly string[], patterns: readonly RegExp[]): number => {
  const names = titles.map((title) => parseTitle(title).name)
  return patterns.map((pattern) => names.findIndex((name) => pattern.test(name))).find((column) => column >= 0) ?? -1
}

/** The fault of a header that has no such column. */
export const lacking = ({ titles, titleLine }: Layout, what: string): E.Either<TableError, never> =>
  refuseAt(
    titleLine,
    'unknown-columns',
    titles.length > 0
      ? `the header (${listed(titles.map(quote))}) has no column titled ${what}`
      : `the table needs a header, with a column titled ${what}`,
  )

/** What to add to the pixels in these columns. The titles `pixel_x` and `pixel_y` are alidade's own, and count from the centre. */
export const shiftOfPixels = (
  { titles, titleLine }: Layout,
  columns: readonly number[],
  origin: PixelOrigin | undefined,
): E.Either<TableError, Vec2.Vec2> => {
  if (origin) return E.right(origin === 'corner' ? [-0.5, -0.5] : Vec2.zero)
  const other = columns.map((column) => titles[column]!).find((title) => !/pixel\d*[xy]/.test(parseTitle(title).name))
  return other === undefined
    ? E.right(Vec2.zero)
    : refuseAt(
        titleLine,
        'unknown-pixel-origin',
        `the title ${quote(other)} does not say whether (0, 0) is the centre of the top-left pixel, as in OpenCV, or its corner, as in GDAL and COLMAP`,
        'pass --pixel-origin centre or --pixel-origin corner',
      )
}

/** Why a row's cell is no name, if it is none. */
export const faultOfName = ({ cells }: Row, column: number, what: string): TableFault | undefined => {
  const cell = cells[column] ?? ''
  if (cell === '') return { code: 'bad-row', cause: `the row names no ${what}` }
  return isText(cell) ? undefined : notText(cell)
}

/** The rows without a fault, and the faults of the others if those may be skipped. */
export const soundRows = <R extends Row>(
  all: readonly R[],
  faultOf: (row: R) => TableFault | undefined,
  { skipBad }: Hints,
): E.Either<TableError, { readonly rows: readonly R[]; readonly skipped: readonly TableError[] }> => {
  const [rows, skipped]: [R[], TableError[]] = [[], []]
  for (const row of all) {
    const fault = faultOf(row)
    if (fault) skipped.push(atLine(row.line, fault))
    else rows.push(row)
  }
  return skipped[0] && !skipBad ? E.left(skipped[0]) : E.right({ rows, skipped })
}

/** The marks in the rows of one point. A row that is only repeated counts once. */
export const marksIn = <R extends Row>(
  name: string,
  rows: readonly R[],
  markOf: (row: R) => ImageMark,
): E.Either<TableError, readonly ImageMark[]> => {
  const firsts = new Map<ImageMark['camera'], readonly [ImageMark, R]>()
  for (const row of rows) {
    const mark = markOf(row)
    const [first, { line }] = firsts.get(mark.camera) ?? [mark, row]
    if (String(first.pixel) !== String(mark.pixel))
      return refuseAt(
        row.line,
        'contradiction',
        `${quote(name)} has another pixel in ${quote(String(mark.camera))} on line ${line}; delete one of the two`,
      )
    if (first === mark) firsts.set(mark.camera, [mark, row])
  }
  return E.right([...firsts.values()].map(([mark]) => mark))
}

export const NO_ROWS = /* @__PURE__ */ atLine(1, { code: 'no-rows', cause: 'the table has no rows' })

/** The cause of a fault, with its remedy for a caller of the library. */
export const causeForCallers = ({ code, cause }: TableFault): string =>
  code === 'unknown-pixel-origin' ? `${cause}; pass the pixelOrigin option` : cause
