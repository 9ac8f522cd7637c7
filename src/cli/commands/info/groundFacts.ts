// What `info` says of the ground under a camera.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import { heightAt, type Terrain } from '../../../camera/Terrain.js'
import { sampleGround } from '../../../camera/terrain/footprint.js'
import type { Camera } from '../../../camera/types.js'
import { fromEcef } from '../../../earth/Geodetic.js'
import type { CameraFile } from '../../../formats/model/types.js'
import type { Line } from '../../../formats/summary/lines.js'
import { checkExtent } from '../../cameras/checkExtent.js'
import { placedOnEarth } from '../../cameras/placeOnEarth.js'
import { type Earth, openEarth } from '../../earth/openEarth.js'
import { earthFlagIn, type EarthOptions } from '../../earth/options.js'
import type { Streams } from '../../output/terminal.js'
import { section } from '../../output/wording.js'

/** Heights are metres above the ellipsoid. Each is absent where the files do not give it. */
export interface GroundFacts {
  /** What the middle of the image sees. */
  readonly centre?: Vec3
  readonly heightRange?: Vec2
  /** The share of the image that sees the terrain. */
  readonly coverage?: number
  readonly seaLevel?: number
  /** Of the camera itself. */
  readonly heightAboveGround?: number
}

const SAMPLES = 33

const groundFacts = (camera: Camera, { terrain, geoid }: Earth): GroundFacts => {
  const samples = terrain ? sampleGround(camera, terrain, SAMPLES) : []
  const heights = samples.flatMap((place) => (place ? [place[2]] : []))
  const centre = samples[samples.length >> 1]
  const own = camera.kind === 'rpc' ? camera.groundOffset : fromEcef(camera.cameraToWorld.translation)
  const heightOf = (grid: Terrain | undefined, place: Vec3): number | undefined =>
    grid && O.toUndefined(heightAt(grid)(place))
  const below = camera.kind === 'rpc' ? undefined : heightOf(terrain, own)
  return {
    centre,
    heightRange: heights.length > 0 ? [Math.min(...heights), Math.max(...heights)] : undefined,
    coverage: terrain && heights.length / samples.length,
    seaLevel: heightOf(geoid, centre ?? own),
    heightAboveGround: below === undefined ? undefined : own[2] - below,
  }
}

const groundLines = ({ centre, heightRange, coverage, seaLevel, heightAboveGround }: GroundFacts): Line[] => {
  const place = centre && `lon ${centre[0].toFixed(7)}, lat ${centre[1].toFixed(7)}, height ${centre[2].toFixed(2)} m`
  const range = heightRange?.map((height) => height.toFixed(0)).join(' to ')
  return [
    ...section('On the DEM', [coverage !== undefined && `${Math.floor(100 * coverage)}% of the image`]),
    ...section('Centre on it', [place]),
    ...section('Ground seen', [range && `about ${range} m above the ellipsoid`]),
    ...section('Sea level', [seaLevel !== undefined && `${seaLevel.toFixed(2)} m above the ellipsoid`]),
    ...section('Above ground', [heightAboveGround !== undefined && `${heightAboveGround.toFixed(2)} m`]),
  ]
}

/** The facts of the camera at an index, as data and as lines. */
export interface Ground {
  readonly facts: (index: number) => GroundFacts
  readonly lines: (index: number) => Line[]
}

export const groundOf = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  indices: readonly number[],
  options: EarthOptions,
): Promise<Ground> => {
  const { cameras } = placedOnEarth(path, file, earthFlagIn(options)!)
  const chosen = indices.map((index) => cameras[index]!.camera)
  if (options.dem !== undefined) for (const camera of chosen) checkExtent(path, camera)
  const earth = await openEarth(streams, chosen, options)
  const facts = (index: number): GroundFacts => groundFacts(cameras[index]!.camera, earth)
  return { facts, lines: (index: number): Line[] => groundLines(facts(index)) }
}
