// A table of measured places, read whole: an estimate needs every row before it can judge any.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { HeightDatum } from '../earth/datum.js'
import type { Crs } from '../earth/system.js'
import { indexed, type Indexed } from '../numeric/indexed.js'
import type { TableError } from './error.js'
import { byChoice, byNames, type Matcher, type Names } from './head/columns.js'
import type { Hints } from './head/layout.js'
import { cartesianNames, geodeticNames, metric, namesIn, pixel, pixelNames, placeIn } from './head/quantities.js'
import { headOf, type Sample, samplesOf } from './head/sample.js'
import type { Wanted } from './head/structure.js'
import { readColumns, type Table, type TableRow } from './read.js'
import type { RowColumns } from './rows.js'

/** Which of the first two numbers of a place comes first. On a map, `lon-lat` is the easting and then the northing. */
export type Order = 'lon-lat' | 'lat-lon'

export interface MeasurementOptions extends Hints {
  /** Whether the places are longitude, latitude and height, though no header says so. */
  readonly gps?: boolean
  readonly gpsOrder?: Order
}

export interface Measurement extends Pick<TableRow, 'line' | 'cells'> {
  readonly point: Vec3
  /** The numbers that follow the point's. */
  readonly rest: readonly number[]
}

/** A measurement that keeps nothing but its place in the columns, so that it is quick to make. */
class StoredMeasurement implements Measurement {
  constructor(
    private readonly rows: RowColumns,
    private readonly index: number,
  ) {}

  get line(): number {
    return this.rows.lineAt(this.index)
  }
  get cells(): readonly string[] {
    return this.rows.cellsAt(this.index)
  }
  get point(): Vec3 {
    const { rows, index } = this
    return [rows.numberAt(index, 0), rows.numberAt(index, 1), rows.numberAt(index, 2)]
  }
  get rest(): readonly number[] {
    return this.rows.numbersAt(this.index, 3)
  }
}

/** The rows that are read are made anew each time that they are asked for. To use them as keys, list them in an array. */
export interface Measurements<Rows extends Indexed<Measurement> = Indexed<Measurement>> {
  readonly name: string
  /** Whether the places are degrees or in `crs`, and not plain x, y and z. */
  readonly isOnEarth: boolean
  readonly crs?: Crs
  /** Where the table itself names that, for messages. */
  readonly crsSource?: string
  /** What the title of the heights says that they are above, and where it says so. */
  readonly datum?: HeightDatum
  readonly datumSource?: string
  /** The order of each `point`, if anything says. It has no source if only the titles `x` and `y` do. */
  readonly order?: Order
  readonly orderSource?: 'titles' | 'flag' | 'format'
  /** What its rows are, if they are no lines of a text. Each is then known by its first cell. */
  readonly rowNoun?: string
  readonly titles: readonly string[]
  /** The columns that hold no part of a place or a pixel, such as that of a name. */
  readonly otherColumns: readonly number[]
  /** In the order of their lines. */
  readonly rows: Rows
}

/** The same, with how it was read and what to warn of. */
export type ReadMeasurements<Rows extends Indexed<Measurement> = Indexed<Measurement>> = Measurements<Rows> &
  Omit<Table, 'rows'>

/** What a row has after its place. */
export type Following = 'nothing' | 'pixel' | 'pixel and more'

/** The columns of a place, and perhaps then of its pixel. */
export const placeColumns = (isOnEarth: boolean, crs: Crs | undefined, following: Following): Wanted => {
  const hasPixels = following !== 'nothing'
  const ofPoint = byNames(isOnEarth ? namesIn(crs) : cartesianNames)
  // `x` and `y` are the pixel's only where the point has other columns.
  const withPixel: Matcher = (header) => {
    const taken = ofPoint(header)
    return [...taken, ...byNames(pixelNames)(header.map((title, i) => (taken.flat().includes(i) ? '' : title)))]
  }
  const inputs = [...(isOnEarth ? placeIn(crs) : metric), ...(hasPixels ? pixel : [])]
  return { inputs, match: hasPixels ? withPixel : ofPoint, isRagged: following === 'pixel and more' }
}

/** The order in which a header names the first two of these, by their usual names or their others, among any chosen columns. */
const orderNamed = (samples: readonly Sample[], names: Names, which: 0 | 1, { columns }: Hints): Order | undefined => {
  const match = byNames(names.slice(0, 2).map((both) => [both[which], both[which]]))
  const chosen = (cells: readonly string[]): readonly string[] =>
    columns ? byChoice(columns.slice(0, 2))(cells).flatMap((found) => found.map((column) => cells[column]!)) : cells
  const found = samples
    .flatMap(({ rows }) => rows.map(({ cells }) => match(chosen(cells))))
    .find((both) => both.every(({ length }) => length > 0))
  return found && (columns && found[0]![0] === 1 ? 'lat-lon' : 'lon-lat')
}

const orderOf = (
  samples: readonly Sample[],
  names: Names | undefined,
  columns: readonly number[],
  options: MeasurementOptions,
): Pick<Measurements, 'order' | 'orderSource'> => {
  const titled = names ? orderNamed(samples, names, 0, options) : orderNamed(samples, cartesianNames, 1, options)
  if (titled) return { order: titled, orderSource: 'titles' }
  if (options.gpsOrder) return { order: options.gpsOrder, orderSource: 'flag' }
  // Nobody chooses the second column before the first without meaning it.
  const isMeant = columns[0]! > columns[1]! || orderNamed(samples, cartesianNames, 0, options)
  return isMeant ? { order: 'lon-lat' } : {}
}

/** Whether a header of these UTF-8 bytes names a longitude and a latitude. */
export const namesDegrees = (bytes: Uint8Array, hints: Hints): boolean =>
  !!orderNamed(samplesOf(headOf(bytes)), geodeticNames, 0, hints)

const areSmall = (rows: Indexed<Measurement>): boolean => {
  for (let i = 0; i < rows.length; i++) {
    const [x, y] = rows.at(i)!.point
    if (Math.max(Math.abs(x), Math.abs(y)) > 360) return false
  }
  return true
}

/** The table in some UTF-8 bytes. */
export const parseMeasurements = (
  name: string,
  bytes: Uint8Array,
  following: Following,
  crs: Crs | undefined,
  options: MeasurementOptions,
): E.Either<TableError, ReadMeasurements> => {
  const isOnEarth = !!crs || (options.gps ?? namesDegrees(bytes, options))
  return E.flatMap(readColumns(bytes, placeColumns(isOnEarth, crs, following), options), (read) => {
    const rows = indexed(read.rows.length, (i) => new StoredMeasurement(read.rows, i))
    const { columns, titles, datum, datumSource } = read.layout
    const order = orderOf(samplesOf(headOf(bytes)), isOnEarth ? namesIn(crs) : undefined, columns, options)
    // An order implies degrees, unless the numbers are too large for them.
    if (!isOnEarth && options.gps === undefined && order.orderSource === 'flag' && areSmall(rows))
      return parseMeasurements(name, bytes, following, crs, { ...options, gps: true })
    const otherColumns = Array.from({ length: read.rows.widest }, (_, i) => i).filter(
      (column) => !columns.includes(column),
    )
    return E.right({ ...read, name, isOnEarth, crs, datum, datumSource, ...order, titles, rows, otherColumns })
  })
}
