// Moves a model to the known positions of its cameras.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import { bulkOf } from '../../../estimate/spread.js'
import { bodyOf, moveOnto } from '../../../formats/control/moveOnto.js'
import { move } from '../../../formats/model/edit.js'
import { inWorldOf } from '../../../formats/model/place.js'
import type { Georeference } from '../../../formats/model/reconstruction.js'
import type { CameraFile } from '../../../formats/model/types.js'
import type { Similarity } from '../../../motion/Similarity.js'
import { statOf } from '../../../node/files/disk.js'
import { arrayOf } from '../../../numeric/indexed.js'
import type { Estimate } from '../../../solve/result.js'
import { count, listed } from '../../../text/wording.js'
import { listCameras } from '../../cameras/choosing.js'
import { BadData } from '../../failure.js'
import { type EstimateOptions, fitTable, type FittedTable, measurementsIn } from '../../measurements/fitTable.js'
import { type Placed, worldOf } from '../../measurements/places.js'
import { showRow, type TableText } from '../../measurements/table.js'
import { type Streams, warn } from '../../output/terminal.js'
import { type Naming, namingsOf, showColumn } from './nameColumn.js'
import type { Positions } from './photographs.js'

export interface PositionOptions extends EstimateOptions {
  readonly rigid?: boolean
  readonly nameColumn?: string
  /** The default threshold is this share of the positions' radius, and at least this distance. */
  readonly leeway?: readonly [share: number, least: number]
}

interface Found extends Estimate<Similarity> {
  readonly threshold: number
  /** The position in each row, in the world of the `georeference`. */
  readonly points: readonly Vec3[]
  readonly georeference?: Georeference
}

export interface FittedPositions extends FittedTable<Found> {
  readonly naming: Naming
}

/** The error of a phone's or a drone's GPS, in metres. */
const GPS_REACH = 10

export const isFolder = (path: string): boolean => statOf(path)?.isDirectory() ?? false

/** The positions in a table, or in the photographs of the folder at a path. */
export const readPositions = async (
  streams: Streams,
  source: TableText | string,
  options: PositionOptions,
): Promise<Positions> => {
  if (typeof source === 'string') return (await import('./photographs.js')).openPhotographs(streams, source, options)
  const { altitudes, geoid = altitudes === 'ellipsoid' ? 'none' : altitudes } = options
  const read = await measurementsIn(streams, source, 'nothing', { ...options, geoid })
  const table = { ...read, rows: arrayOf(read.rows) }
  if (read.datum?.kind !== 'unknown') return { table, geoid }
  // Receivers write either kind of height as `GPSAltitude`, so the model keeps the question open, as with photographs.
  const isOpen = geoid === undefined && !read.crs?.vertical
  return { table: { ...table, datum: undefined }, geoid, heights: isOpen ? 'unknown' : undefined }
}

/** The position of each camera of the file at `path`. */
export const centresOf = (path: string, { cameras }: CameraFile): Vec3[] =>
  cameras.map(({ camera }) => {
    if (camera.kind === 'rpc') throw new BadData(`${path}: an RPC has no position to align; "alidade fit" corrects one`)
    return camera.cameraToWorld.translation
  })

export const fitPositions = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  { table, geoid, heights }: Positions,
  given: PositionOptions,
): Promise<FittedPositions> => {
  const [options, noun, centres] = [{ ...given, geoid }, table.rowNoun ?? 'row', centresOf(path, file)]
  const namings = namingsOf(table, file.cameras, options.nameColumn)
  if (namings.length === 0)
    throw new BadData(`${table.name}: no ${noun} names a camera of ${path}, which has ${listCameras(file.cameras)}`)
  const usedAt = bodyOf(file)
  const fit = (choice: number, placed: Placed, trusted: readonly number[], maxUncertainty?: number) => {
    const { points: inWorld, georeference: world } = worldOf(table, placed, trusted)
    const points = arrayOf(inWorld)
    const georeference = world && { ...world, ...(heights && { heights }) }
    const { radius } = bulkOf(trusted.map((i) => points[i]!))
    const [share, least] = options.leeway ?? [1 / 20, 0]
    const { threshold = Math.max(share * radius || 0, least, table.isOnEarth ? GPS_REACH : Number.MIN_VALUE) } = options
    const from = arrayOf(placed.rows).map((row) => centres[namings[choice]!.cameras.get(row)!]!)
    const result = moveOnto(from, points, options.rigid, { threshold, usedAt, maxUncertainty })
    return E.map((found: Estimate<Similarity>): Found => ({ ...found, threshold, points, georeference }))(result)
  }
  const choices = namings.map(({ column, cameras }) => ({
    rows: [...cameras.keys()],
    column: showColumn(table, column),
  }))
  const warnOfStrays = async (choice: number): Promise<void> => {
    const strays = table.rows.filter((row) => !namings[choice]!.cameras.has(row))
    if (strays.length === 0) return
    const labels = strays.map((row) => (table.rowNoun ? showRow(table, row) : String(row.line)))
    await warn(streams, [
      `${table.name}: passed over ${count(strays.length, noun)} naming no one camera: ${table.rowNoun ? '' : 'line '}${listed(labels, { most: 8 })}`,
    ])
  }
  // They may be why the fit is refused, so they are told first where that can be done.
  if (choices.length === 1) await warnOfStrays(0)
  const settled = await fitTable(streams, table, { choices, fit }, options)
  if (choices.length > 1) await warnOfStrays(settled.choice)
  return { ...settled, naming: namings[settled.choice]! }
}

/** The model at the positions. What was surveyed on the Earth stays where it is there. */
export const movedTo = ({ found: { value, georeference } }: FittedPositions, file: CameraFile): CameraFile => {
  const moved = { ...move(value)(file), georeference }
  if (!(file.controlPoints && file.georeference && georeference)) return moved
  return { ...moved, controlPoints: inWorldOf(moved)({ ...file, points: undefined }).controlPoints }
}
