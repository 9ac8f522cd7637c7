import { fromEcef } from '../../camera/Geodetic.js'
import type { CameraFile } from '../../formats/model/types.js'
import { spacedIndices } from '../../numeric/spacing.js'
import { median } from '../../numeric/median.js'
import { count } from '../../text/wording.js'
import { type Footprint, footprintOf } from '../earth/footprint.js'
import { COLLECTION_END, COLLECTION_START, outlineThrough } from '../earth/geojson.js'
import { BadCall } from '../failure.js'
import { print, type Streams, warn } from '../terminal.js'
import { chooseCameras, labelAt } from './choosing.js'
import { openEarth, placedOnEarth } from './earth.js'
import { earthFlagIn, type EarthOptions } from './earthOptions.js'
import { open, type ReadingOptions } from './opening.js'

export interface FootprintOptions extends ReadingOptions, EarthOptions {
  readonly height?: number
}

/** The middle one of the heights of a model's points. */
const heightOfPoints = ({ points }: CameraFile): number | undefined => {
  const positions = points?.positions ?? []
  const heights = spacedIndices(positions.length / 3, 1000).map(
    (i) => fromEcef([positions[3 * i]!, positions[3 * i + 1]!, positions[3 * i + 2]!])[2],
  )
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

/** Runs `footprint`. */
export const footprint = async (streams: Streams, path: string, options: FootprintOptions): Promise<void> => {
  if (earthFlagIn(options) === '--geoid')
    throw new BadCall('--geoid needs --dem here, since --height is above the ellipsoid')
  const file = await placedOnEarth(path, await open(streams, path, options), 'a footprint')
  const chosen = chooseCameras(path, file.cameras, options.camera).map((index) => ({ ...file.cameras[index]!, index }))
  const { terrain } = await openEarth(
    streams,
    chosen.map(({ camera }) => camera),
    options,
  )
  const ofPoints = heightOfPoints(file)
  const found = chosen.map(({ name, camera, index }) => {
    const height = options.height ?? (terrain ? undefined : camera.kind === 'rpc' ? camera.groundOffset[2] : ofPoints)
    if (!terrain && height === undefined)
      throw new BadCall(`${path} does not say how high the ground is; pass --dem or --height`)
    return { properties: { name, index, ...(!terrain && { height }) }, ...footprintOf(camera, terrain, height) }
  })
  for (const [test, remark] of REMARKS) {
    const [first, ...others] = found.filter(test)
    const more = others.length > 0 ? ` and ${count(others.length, 'other')}` : ''
    if (first)
      await warn(streams, [`${path}, camera ${labelAt(file.cameras, first.properties.index)}${more}: ${remark}`])
  }
  const features = found.map(({ properties, places }) =>
    JSON.stringify({ type: 'Feature', properties, geometry: places.length >= 3 ? outlineThrough(places) : null }),
  )
  await print(streams, `${COLLECTION_START}${features.join(',\n')}${COLLECTION_END}`.trimEnd().split('\n'))
}
