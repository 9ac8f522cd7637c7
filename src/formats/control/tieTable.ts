// A table of tie points, with a row for each mark, or with a row for each point and a pair of columns for each camera.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import { addTo } from '../../numeric/groups.js'
import { recoderFor } from '../../table/encoding.js'
import { refuseAt, type TableError } from '../../table/error.js'
import { byNames, byPairs } from '../../table/head/columns.js'
import { pixel, pixelNames } from '../../table/head/quantities.js'
import { headOf, samplesOf } from '../../table/head/sample.js'
import type { Wanted } from '../../table/head/structure.js'
import { readTable, type Table, type TableRow } from '../../table/read.js'
import { count } from '../../text/wording.js'
import {
  columnTitled,
  faultOfName,
  IMAGE_TITLES,
  lacking,
  type MarkHints,
  marksIn,
  NO_ROWS,
  POINT_TITLES,
  shiftOfPixels,
  soundRows,
} from './markRows.js'
import type { TiePoint } from './types.js'

export interface TieTable extends Pick<Table, 'skipped' | 'warning'> {
  readonly points: readonly TiePoint[]
}

export const markColumns: Wanted = { inputs: pixel, match: /* @__PURE__ */ byNames(pixelNames) }

const pairColumns = (cameras: number): Wanted => ({
  inputs: Array.from({ length: 2 * cameras }, (_, i) => ({
    name: `${pixel[i % 2]!.name}_${(i >> 1) + 1}`,
    unit: 'pixels',
  })),
  match: byPairs(cameras),
  allowsGaps: true,
})

const byMarks = (table: Table, shift: Vec2.Vec2, hints: MarkHints): E.Either<TableError, TieTable> => {
  const { layout, warning } = table
  const [image, name] = [columnTitled(layout.titles, IMAGE_TITLES), columnTitled(layout.titles, POINT_TITLES)]
  if (image < 0 || name < 0) return lacking(layout, image < 0 ? '"image"' : '"point"')
  const sound = soundRows(
    table.rows,
    (row) => faultOfName(row, name, 'point') ?? faultOfName(row, image, 'image'),
    hints,
  )
  if (E.isLeft(sound)) return sound
  const [byName, points] = [new Map<string, TableRow[]>(), [] as TiePoint[]]
  for (const row of sound.right.rows) addTo(byName, row.cells[name]!, row)
  for (const [label, rows] of byName) {
    const marks = marksIn(label, rows, ({ cells, numbers }) => ({
      camera: cells[image]!,
      pixel: Vec2.add(numbers as Vec2.Vec2, shift),
    }))
    if (E.isLeft(marks)) return marks
    points.push({ name: label, marks: marks.right })
  }
  return E.right({ points, warning, skipped: [...table.skipped, ...sound.right.skipped] })
}

const byPoints = ({ rows, skipped, warning }: Table, shift: Vec2.Vec2): E.Either<TableError, TieTable> => {
  const points = rows.map(({ line, numbers }) => ({
    name: `line ${line}`,
    marks: numbers.flatMap((x, i) =>
      i % 2 === 0 && !Number.isNaN(x) ? [{ camera: i / 2, pixel: Vec2.add([x, numbers[i + 1]!], shift) }] : [],
    ),
  }))
  return E.right({ points, skipped, warning })
}

const NO_HEADER =
  'tie points need a header: point,image,pixel_x,pixel_y for a row to each mark, or pixel_x_1,pixel_y_1,pixel_x_2,… for a row to each point'

/** Reads the tie points of a model with so many cameras. */
export const readTieTable = (file: Uint8Array, cameras: number, hints: MarkHints): E.Either<TableError, TieTable> =>
  E.flatMap(recoderFor(file), (recode) => {
    const bytes = recode(file)
    const rows = samplesOf(headOf(bytes)).flatMap((sample) => sample.rows)
    const header = rows
      .map(({ cells, line }) => ({
        line,
        pairs: byPairs(cells.length)(cells).flat().length >> 1,
        marks: markColumns.match(cells),
      }))
      .find(({ pairs, marks }) => pairs > 1 || marks.every(({ length }) => length > 0))
    if (!header) return refuseAt(1, 'unknown-columns', NO_HEADER)
    const isWide = header.pairs > 1
    if (isWide && header.pairs !== cameras)
      return refuseAt(
        header.line,
        'unknown-columns',
        `there are pixels for ${header.pairs} cameras, but the model has ${count(cameras, 'camera')}`,
      )
    return E.flatMap(readTable(bytes, isWide ? pairColumns(cameras) : markColumns, hints), (table) =>
      table.rows.length === 0
        ? E.left(table.skipped[0] ?? NO_ROWS)
        : E.flatMap(shiftOfPixels(table.layout, table.layout.columns, hints.pixelOrigin), (shift) =>
            isWide ? byPoints(table, shift) : byMarks(table, shift, hints),
          ),
    )
  })
