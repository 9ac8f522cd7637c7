// For each pixel of an image that is to be made, the pixel of another image that shows the same thing.
import * as Vec3 from '../../algebra/Vec3.js'
import type { Size } from '../../camera/Camera.js'
import type { Camera, Pinhole } from '../../camera/types.js'
import { heightAtPosition, locator } from '../../earth/terrain/grid.js'
import type { Grid, Terrain } from '../../earth/terrain/types.js'
import { toEcef } from './geodetic.js'
import { type Mapping, sampleSmooth } from './lattice.js'
import { project, rays } from './projection.js'
import { terrainLoop } from './terrain.js'

const checkRoom = (name: string, size: Size | undefined, out: Float32Array): Size => {
  if (!size) throw new RangeError(`Fast.${name}: the camera has no size`)
  if (out.length === 2 * size[0] * size[1]) return size
  throw new RangeError(
    `Fast.${name}: out has ${out.length} numbers, but an image of ${size.join('×')} needs ${2 * size[0] * size[1]}`,
  )
}

const atOrigin = (camera: Pinhole): Pinhole => ({
  ...camera,
  cameraToWorld: { ...camera.cameraToWorld, translation: Vec3.zero },
})

/**
 * For each pixel of `from`, row by row, the x and y of the pixel of `to` that looks the same way, or NaN. It undistorts and
 * rectifies, and takes no notice of where the cameras are. It is within 0.0001 pixels, before rounding to float32.
 */
export const directionMap = <World extends string = string>(
  from: Pinhole<string, World>,
  to: Pinhole<string, NoInfer<World>>,
  out: Float32Array,
): void => {
  const target = atOrigin(to)
  let sights = new Float64Array()
  const mapping: Mapping = (pixels) => {
    if (sights.length < 3 * pixels.length) sights = new Float64Array(3 * pixels.length)
    const array = sights.subarray(0, 3 * pixels.length)
    rays(from, pixels, array)
    // The directions alone, packed, which the kernel takes far quicker than with a stride.
    for (let at = 0; 2 * at < array.length; at += 3) for (let k = 0; k < 3; k++) array[at + k] = array[2 * at + 3 + k]!
    project(target, array.subarray(0, array.length / 2), pixels)
  }
  sampleSmooth(mapping, checkRoom('directionMap', from.size, out), out)
}

/** `placeRow` turns a row's columns and its number, as pairs, into places. */
const mapRows = (
  [width, height]: Size,
  camera: Camera,
  terrain: Terrain,
  out: Float32Array,
  placeRow: (pixels: Float64Array, places: Float64Array) => void,
): void => {
  const [pixels, places] = [new Float64Array(2 * width).map((_, i) => i >> 1), new Float64Array(3 * width)]
  for (let row = 0; row < height; row++) {
    for (let at = 1; at < pixels.length; at += 2) pixels[at] = row
    placeRow(pixels, places)
    if (camera.kind !== 'rpc' && !terrain.isLocal) toEcef(places, places)
    project(camera, places, out.subarray(2 * width * row, 2 * width * (row + 1)))
  }
}

/** For each pixel of `from`, row by row, the x and y at which `to` has the ground that it sees, or NaN. */
export const groundMap = (from: Camera, to: Camera, terrain: Terrain, out: Float32Array): void => {
  const [size, localize] = [checkRoom('groundMap', from.size, out), terrainLoop(from, terrain)]
  mapRows(size, to, terrain, out, (pixels, places) => {
    localize(size[0], pixels, places)
  })
}

/** For each post of a grid, row by row, the x and y at which a camera has the ground there, or NaN. It orthorectifies. */
export const orthoMap = (
  { size, origin, spacing }: Pick<Grid, 'size' | 'origin' | 'spacing'>,
  camera: Camera,
  terrain: Terrain,
  out: Float32Array,
): void => {
  const [locate, positions] = [locator(terrain), new Float64Array(3 * size[0])]
  mapRows(checkRoom('orthoMap', size, out), camera, terrain, out, (pixels, places) => {
    for (let i = 0; i < size[0]; i++) {
      places[3 * i] = origin[0] + spacing[0] * i
      places[3 * i + 1] = origin[1] + spacing[1] * pixels[1]!
    }
    locate(places, positions, size[0])
    for (let at = 0; at < places.length; at += 3)
      places[at + 2] = heightAtPosition(terrain, positions[at]!, positions[at + 1]!)
  })
}
