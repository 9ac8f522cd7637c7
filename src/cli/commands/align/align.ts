import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import { type AlignmentOptions, rigid, similarity } from '../../../estimate/alignment.js'
import { move } from '../../../formats/model/edit.js'
import type { CameraFile } from '../../../formats/model/types.js'
import type { Rigid } from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { statOf } from '../../../node/files/disk.js'
import { spacedIndices } from '../../../numeric/spacing.js'
import type { Estimate, Result } from '../../../solve/result.js'
import { count, listed } from '../../../text/wording.js'
import { listCameras } from '../../cameras/choosing.js'
import { open } from '../../cameras/reading.js'
import { writerOf } from '../../cameras/writing.js'
import { BadData } from '../../failure.js'
import { type EstimateOptions, openMeasurements, fitTable } from '../../measurements/fitTable.js'
import { bulkOf, type Placed, worldOf } from '../../measurements/places.js'
import { heightRows, reportOf, showUncertainty, worldRows } from '../../measurements/report.js'
import { showRow } from '../../measurements/table.js'
import { print, type Streams, warn } from '../../output/terminal.js'
import { showSimilarity } from '../../output/wording.js'
import { namingsOf, showColumn } from './nameColumn.js'
import type { Positions } from './photographs.js'

interface AlignOptions extends EstimateOptions {
  readonly rigid?: boolean
  readonly nameColumn?: string
}

/** The error of a phone's or a drone's GPS, in metres. */
const GPS_REACH = 10

/** The cameras and the nearer half of the points. Strays, and a far background, are not what the model is used for. */
const bodyOf = (centres: readonly Vec3.Vec3[], { points }: CameraFile): Vec3.Vec3[] => {
  const positions = points?.positions ?? []
  const cloud = spacedIndices(positions.length / 3, 1000).map((i) => tripleAt(positions, i))
  const { middle, radius } = bulkOf(centres)
  const distanceOf = (point: Vec3.Vec3): number => Vec3.distance(point, middle)
  const near = cloud.filter((point) => point.every(Number.isFinite)).sort((a, b) => distanceOf(a) - distanceOf(b))
  return [...centres.filter((centre) => distanceOf(centre) <= 5 * radius), ...near.slice(0, near.length / 2)]
}

const withoutScale =
  (options: AlignmentOptions) =>
  (from: readonly Vec3.Vec3[], to: readonly Vec3.Vec3[]): Result<Similarity.Similarity> =>
    E.map((found: Estimate<Rigid>) => ({ ...found, value: Similarity.fromRigid(found.value) }))(
      rigid(options)(from, to),
    )

const openPositions = async (streams: Streams, path: string, options: AlignOptions): Promise<Positions> => {
  if (statOf(path)?.isDirectory()) return (await import('./photographs.js')).openPhotographs(streams, path, options)
  const { altitudes, geoid = altitudes === 'ellipsoid' ? 'none' : altitudes } = options
  const read = await openMeasurements(streams, path, false, { ...options, geoid })
  if (read.datum?.kind !== 'unknown') return { table: read, geoid }
  // Receivers write either kind of height as `GPSAltitude`, so the model keeps the question open, as with photographs.
  const isOpen = geoid === undefined && !read.crs?.vertical
  return { table: { ...read, datum: undefined }, geoid, heights: isOpen ? 'unknown' : undefined }
}

/** Runs `align`. */
export const run = async (
  streams: Streams,
  input: string,
  positions: string,
  output: string,
  given: AlignOptions,
): Promise<void> => {
  const write = writerOf(streams, [input, positions], output, given)
  const file = await open(streams, input, { ...given, altitudes: undefined, observations: true, ignoring: ['axes'] })
  const centres = file.cameras.map(({ camera }) => {
    if (camera.kind === 'rpc')
      throw new BadData(`${input}: an RPC has no position to align; "alidade fit" corrects one`)
    return camera.cameraToWorld.translation
  })
  const { table, geoid, heights } = await openPositions(streams, positions, given)
  const [options, noun] = [{ ...given, geoid }, table.rowNoun ?? 'row']
  const namings = namingsOf(table, file.cameras, options.nameColumn)
  if (namings.length === 0)
    throw new BadData(`${table.name}: no ${noun} names a camera of ${input}, which has ${listCameras(file.cameras)}`)
  const usedAt = bodyOf(centres, file)
  const fit = (choice: number, placed: readonly Placed[], trusted: readonly number[], maxUncertainty?: number) => {
    const { points, georeference } = worldOf(table, placed, trusted)
    const { radius } = bulkOf(trusted.map((i) => points[i]!))
    const { threshold = Math.max(radius / 20 || 0, table.isOnEarth ? GPS_REACH : Number.MIN_VALUE) } = options
    const from = placed.map(({ row }) => centres[namings[choice]!.cameras.get(row)!]!)
    const result = (options.rigid ? withoutScale : similarity)({ threshold, usedAt, maxUncertainty })(from, points)
    return E.map((found: Estimate<Similarity.Similarity>) => ({ ...found, threshold, georeference }))(result)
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
  const { value, uncertainty, georeference } = settled.found
  const unit = table.isOnEarth ? ' m' : ''
  const report = reportOf(settled, namings[settled.choice]!.column, unit, [
    ['Uncertainty', `${showUncertainty(uncertainty)}${unit} at the edge of the model (one standard deviation)`],
    ['Model', showSimilarity(value)],
    ...worldRows(georeference, file.georeference),
    ...heightRows(table, options, heights !== undefined),
  ])
  await print(streams, report)
  await print(streams, [
    (
      await write({
        ...move(value)(file),
        georeference: georeference && { ...georeference, ...(heights && { heights }) },
      })
    ).summary,
  ])
}
