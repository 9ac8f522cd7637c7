// `project` with `--dem`, `--geoid` or `--crs`. It works on places above the ellipsoid, and converts at its start.
import { tripleAt } from '../../../algebra/triples.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import { heightsOf, placeFrom } from '../../../earth/places.js'
import * as Fast from '../../../fast/camera/index.js'
import { byNames } from '../../../table/head/columns.js'
import { namesIn, placeIn } from '../../../table/head/quantities.js'
import type { Solver } from '../../../table/solve/solver.js'
import { orOffTheMap, type Setting } from '../../tables/mapResults.js'
import type { OneCamera } from '../../tables/oneCamera.js'
import { projectSolver } from './solver.js'

export const projectOnEarth = (operation: OneCamera, setting: Setting): Solver => {
  const [{ camera, height }, { terrain, crs, sea }] = [operation, setting]
  const plain = projectSolver(terrain ? { ...operation, height: undefined } : operation)
  const [groundAt, placeOf] = [heightsOf(terrain), placeFrom(crs, sea)]
  const onGround = (point: Vec3): Vec3 => {
    const place = placeOf([point[0], point[1], height ?? NaN])
    const level = groundAt(place)
    return Number.isNaN(level) ? place : [place[0], place[1], level]
  }
  let places = new Float64Array()
  return {
    ...plain,
    inputs: placeIn(crs).slice(0, plain.inputs.length),
    match: byNames(namesIn(crs).slice(0, plain.inputs.length)),
    isLastOptional: terrain !== undefined,
    solve: (values, pixels) => {
      places = new Float64Array(values.length)
      for (let row = 0; 3 * row < places.length; row++)
        places.set((terrain && Number.isNaN(values[3 * row + 2]) ? onGround : placeOf)(tripleAt(values, row)), 3 * row)
      if (camera.kind !== 'rpc') Fast.toEcef(places, places)
      plain.solve(places, pixels)
    },
    whyUnsolved: orOffTheMap(
      `${terrain ? 'no height, over a void or off the DEM (--height gives one to fall back on), or ' : ''}${plain.whyUnsolved}`,
      setting,
    ),
    outside: plain.outside && { ...plain.outside, test: (_, at) => plain.outside!.test(places, at) },
  }
}
