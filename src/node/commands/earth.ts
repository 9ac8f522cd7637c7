// What `--dem`, `--geoid` and `--crs` bring to a command.
import * as E from 'fp-ts/lib/Either.js'
import * as Geodetic from '../../camera/Geodetic.js'
import { takesDegrees } from '../../camera/modelOf.js'
import type { Camera } from '../../camera/types.js'
import type { CameraFile } from '../../formats/model/types.js'
import { type Area, widened } from '../earth/area.js'
import type { Crs } from '../earth/crs.js'
import { readGeoid } from '../earth/geoid.js'
import { ALL_HEIGHTS, areaSeenBy, likelyHeights } from '../earth/sight.js'
import { type Earth, loadTerrain } from '../earth/terrain.js'
import { BadCall, BadData } from '../failure.js'
import { type Streams, tell } from '../terminal.js'
import type { EarthOptions } from './earthOptions.js'

/** No other world puts a camera so far from its origin that, as Earth-centred metres, it lies above this height. */
const DEEPEST = -20_000

const isPlaced = (camera: Camera): boolean =>
  camera.kind === 'rpc' ? takesDegrees(camera) : Geodetic.fromEcef(camera.cameraToWorld.translation)[2] > DEEPEST

/** The file in an Earth-centred world. `need` is what it is wanted for. */
export const placedOnEarth = async (path: string, file: CameraFile, need: string): Promise<CameraFile> => {
  const placed = file.georeference ? (await import('./onEarth.js')).onEarth(file, file.georeference, 'ecef') : file
  if (placed.cameras.every(({ camera }) => isPlaced(camera))) return placed
  throw new BadData(`${path}: the model has no place on the Earth, which ${need} needs; "alidade align" gives it one`)
}

export const crsChosen = async (name: string): Promise<Crs> => {
  const found = await (await import('../earth/crs.js')).crsNamed(name)
  if (E.isLeft(found)) throw new BadCall(`--crs: ${found.left}`)
  return found.right
}

/** Reads what the options name, for what the cameras see, or else for an area. */
export const openEarth = async (
  streams: Streams,
  cameras: readonly Camera[],
  { dem, geoid, crs, demCrs }: EarthOptions,
  area?: Area,
): Promise<Earth> => {
  const map = crs === undefined ? undefined : await crsChosen(crs)
  const notes: string[] = []
  const note = (text: string): number => notes.push(`note: ${text}`)
  const terrain =
    dem === undefined
      ? undefined
      : await loadTerrain(dem, { cameras, area, geoid, crs: demCrs, tell: note }, 'give it with --dem-crs')
  await tell(streams, notes)
  const around = (): Area =>
    widened(area ?? areaSeenBy(cameras, cameras[0]!.kind === 'rpc' ? likelyHeights(cameras[0]!) : ALL_HEIGHTS), 1)
  return {
    terrain,
    crs: map,
    geoid: geoid === undefined || geoid === 'none' ? undefined : await readGeoid(geoid, around()),
  }
}
