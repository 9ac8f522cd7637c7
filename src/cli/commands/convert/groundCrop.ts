// The pixels that see an area of the ground.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Region } from '../../../camera/Camera.js'
import { heightAt } from '../../../camera/Terrain.js'
import { earthModelOf, likelyHeights } from '../../../camera/terrain/areaSeen.js'
import { type Area, areaOf, boxOf, eastward, latticeOf, outlineOf, showArea } from '../../../earth/area.js'
import { placesIn } from '../../../earth/geojson.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { readJson } from '../../../formats/syntax/json/read.js'
import { withDisk } from '../../../node/files/disk.js'
import { overlapOf } from '../../../node/rasters/raster.js'
import { placedOnEarth } from '../../cameras/placeOnEarth.js'
import { crsChosen } from '../../earth/crsAndGeoid.js'
import { openEarth } from '../../earth/openEarth.js'
import type { EarthOptions } from '../../earth/options.js'
import { BadCall, BadData, orThrow } from '../../failure.js'
import { print, type Streams } from '../../output/terminal.js'

/** A box, or the path of a GeoJSON file. */
export interface GroundCrop {
  readonly ground: Area | string
}

const areaIn = async (path: string): Promise<Area> => {
  const places = placesIn(orThrow(await withDisk((disk) => readJson(disk.streamAt(path)))))
  if (places.length > 0 && places.every(([, latitude]) => Math.abs(latitude!) <= 90)) return areaOf(places)
  throw new BadData(`${path}: this is no GeoJSON with longitudes and latitudes`)
}

const samplesOf = (area: Area): Vec2[] => [...outlineOf(area, 512), ...latticeOf(area, 65)]

const placesOf = async (streams: Streams, { ground }: GroundCrop, { crs }: EarthOptions): Promise<Vec2[]> => {
  if (typeof ground === 'string') return samplesOf(await areaIn(ground))
  if (crs !== undefined) return samplesOf(ground).map((await crsChosen(streams, crs)).toDegrees)
  const [, south, , north] = ground
  if (south < -90 || north > 90)
    throw new BadCall('--crop: an area is west,south,east,north in degrees, unless --crs is given')
  return samplesOf(eastward(ground))
}

/** Where the height of a place is not known, the window holds it at every height that is likely. */
export const regionOf = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  crop: GroundCrop,
  options: EarthOptions,
): Promise<Region> => {
  if (file.cameras.length !== 1)
    throw new BadCall(`an area on the ground is another window in each camera of ${path}; choose one with --camera`)
  const { camera } = placedOnEarth(path, file, 'an area on the ground').cameras[0]!
  if (camera.kind !== 'rpc' && options.dem === undefined)
    throw new BadCall(`${path} does not say how high the ground is; pass --dem`)
  const places = await placesOf(streams, crop, options)
  const { terrain } = await openEarth(streams, [camera], options, areaOf(places))
  const [{ project }, groundAt, likely] = [
    earthModelOf(camera),
    terrain && heightAt(terrain),
    terrain?.range ?? likelyHeights(camera),
  ]
  const pixels = places.flatMap((place) => {
    const height = groundAt && O.toUndefined(groundAt(place))
    return (height === undefined ? likely : [height]).map((level) => project([...place, level]) ?? [])
  })
  const [left, top, right, bottom] = boxOf(pixels).map(Math.round) as unknown as Area
  const window = overlapOf(
    [left, top, right + 1, bottom + 1],
    [0, 0, ...(camera.size ?? ([2 ** 31, 2 ** 31] as const))],
  )
  if (!window) throw new BadData(`${path}: the image does not see ${showArea(areaOf(places))}`)
  const region: Region = { origin: [window[0], window[1]], size: [window[2] - window[0], window[3] - window[1]] }
  await print(streams, [`Cut the image with: gdal_translate -srcwin ${[...region.origin, ...region.size].join(' ')}`])
  return region
}
