// A table of measured places, read whole: an estimate needs every row before it can judge any.
import { tripleAt } from '../../algebra/triples.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { HeightDatum } from '../../earth/datum.js'
import type { Crs } from '../../earth/system.js'
import { byChoice, byNames, type Matcher, type Names } from '../../table/head/columns.js'
import type { Hints } from '../../table/head/layout.js'
import {
  cartesianNames,
  geodeticNames,
  metric,
  namesIn,
  pixel,
  pixelNames,
  placeIn,
} from '../../table/head/quantities.js'
import { headOf, type Sample, samplesOf } from '../../table/head/sample.js'
import type { Wanted } from '../../table/head/structure.js'
import { readTable, type Table, type TableRow } from '../../table/read.js'
import { quote } from '../../text/wording.js'
import { BadData } from '../failure.js'
import { type Streams, warn } from '../output/terminal.js'
import type { TableInput } from '../tables/input.js'
import { ReadBuffer } from '../tables/readBuffer.js'
import { orRefuse, warnOfSkipped } from '../tables/refusal.js'
import { withTable } from '../tables/withTable.js'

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

export interface Measurements {
  readonly name: string
  /** Whether the places are degrees or in `crs`, and not plain x, y and z. */
  readonly isOnEarth: boolean
  readonly crs?: Crs
  /** What the title of the heights says that they are above, and where it says so. */
  readonly datum?: HeightDatum
  readonly datumSource?: string
  /** The order of each `point`, if anything says. It has no source if only the titles `x` and `y` do. */
  readonly order?: Order
  readonly orderSource?: 'titles' | 'flag'
  /** What its rows are, if they are no lines of a text. Each is then known by its first cell. */
  readonly rowNoun?: string
  readonly titles: readonly string[]
  /** The columns that hold no part of a place or a pixel, such as that of a name. */
  readonly otherColumns: readonly number[]
  readonly rows: readonly Measurement[]
}

/** A row, for a message. */
export const showRow = ({ rowNoun }: Measurements, { line, cells }: Measurement): string =>
  rowNoun ? quote(cells[0]!) : `line ${line}`

const MOST_MEGABYTES = 64

const wantedOf = (isOnEarth: boolean, crs: Crs | undefined, hasPixels: boolean): Wanted => {
  const ofPoint = byNames(isOnEarth ? namesIn(crs) : cartesianNames)
  // `x` and `y` are the pixel's only where the point has other columns.
  const withPixel: Matcher = (header) => {
    const taken = ofPoint(header)
    return [...taken, ...byNames(pixelNames)(header.map((title, i) => (taken.flat().includes(i) ? '' : title)))]
  }
  const inputs = [...(isOnEarth ? placeIn(crs) : metric), ...(hasPixels ? pixel : [])]
  return { inputs, match: hasPixels ? withPixel : ofPoint }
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

const bytesOf = async (table: TableInput): Promise<Buffer> => {
  const unread = new ReadBuffer(table)
  while (!unread.isLast) {
    if ((table.length ?? table.position()) > MOST_MEGABYTES << 20)
      throw new BadData(`line 1: a table of measurements may have ${MOST_MEGABYTES} MB at most`)
    await unread.fill()
  }
  return unread.bytes
}

/** The table in its bytes, and what to warn of. */
const parse = (
  name: string,
  bytes: Uint8Array,
  hasPixels: boolean,
  crs: Crs | undefined,
  options: MeasurementOptions,
): Measurements & Pick<Table, 'skipped' | 'warning'> => {
  const samples = samplesOf(headOf(bytes))
  const isOnEarth = !!crs || (options.gps ?? !!orderNamed(samples, geodeticNames, 0, options))
  const { layout, skipped, warning, ...read } = orRefuse(readTable(bytes, wantedOf(isOnEarth, crs, hasPixels), options))
  const rows = read.rows.map(({ numbers, ...row }) => ({ ...row, point: tripleAt(numbers, 0), rest: numbers.slice(3) }))
  const { columns, titles, datum, datumSource } = layout
  const order = orderOf(samples, isOnEarth ? namesIn(crs) : undefined, columns, options)
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0)
  // --gps-order implies --gps, unless the numbers are too large for degrees.
  const areSmall = rows.every(({ point: [x, y] }) => Math.max(Math.abs(x), Math.abs(y)) <= 360)
  if (!isOnEarth && options.gps === undefined && order.orderSource === 'flag' && areSmall)
    return parse(name, bytes, hasPixels, crs, { ...options, gps: true })
  return {
    ...{ name, isOnEarth, crs, datum, datumSource, ...order, titles, rows, skipped, warning },
    otherColumns: Array.from({ length: width }, (_, i) => i).filter((column) => !columns.includes(column)),
  }
}

/** Reads a table of places, each with its pixel if `hasPixels`. */
export const readMeasurements = (
  streams: Streams,
  path: string,
  hasPixels: boolean,
  crs: Crs | undefined,
  options: MeasurementOptions,
): Promise<Measurements> =>
  withTable(streams, path, wantedOf(!!crs || !!options.gps, crs, hasPixels), options, async (table) => {
    const { skipped, warning, ...read } = parse(table.name, await bytesOf(table), hasPixels, crs, options)
    if (warning) await warn(streams, [`${table.name}, ${warning}`])
    await warnOfSkipped(streams, table.name, skipped)
    return read
  })
