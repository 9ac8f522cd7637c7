// The outline of what a camera sees.
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { latticeOf } from '../../earth/area.js'
import { median } from '../../numeric/median.js'
import { borderOf, pixelAt } from '../border.js'
import type { Terrain } from '../Terrain.js'
import type { Camera } from '../types.js'
import { earthModelOf, levelLocalizer } from './areaSeen.js'
import { groundSeenBy } from './sighting.js'

export interface Footprint {
  /** Empty if the camera sees no ground. */
  readonly places: readonly Vec3[]
  /** Whether a part of the outline is off the terrain, with no height given for that. */
  readonly isGuessed: boolean
  /** Whether a part of the image is sky. */
  readonly isClipped: boolean
}

/** So many pixels across and down an image, row by row, and the ground that each sees. */
export const sampleGround = (camera: Camera, terrain: Terrain, count: number): (Vec3 | undefined)[] =>
  latticeOf([0, 0, 1, 1], count)
    .map((share) => pixelAt(camera, share))
    .map(groundSeenBy(camera, terrain))

const middleHeight = (camera: Camera, terrain: Terrain): number =>
  median(Float64Array.from(sampleGround(camera, terrain, 5).flatMap((place) => (place ? [place[2]] : []))))

/** It follows the terrain, and where there is none it lies at `height`, which is above `sea` if that is given. */
export const footprintOf = (
  camera: Camera,
  terrain: Terrain | undefined,
  height: number | undefined,
  sea?: Terrain,
): Footprint => {
  const localize = levelLocalizer(earthModelOf(camera).localize, height === undefined ? undefined : sea)
  const groundOf = terrain && groundSeenBy(camera, terrain)
  const level = height ?? middleHeight(camera, terrain!)
  const placeOf = (pixel: Vec2.Vec2): Vec3 | undefined => groundOf?.(pixel) ?? localize(pixel, level)
  const pixels = borderOf(camera, terrain ? 64 : 8)
  const found = pixels.map(placeOf)
  const anchor = [...[pixelAt(camera, [0.5, 0.5])].filter(placeOf), ...pixels.filter((_, i) => found[i])]
  if (anchor.length === 0) return { places: [], isGuessed: false, isClipped: true }
  const inside = Vec2.scale(1 / anchor.length)(anchor.reduce((sum, pixel) => Vec2.add(sum, pixel)))
  const lastBefore = (sky: Vec2.Vec2): Vec3 | undefined => {
    let share = 0
    for (let step = 0.5; step > 1e-4; step /= 2) if (placeOf(Vec2.lerp(inside, sky, share + step))) share += step
    return placeOf(Vec2.lerp(inside, sky, share))
  }
  return {
    places: found.map((place, i) => place ?? lastBefore(pixels[i]!)).filter((place) => place !== undefined),
    isGuessed: height === undefined && found.some((place, i) => place && !groundOf!(pixels[i]!)),
    isClipped: found.includes(undefined),
  }
}
