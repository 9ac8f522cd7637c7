// The ground control points of a gcp_list.txt, or of a table with a header. Each has a row for every mark.
import * as E from 'fp-ts/lib/Either.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Crs } from '../../earth/system.js'
import { arrayOf } from '../../numeric/indexed.js'
import { addTo } from '../../numeric/groups.js'
import { refuseAt, type TableError, type TableFault } from '../../table/error.js'
import { headOf, samplesOf } from '../../table/head/sample.js'
import {
  type Measurement,
  type MeasurementOptions,
  namesDegrees,
  parseMeasurements,
  placeColumns,
  type ReadMeasurements,
} from '../../table/measurements.js'
import { quote } from '../../text/wording.js'
import { deviationsIn, type DeviationsOf } from './deviations.js'
import type { SystemLine } from './gcpList.js'
import {
  columnTitled,
  faultOfName,
  IMAGE_TITLES,
  lacking,
  type MarkHints,
  marksIn,
  POINT_TITLES,
  shiftOfPixels,
  NO_ROWS,
  soundRows,
} from './markRows.js'
import type { SurveyedPoint } from './types.js'

type ListedMeasurements = ReadMeasurements<readonly Measurement[]>

/** Its rows are the first of each point. Their places are still as the table has them. */
export interface ControlTable extends ListedMeasurements {
  readonly points: ReadonlyMap<Measurement, Omit<SurveyedPoint, 'position'>>
}

/** Where a row has what is no number. −1 stands for no column. */
interface Columns {
  readonly image: number
  readonly name: number
  readonly role: number
  readonly shift: Vec2.Vec2
  readonly deviationsOf: DeviationsOf
}

const ROLES = [
  ['control', /^(control( ?point)?|ctrl|gcp)$/i],
  ['check', /^(check( ?point)?|chk)$/i],
] as const

const roleNamed = (cell = ''): SurveyedPoint['role'] => ROLES.find(([, pattern]) => pattern.test(cell))?.[0]

const columnsOfTable = (table: ListedMeasurements, { pixelOrigin }: MarkHints): E.Either<TableError, Columns> => {
  const { titles, layout, rows } = table
  const [image, name] = [columnTitled(titles, IMAGE_TITLES), columnTitled(titles, POINT_TITLES)]
  if (image < 0) return lacking(layout, '"image"')
  // A `type` may as well say what the target is made of.
  const type = columnTitled(titles, [/^(type|kind)$/])
  const role = columnTitled(titles, [
    /^role$/,
    ...(rows.some(({ cells }) => roleNamed(cells[type])) ? [/^(type|kind)$/] : []),
  ])
  return E.flatMap(shiftOfPixels(layout, layout.columns.slice(3), pixelOrigin), (shift) =>
    E.map((deviationsOf: DeviationsOf) => ({ image, name, role, shift, deviationsOf }))(deviationsIn(table)),
  )
}

const columnsOfList = (
  { layout }: ReadMeasurements,
  { pixelOrigin = 'centre' }: MarkHints,
): E.Either<TableError, Columns> =>
  E.map((shift: Vec2.Vec2) => ({ image: 5, name: 6, role: -1, shift, deviationsOf: () => undefined }))(
    shiftOfPixels(layout, [], pixelOrigin),
  )

const faultOfRow = (row: Measurement, { image, name, role, deviationsOf }: Columns): TableFault | undefined => {
  const [deviations, said] = [deviationsOf(row), row.cells[role]]
  if (deviations && 'cause' in deviations) return deviations
  if (said && !roleNamed(said))
    return { code: 'bad-row', cause: `the role ${quote(said)} is neither "control" nor "check"` }
  return faultOfName(row, image, 'image') ?? (row.cells[name] ? faultOfName(row, name, 'point') : undefined)
}

/** The one thing that the rows of a point say of it, if any does. */
const agreed = <A>(
  rows: readonly Measurement[],
  what: string,
  read: (row: Measurement) => A | undefined,
): E.Either<TableError, A | undefined> => {
  const [first, ...rest] = rows.filter((row) => read(row) !== undefined)
  const other = rest.find((row) => String(read(row)) !== String(read(first!)))
  return other
    ? refuseAt(other.line, 'contradiction', `line ${first!.line} has the same place, but another ${what}`)
    : E.right(first && read(first))
}

/** A name such as `CHK-3` or `check 3` is that of a check point. */
const CHECK_NAME = /^(chk|check)(?![a-z])/i

const pointOf = (
  rows: readonly Measurement[],
  columns: Columns,
): E.Either<TableError, Omit<SurveyedPoint, 'position'>> => {
  const named = agreed(rows, 'name', ({ cells }) => [cells[columns.name]].find(Boolean))
  const role = agreed(rows, 'role', ({ cells }) => roleNamed(cells[columns.role]))
  const deviations = agreed(rows, 'accuracy', (row) => columns.deviationsOf(row) as Vec3 | undefined)
  if (E.isLeft(named)) return named
  if (E.isLeft(role)) return role
  if (E.isLeft(deviations)) return deviations
  const name = named.right ?? `line ${rows[0]!.line}`
  const marks = marksIn(name, rows, ({ cells, rest }) => ({
    camera: cells[columns.image]!,
    pixel: Vec2.add(rest as Vec2.Vec2, columns.shift),
  }))
  if (E.isLeft(marks)) return marks
  return E.right({
    name,
    role: role.right ?? (CHECK_NAME.test(name) ? 'check' : 'control'),
    marks: marks.right,
    ...(deviations.right && { deviations: deviations.right }),
  })
}

const pointsIn = (rows: readonly Measurement[], columns: Columns): E.Either<TableError, ControlTable['points']> => {
  const byPlace = new Map<string, Measurement[]>()
  for (const row of rows) addTo(byPlace, String(row.point), row)
  const [points, lines] = [new Map<Measurement, Omit<SurveyedPoint, 'position'>>(), new Map<string, number>()]
  for (const own of byPlace.values()) {
    const [point, first] = [pointOf(own, columns), own[0]!]
    if (E.isLeft(point)) return point
    const { name } = point.right
    if (lines.has(name))
      return refuseAt(first.line, 'contradiction', `${quote(name)} has another place on line ${lines.get(name)!}`)
    lines.set(name, first.line)
    points.set(first, point.right)
  }
  return E.right(points)
}

/** The header that names a place and a pixel, as the columns of those five, and the rows below it. */
const headerIn = (bytes: Uint8Array, crs: Crs | undefined) => {
  const { match } = placeColumns(!!crs || namesDegrees(bytes, {}), crs, 'pixel')
  return samplesOf(headOf(bytes))
    .flatMap(({ rows }) => rows.map(({ cells }, i) => ({ cells, columns: match(cells), below: rows.slice(i + 1) })))
    .find(({ columns }) => columns.every(({ length }) => length > 0))
}

/** Whether a table holds control points, and not the positions of cameras. It `hasSystem` if a line names one. */
export const holdsControl = (bytes: Uint8Array, hasSystem: boolean, crs: Crs | undefined): boolean => {
  const header = headerIn(bytes, crs)
  if (!header) {
    const rows = samplesOf(headOf(bytes)).flatMap((sample) => sample.rows)
    return hasSystem && rows.some(({ numbers, isComment }) => !isComment && numbers[4] === 4)
  }
  if (/^(pixel|im)/i.test(header.cells[header.columns[3]![0]!]!)) return true
  // An `x` or a `u` may be anything, but a control point has several rows.
  const places = header.below.map(({ cells }) => String(header.columns.slice(0, 3).map(([column]) => cells[column!])))
  return new Set(places).size <= 0.75 * places.length
}

/** Reads some UTF-8 bytes. A table with a `system` line and no header is a gcp_list.txt. */
export const readControlTable = (
  name: string,
  bytes: Uint8Array,
  system: SystemLine | undefined,
  crs: Crs | undefined,
  options: MeasurementOptions & MarkHints,
): E.Either<TableError, ControlTable> => {
  const text = system?.rest ?? bytes
  const isList = !!system && !options.columns && !headerIn(text, crs)
  const read = isList
    ? parseMeasurements(name, text, 'pixel and more', crs, { ...options, columns: ['1', '2', '3', '4', '5'] })
    : parseMeasurements(name, text, 'pixel', crs, options)
  if (E.isLeft(read)) return read
  const table = { ...read.right, rows: arrayOf(read.right.rows) }
  if (table.rows.length === 0) return E.left(table.skipped[0] ?? NO_ROWS)
  return E.flatMap((isList ? columnsOfList : columnsOfTable)(table, options), (columns) =>
    E.flatMap(
      soundRows(table.rows, (row) => faultOfRow(row, columns), options),
      ({ rows, skipped }) =>
        E.map((points: ControlTable['points']): ControlTable => ({
          ...table,
          ...(isList && !table.orderSource && { order: 'lon-lat', orderSource: 'format' }),
          ...(system && { crsSource: `${name}, line ${system.line}: the system` }),
          rows: [...points.keys()],
          points,
          skipped: [...table.skipped, ...skipped],
        }))(pointsIn(rows, columns)),
    ),
  )
}
