import { tripleAt } from '../../../algebra/triples.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import { type Footprint, footprintOf } from '../../../camera/terrain/footprint.js'
import { fromEcef } from '../../../earth/Geodetic.js'
import {
  COLLECTION_END,
  COLLECTION_START,
  collectionStartIn,
  type Outline,
  outlineOnMap,
  outlineThrough,
} from '../../../earth/geojson.js'
import { type Crs, METRES_PER_DEGREE } from '../../../earth/system.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { median } from '../../../numeric/median.js'
import { spacedIndices } from '../../../numeric/spacing.js'
import { count } from '../../../text/wording.js'
import { checkExtent } from '../../cameras/checkExtent.js'
import { chooseCameras, labelAt } from '../../cameras/choosing.js'
import { placedOnEarth } from '../../cameras/placeOnEarth.js'
import { openWithLens, type ReadingOptions } from '../../cameras/reading.js'
import { openEarth } from '../../earth/openEarth.js'
import { earthFlagIn, type EarthOptions } from '../../earth/options.js'
import { BadCall, BadData } from '../../failure.js'
import { print, type Streams, warn } from '../../output/terminal.js'

interface FootprintOptions extends ReadingOptions, EarthOptions {
  readonly height?: number
}

/** The middle one of the heights of a model's points. */
const heightOfPoints = ({ points }: CameraFile): number | undefined => {
  const positions = points?.positions ?? []
  const heights = spacedIndices(positions.length / 3, 1000).map((i) => fromEcef(tripleAt(positions, i))[2])
  return heights.length > 0 ? median(Float64Array.from(heights)) : undefined
}

const REMARKS: readonly (readonly [(footprint: Footprint) => boolean, string])[] = [
  [({ places }) => places.length < 3, 'no ground is seen, so there is no outline'],
  [
    ({ places, isClipped }) => isClipped && places.length >= 3,
    'a part of the image is sky, so the outline ends at the horizon',
  ],
  [
    ({ isGuessed }) => isGuessed,
    'a part of the outline is over a void or off the DEM, and lies at the middle height of the rest; --height gives another',
  ],
]

const outlineIn = (crs: Crs | undefined, places: readonly Vec3[], path: string): Outline => {
  const points = crs ? places.map(crs.fromDegrees) : places
  if (points.flat().some(Number.isNaN)) throw new BadData(`${path}: a part of an outline has no place in --crs`)
  return !crs || crs.metresPerUnit === METRES_PER_DEGREE ? outlineThrough(points) : outlineOnMap(points)
}

/** Runs `footprint`. */
export const run = async (streams: Streams, path: string, options: FootprintOptions): Promise<void> => {
  const flag = earthFlagIn(options)
  const file = placedOnEarth(path, await openWithLens(streams, path, { ...options, ignoring: ['axes'] }), 'a footprint')
  const chosen = chooseCameras(path, file.cameras, options.camera).map((index) => ({ ...file.cameras[index]!, index }))
  const cameras = chosen.map(({ camera }) => camera)
  for (const camera of cameras) checkExtent(path, camera)
  const { terrain, crs, geoid, isGeoidUsed, seaUnder } = await openEarth(streams, cameras, options)
  if (flag === '--geoid' && geoid && !isGeoidUsed && (options.height ?? options.crs ?? options.worldCrs) === undefined)
    throw new BadCall('--geoid says what --dem or --height is above, and neither is given')
  const { vertical } = crs ?? {}
  const given = options.height === undefined ? undefined : options.height * (vertical?.metresPerUnit ?? 1)
  const sea =
    given === undefined ? undefined : vertical ? await seaUnder('--crs', vertical.datum) : terrain ? undefined : geoid
  const ofPoints = heightOfPoints(file)
  const found = chosen.map(({ name, camera, index }) => {
    const height = given ?? (terrain ? undefined : camera.kind === 'rpc' ? camera.groundOffset[2] : ofPoints)
    if (!terrain && height === undefined)
      throw new BadCall(`${path} does not say how high the ground is; pass --dem or --height`)
    return {
      properties: { name, index, ...(!terrain && { height: options.height ?? height }) },
      ...footprintOf(camera, terrain, height, sea),
    }
  })
  for (const [test, remark] of REMARKS) {
    const [first, ...others] = found.filter(test)
    const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : ''
    if (first)
      await warn(streams, [`${path}, camera ${labelAt(file.cameras, first.properties.index)}${more}: ${remark}`])
  }
  const features = found.map(({ properties, places }) =>
    JSON.stringify({ type: 'Feature', properties, geometry: places.length >= 3 ? outlineIn(crs, places, path) : null }),
  )
  const start = crs ? collectionStartIn(crs.definition) : COLLECTION_START
  await print(streams, `${start}${features.join(',\n')}${COLLECTION_END}`.trimEnd().split('\n'))
}
