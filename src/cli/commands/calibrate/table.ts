// A table of corners, as the views of a board that it lists.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Size } from '../../../camera/types.js'
import { faultOfName, type MarkHints, NO_ROWS, soundRows } from '../../../formats/control/markRows.js'
import { groupedBy } from '../../../numeric/groups.js'
import { refuseAt, type TableError } from '../../../table/error.js'
import { parseTitle } from '../../../table/head/titles.js'
import { readTable, type Table, type TableRow } from '../../../table/read.js'
import { listed, quote } from '../../../text/wording.js'
import { placesOnBoard } from './board.js'
import { cornersIn, countsSquares, type Labels, labelsOf, PIXELS, withPlainHeader } from './columns.js'

export interface CornerOptions extends MarkHints {
  /** The inner corners of the board, across and down. */
  readonly board?: Size
  readonly spacing?: number
  readonly nameColumn?: string
}

export interface Corner {
  readonly point: Vec3.Vec3
  readonly pixel: Vec2
  readonly line: number
}

/** The corners of one image, which are none if the board was not found. */
export interface View {
  /** The name of the table. */
  readonly table: string
  readonly image: string
  readonly camera?: string
  readonly frame?: string
  readonly corners: readonly Corner[]
}

export interface Views extends Pick<Table, 'skipped' | 'warning'> {
  readonly views: readonly View[]
  /** Whether the points are lengths, and do not merely count the board's squares. */
  readonly hasScale: boolean
}

type Read<A> = E.Either<TableError, A>

/** Detectors mark a corner that they did not find by a dash, by (−1, −1), or by its level or its weight. */
const isFound = ({ numbers, cells }: TableRow, { level, weight }: Labels): boolean => {
  const [x, y] = numbers.slice(-2)
  const isUnwanted = cells[level]?.startsWith('-') || /^(-|0*[.,]?0*$)/.test(cells[weight] ?? '1')
  return !Number.isNaN(x) && !(x === -1 && y === -1) && !isUnwanted
}

/** A row that is only repeated counts once. */
const distinct = (image: string, corners: readonly Corner[]): Read<readonly Corner[]> => {
  const groups = [...groupedBy(corners, ({ point }) => point.join()).values()]
  for (const [first, ...others] of groups) {
    const other = others.find(({ pixel }) => pixel.join() !== first!.pixel.join())
    if (other)
      return refuseAt(
        other.line,
        'contradiction',
        `${quote(image)} has another pixel for this point of the board on line ${first!.line}; delete one, or if they are of two cameras, add a column titled camera`,
      )
  }
  return E.right(groups.map(([first]) => first!))
}

/** Whether the table's own points are lengths once `spacing` is applied. It must not be applied to lengths. */
const scaleOf = ({ layout, rows }: Table, { board, spacing }: CornerOptions): Read<boolean> => {
  if (board) return E.right(spacing !== undefined)
  const steps = new Set(rows.flatMap(({ numbers }) => numbers.slice(0, -2)))
  const areWhole = [...steps].every(Number.isInteger)
  if (countsSquares(layout) && !areWhole)
    return refuseAt(
      layout.titleLine,
      'unknown-columns',
      'col and row do not count the squares of a board',
      'if they are the pixel, give the point and then the pixel with --columns',
    )
  if (spacing === undefined) return E.right(!countsSquares(layout))
  const hasUnit = parseTitle(layout.titles[layout.columns[0]!] ?? '').unit !== undefined
  // Whole numbers of which none follows another are more likely millimetres than squares.
  return areWhole && !hasUnit && [...steps].some((step) => steps.has(step + 1))
    ? E.right(true)
    : refuseAt(
        layout.titleLine,
        'unknown-unit',
        'the points are lengths already, and do not count squares',
        'leave out --spacing',
      )
}

const viewsIn = (name: string, table: Table, options: CornerOptions): Read<Views> => {
  const { layout, rows, warning } = table
  if (!rows[0]) return E.left(table.skipped[0] ?? NO_ROWS)
  const labels = labelsOf(layout, layout.titles.length || rows[0].cells.length, options.nameColumn)
  if (labels.image < 0)
    return refuseAt(
      layout.titleLine,
      'unknown-columns',
      `nothing says which column names the image${layout.hasHeader ? ` in the header (${listed(layout.titles.map(quote))})` : ''}`,
      'title it image, or pass its position with --name-column',
    )
  const faultOf = (row: TableRow) =>
    (['image', 'camera', 'frame'] as const)
      .map((label) => (labels[label] < 0 ? undefined : faultOfName(row, labels[label], label)))
      .find(Boolean)
  const [sound, hasScale] = [soundRows(rows, faultOf, options), scaleOf(table, options)]
  if (E.isLeft(sound)) return sound
  if (E.isLeft(hasScale)) return hasScale
  const { board, spacing = 1, skipBad } = options
  const shift = options.pixelOrigin === 'corner' ? -0.5 : 0
  const keyOf = ({ cells }: TableRow): string =>
    JSON.stringify([labels.image, labels.camera, labels.frame].map((at) => cells[at]))
  const [views, skipped] = [[] as View[], [...table.skipped, ...sound.right.skipped]]
  for (const own of groupedBy(sound.right.rows, keyOf).values()) {
    const { cells } = own[0]!
    const image = cells[labels.image]!
    const places = board
      ? placesOnBoard(image, own, board, labels.id)
      : E.right(own.map(({ numbers }): Vec3.Vec3 => [numbers[0]!, numbers[1]!, numbers.length === 5 ? numbers[2]! : 0]))
    const corners = E.flatMap(places, (points) => {
      const cornerOf = ({ numbers, line }: TableRow, i: number): Corner => ({
        point: Vec3.scale(spacing)(points[i]!),
        pixel: [numbers.at(-2)! + shift, numbers.at(-1)! + shift],
        line,
      })
      return distinct(
        image,
        own.flatMap((row, i) => (isFound(row, labels) ? cornerOf(row, i) : [])),
      )
    })
    if (E.isRight(corners))
      views.push({
        table: name,
        image,
        camera: cells[labels.camera],
        frame: cells[labels.frame],
        corners: corners.right,
      })
    else if (skipBad && corners.left.code === 'bad-row') skipped.push(corners.left)
    else return corners
  }
  return E.right({ views, skipped, warning, hasScale: hasScale.right })
}

/** The views in the UTF-8 bytes of the table `name`. */
export const parseViews = (name: string, given: Uint8Array, options: CornerOptions): Read<Views> => {
  const bytes = withPlainHeader(given)
  const wanted = options.board ? PIXELS : cornersIn(bytes, options)
  if (!wanted)
    return refuseAt(
      1,
      'unknown-columns',
      'the table has pixels, but not their points on the board',
      'pass the inner corners of the board, as in --board 10x10, or add the columns board_x and board_y',
    )
  return E.flatMap(readTable(bytes, wanted, options), (table) => viewsIn(name, table, options))
}
