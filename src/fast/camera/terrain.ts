// Pixels on the ground. An RPC's arcs come from `patches.ts`, and a kernel follows them. The core's own code follows those that it leaves.
import { arcFollower, levelsOf } from '../../camera/terrain/arcs.js'
import { groundSeenBy } from '../../camera/terrain/sighting.js'
import type { Camera, Rpc } from '../../camera/types.js'
import { wrapLongitude } from '../../earth/Geodetic.js'
import { alongArc, CONTACT, newArc } from '../../earth/terrain/contact.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { type Items, type Job, operand, run } from '../runtime/index.js'
import { groundKernel } from './groundKernel.js'
import { loopOf } from './job.js'
import { patchesOf } from './patches.js'

/** In pixels and in metres, at the corners and the middle of the image. It leaves room for what lies between. */
const STRAY = 3e-4

const rpcLoop = (rpc: Rpc, terrain: Terrain): Job['plain'] => {
  const levels = levelsOf(rpc, terrain, STRAY)
  const [patches, follow, arc] = [patchesOf(rpc, levels, STRAY), arcFollower(terrain), newArc()]
  const [{ sightOf }, kernel] = [patches, groundKernel(terrain, levels, patches)]
  const isOneArc = levels.length === 3
  const places = isOneArc ? arc : new Float64Array(3 * levels.length)
  levels.forEach((height, level) => (places[3 * level + 2] = height))
  const followChain = (): boolean => {
    for (let start = 0; start + 9 <= places.length; start += 6) {
      for (let k = 0; k < 9; k++) arc[k] = places[start + k]!
      if (follow(arc)) return true
    }
    return false
  }
  const followPixel = (pixels: Float64Array, out: Float64Array, i: number): void => {
    sightOf(pixels, 2 * i, places)
    const t = (isOneArc ? follow(arc) : followChain()) ? arc[CONTACT]! : NaN
    for (let axis = 0; axis < 3; axis++) out[3 * i + axis] = alongArc(arc, axis, t)
  }
  return (count, pixels, out) => {
    kernel?.(count, pixels, out)
    for (let i = 0; i < count; i++) {
      if (!kernel || Number.isNaN(out[3 * i])) followPixel(pixels, out, i)
      if (Math.abs(out[3 * i]!) >= 180 && !terrain.isLocal) out[3 * i] = wrapLongitude(out[3 * i]!)
    }
  }
}

/** Made ready once, for many batches of packed pixels. */
export const terrainLoop = (camera: Camera, terrain: Terrain): Job['plain'] =>
  camera.kind === 'rpc'
    ? rpcLoop(camera, terrain)
    : loopOf(2, 3, () => {
        const groundOf = groundSeenBy(camera, terrain)
        return (pixel) => groundOf([pixel[0], pixel[1]])
      })

export const localizeOnTerrainJob = (camera: Camera, terrain: Terrain, pixels: Items, out: Items): Job => ({
  name: 'localizeOnTerrain',
  inputs: [operand('pixels', pixels, 2)],
  outputs: [operand('out', out, 3)],
  plain: terrainLoop(camera, terrain),
})

/**
 * `Terrain.localize` of each pixel, xy to a place, with NaN where that gives none. Within an RPC's image, a place projects to
 * within 0.001 pixels of its pixel.
 */
export const localizeOnTerrain = (camera: Camera, terrain: Terrain, pixels: Items, out: Items): void => {
  run(localizeOnTerrainJob(camera, terrain, pixels, out))
}
