// A table of measured places, read whole: an estimate needs every row before it can judge any.
import type { Vec3 } from '../../algebra/Vec3.js'
import { type Streams, warn } from '../terminal.js'
import { byChoice, byNames, type Matcher } from './columns.js'
import { faultAt } from './fault.js'
import type { TableInput } from './input.js'
import { headLength, type Hints, readHead } from './layout.js'
import { withTable } from './opening.js'
import { cartesianNames, geodetic, geodeticNames, metric, pixel, pixelNames } from './quantities.js'
import { ReadBuffer } from './readBuffer.js'
import { rowReader } from './row.js'
import { samplesOf } from './sample.js'
import { lengthOfLines, Scanner } from './scanner.js'
import type { Wanted } from './structure.js'

export interface MeasurementOptions extends Hints {
  readonly skipBad?: boolean
  /** Whether the places are longitude, latitude and height, though no header says so. */
  readonly gps?: boolean
}

export interface Measurement {
  readonly line: number
  readonly point: Vec3
  /** The numbers that follow the point's. */
  readonly rest: readonly number[]
  /** The row's other cells, such as a name. */
  readonly labels: readonly string[]
}

export interface Measurements {
  readonly name: string
  readonly isGeodetic: boolean
  readonly rows: readonly Measurement[]
}

const MOST_MEGABYTES = 64

const wantedOf = (isGeodetic: boolean, hasPixels: boolean): Wanted => {
  const ofPoint = byNames(isGeodetic ? geodeticNames : cartesianNames)
  // `x` and `y` are the pixel's only where the point has other columns.
  const withPixel: Matcher = (header) => {
    const taken = ofPoint(header)
    return [...taken, ...byNames(pixelNames)(header.map((title, i) => (taken.flat().includes(i) ? '' : title)))]
  }
  const inputs = [...(isGeodetic ? geodetic : metric), ...(hasPixels ? pixel : [])]
  return { inputs, match: hasPixels ? withPixel : ofPoint, allowsGaps: false }
}

/** Whether a header names a longitude and a latitude, among the chosen columns if there are any. */
const namesDegrees = (head: Buffer, { columns }: Hints): boolean => {
  const match = byNames(geodeticNames.slice(0, 2).map(([usual]) => [usual, usual]))
  const chosen = (cells: readonly string[]): readonly string[] =>
    columns ? byChoice(columns)(cells).flatMap((found) => found.map((column) => cells[column]!)) : cells
  return samplesOf(head).some(({ rows }) =>
    rows.some(({ cells }) => match(chosen(cells)).every(({ length }) => length > 0)),
  )
}

const bytesOf = async (table: TableInput): Promise<Buffer> => {
  const unread = new ReadBuffer(table)
  while (!unread.isLast) {
    if ((table.length ?? table.position()) > MOST_MEGABYTES << 20)
      throw faultAt(1, `a table of measurements may have ${MOST_MEGABYTES} MB at most`)
    await unread.fill()
  }
  return unread.bytes
}

const readAll = async (
  streams: Streams,
  table: TableInput,
  hasPixels: boolean,
  options: MeasurementOptions,
): Promise<Measurements> => {
  const bytes = await bytesOf(table)
  const head = bytes.length > headLength ? bytes.subarray(0, lengthOfLines(bytes.subarray(0, headLength))) : bytes
  const isGeodetic = options.gps ?? namesDegrees(head, options)
  const wanted = wantedOf(isGeodetic, hasPixels)
  const { layout, start, warning } = readHead(head, wanted, options)
  if (layout.datum?.kind === 'geoid')
    throw faultAt(1, 'the heights are above sea level; add the height of the geoid to them first')
  const scanner = new Scanner(bytes.subarray(start.bytes), layout.separator, layout.mark.charCodeAt(0))
  const readRow = rowReader(scanner, layout, wanted)
  const values = new Float64Array(wanted.inputs.length)
  const rows: Measurement[] = []
  const warnings = warning ? [warning] : []
  for (let line = start.lines + 1; scanner.next(); line = start.lines + scanner.lines + 1) {
    scanner.forget()
    if (scanner.count === 0 || scanner.isComment) continue
    const fault = readRow(values, 0)
    const [x = 0, y = 0, z = 0, ...rest] = values
    const cause =
      fault ?? (isGeodetic && Math.abs(y) > 90 ? `lat is ${y}; are longitude and latitude swapped?` : undefined)
    const cells = Array.from({ length: scanner.count }, (_, i) => scanner.text(scanner.first + i))
    if (cause === undefined)
      rows.push({ line, point: [x, y, z], rest, labels: cells.filter((_, i) => !layout.columns.includes(i)) })
    else if (options.skipBad) warnings.push(`line ${line}: skipped: ${cause}`)
    else throw faultAt(line, `${cause} (--skip-bad goes on past bad rows)`)
  }
  await warn(
    streams,
    warnings.map((text) => `${table.name}, ${text}`),
  )
  return { name: table.name, isGeodetic, rows }
}

/** Reads a table of places, each with its pixel if `hasPixels`. */
export const readMeasurements = (
  streams: Streams,
  path: string,
  hasPixels: boolean,
  options: MeasurementOptions,
): Promise<Measurements> =>
  withTable(streams, path, wantedOf(options.gps ?? false, hasPixels), options, (table) =>
    readAll(streams, table, hasPixels, options),
  )
