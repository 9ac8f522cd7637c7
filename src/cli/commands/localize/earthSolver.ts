// `localize` with `--dem`, `--geoid` or `--crs`. It works on places above the ellipsoid, and converts at its two ends.
import { earthModelOf, levelLocalizer } from '../../../camera/terrain/areaSeen.js'
import type { Camera } from '../../../camera/types.js'
import type { Terrain } from '../../../earth/terrain/types.js'
import * as Fast from '../../../fast/camera/index.js'
import { loopOf } from '../../../fast/camera/job.js'
import { terrainLoop } from '../../../fast/camera/terrain.js'
import { byNames } from '../../../table/head/columns.js'
import { geodetic, namesIn, pixel, pixelNames, placeIn } from '../../../table/head/quantities.js'
import { type Solver, withinRange } from '../../../table/solve/solver.js'
import { reported, type Setting } from '../../tables/mapResults.js'
import type { OneCamera } from '../../tables/oneCamera.js'
import { localizeSolver } from './solver.js'

/** From pixels with heights, as the setting has those, to places. */
const heightLocalizer = (camera: Camera, { crs, sea }: Setting): Solver['solve'] => {
  const [{ localize }, unit] = [earthModelOf(camera), crs?.vertical?.metresPerUnit ?? 1]
  const onLevel = levelLocalizer(localize, sea)
  const loop = loopOf(3, 3, () => (item) => onLevel([item[0], item[1]], item[2] * unit))
  return (values, places) => {
    if (camera.kind === 'rpc' && !sea && unit === 1) Fast.localize(camera, values, places)
    else loop(places.length / 3, values, places)
  }
}

const groundLocalizer = ({ camera, height }: OneCamera, terrain: Terrain, setting: Setting): Solver['solve'] => {
  const [loop, atHeight] = [terrainLoop(camera, terrain), heightLocalizer(camera, setting)]
  return (pixels, places) => {
    loop(pixels.length / 2, pixels, places)
    for (let row = 0; height !== undefined && 3 * row < places.length; row++)
      if (Number.isNaN(places[3 * row]))
        atHeight(Float64Array.of(pixels[2 * row]!, pixels[2 * row + 1]!, height), places.subarray(3 * row, 3 * row + 3))
  }
}

export const localizeOnEarth = (operation: OneCamera, setting: Setting): Solver => {
  const { terrain, crs, sea, mapSea } = setting
  const plain = localizeSolver(operation)
  const count = terrain ? 2 : plain.inputs.length
  const taking = {
    inputs: [...pixel, placeIn(crs)[2]!].slice(0, count),
    match: byNames([...pixelNames, namesIn(crs)[2]!].slice(0, count)),
    results: geodetic,
  }
  const way: Partial<Solver> = terrain
    ? {
        constants: [],
        repeats: 0,
        withoutLast: undefined,
        solve: groundLocalizer(operation, terrain, setting),
        whyUnsolved: 'no ground: the ray meets a void or leaves the DEM (--height gives a height to fall back on)',
      }
    : { solve: heightLocalizer(operation.camera, setting), repeats: sea === mapSea ? plain.repeats : 0 }
  return reported(withinRange({ ...plain, ...taking, ...way }), setting)
}
