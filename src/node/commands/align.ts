import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { rigid, similarity } from '../../estimate/alignment.js'
import type { Estimate } from '../../estimate/result.js'
import { middleOf, radiusOf } from '../../estimate/spread.js'
import { baseName, uniqueKeys } from '../../formats/compare/matching.js'
import { move } from '../../formats/model/edit.js'
import type { NamedCamera } from '../../formats/model/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import * as Similarity from '../../motion/Similarity.js'
import { count, listed } from '../../text/wording.js'
import { BadData } from '../failure.js'
import { type Measurement, type Measurements, readMeasurements } from '../table/measurements.js'
import { print, type Streams, warn } from '../terminal.js'
import { showSimilarity } from '../wording.js'
import { listCameras } from './choosing.js'
import { type EstimateOptions, placesOf, reportOf, settled, worldRows } from './measured.js'
import { open } from './opening.js'
import { writerOf } from './writing.js'

export interface AlignOptions extends EstimateOptions {
  readonly rigid?: boolean
}

/** Finds the one camera that a cell of a row names, in full or else by its base name. */
const finderOf = (cameras: readonly NamedCamera[]): ((row: Measurement) => NamedCamera | undefined) => {
  const lookups = [(name: string) => name, baseName].map((keyOf) => {
    const indices = uniqueKeys(cameras, keyOf)
    return (label: string) => cameras[indices.get(keyOf(label.normalize())) ?? -1]
  })
  return ({ labels }) => lookups.flatMap((lookup) => labels.map(lookup)).find(Boolean)
}

/** The error of a phone's or a drone's GPS, in metres. */
const GPS_REACH = 10

/** A twentieth of how far the positions lie from their middle. */
const thresholdOf = (points: readonly Vec3[], { isGeodetic }: Measurements): number =>
  Math.max(radiusOf(points, middleOf(points)) / 20, isGeodetic ? GPS_REACH : Number.MIN_VALUE)

/** Runs `align`. */
export const align = async (
  streams: Streams,
  input: string,
  positions: string,
  output: string,
  options: AlignOptions,
): Promise<void> => {
  const write = writerOf(streams, [input, positions], output, options)
  const file = await open(streams, input, { ...options, observations: true })
  const all = await readMeasurements(streams, positions, false, options)
  const named = all.rows.map(finderOf(file.cameras))
  const table = { ...all, rows: all.rows.filter((_, i) => named[i]) }
  if (table.rows.length === 0)
    throw new BadData(`${all.name}: no row names a camera of ${input}, which has ${listCameras(file.cameras)}`)
  const strays = all.rows.filter((_, i) => !named[i]).map(({ line }) => String(line))
  if (strays.length > 0)
    await warn(streams, [
      `${all.name}: passed over ${count(strays.length, 'row')} naming no one camera: line ${listed(strays, { most: 8 })}`,
    ])
  const from = named
    .filter((one) => one !== undefined)
    .map(({ camera }) => {
      if (camera.kind === 'rpc')
        throw new BadData(`${input}: an RPC has no position to align; "alidade fit" corrects one`)
      return camera.cameraToWorld.translation
    })
  const { points, georeference } = placesOf(table)
  const { threshold = thresholdOf(points, table) } = options
  const unscaled = E.map((found: Estimate<Rigid>) => ({ ...found, value: Similarity.fromRigid(found.value) }))
  const found = settled(
    table,
    options.rigid ? unscaled(rigid({ threshold })(from, points)) : similarity({ threshold })(from, points),
  )
  const facts = [['Model', showSimilarity(found.value)], ...worldRows(georeference)]
  await print(streams, reportOf(table, found, threshold, table.isGeodetic ? ' m' : '', facts))
  await print(streams, [(await write({ ...move(found.value)(file), georeference })).summary])
}
