// The solvers for `--dem`, `--geoid` and `--crs`. Each works on places above the ellipsoid, and converts at its two ends.
import type { Vec3 } from '../../algebra/Vec3.js'
import { takesDegrees } from '../../camera/modelOf.js'
import { earthModelOf, levelLocalizer } from '../../camera/terrain/areaSeen.js'
import type { Camera } from '../../camera/types.js'
import { fromEcef } from '../../earth/Geodetic.js'
import { heightsOf, placeFrom, placeTo } from '../../earth/places.js'
import type { Crs } from '../../earth/system.js'
import type { Terrain } from '../../earth/terrain/types.js'
import * as Fast from '../../fast/camera/index.js'
import { loopOf } from '../../fast/camera/job.js'
import { terrainLoop } from '../../fast/camera/terrain.js'
import { byNames, type Quantity } from '../../table/head/columns.js'
import { geodetic, namesIn, pixel, pixelNames, placeIn } from '../../table/head/quantities.js'
import { nameOfLength } from '../../table/head/units.js'
import { type Operation, type Solver, solverOf, withinRange } from './operation.js'

/** What lies between a table and the ellipsoid. */
export interface Setting {
  readonly terrain?: Terrain
  readonly crs?: Crs
  /** The geoid under the heights that are read. */
  readonly sea?: Terrain
  /** The geoid under the heights of `crs`, in which places are written. */
  readonly mapSea?: Terrain
  /** The geoid above which a second height is written. */
  readonly geoid?: Terrain
}

type OneCamera = Extract<Operation, { camera: unknown }>

const ABOVE_SEA: Quantity = { name: 'height_msl', unit: 'metres' }
const ABOVE_GROUND: Quantity = { name: 'height_above_ground', unit: 'metres' }

const placeAt = (numbers: Float64Array, at: number): Vec3 => [numbers[at]!, numbers[at + 1]!, numbers[at + 2]!]

/** A height that is not metres above the ellipsoid says so in its title, for whatever reads it next. */
const resultsIn = ({ crs, mapSea }: Setting): readonly Quantity[] => {
  const [first, second, height] = placeIn(crs) as [Quantity, Quantity, Quantity]
  const unit = (height.size ?? 1) === 1 ? '' : `_${nameOfLength(height.size!)!}`
  return [first, second, { ...height, name: `${mapSea ? ABOVE_SEA.name : height.name}${unit}` }]
}

const orOffTheMap = (why: string, { crs, sea, mapSea }: Setting): string =>
  `${why}${crs ? ', or no place in the coordinate system' : ''}${(sea ?? mapSea) ? ', or no geoid there' : ''}`

/** Adds to a solver, whose results start with a place, the heights above some grids, and puts the place on the map. */
const reported = (solver: Solver, setting: Setting, ground?: Terrain): Solver => {
  const { crs, mapSea, geoid } = setting
  const added = (
    [
      [ABOVE_SEA, mapSea ? undefined : geoid],
      [ABOVE_GROUND, ground],
    ] as const
  ).filter(([, grid]) => grid)
  const whyUnsolved = orOffTheMap(solver.whyUnsolved, setting)
  if (!crs && added.length === 0) return { ...solver, whyUnsolved }
  const [own, floors, onMap] = [solver.results.length, added.map(([, grid]) => heightsOf(grid)), placeTo(crs, mapSea)]
  const width = own + added.length
  return {
    ...solver,
    whyUnsolved,
    repeats: added.length > 0 ? 0 : solver.repeats,
    results: [...resultsIn(setting), ...solver.results.slice(3), ...added.map(([quantity]) => quantity)],
    solve: (values, results) => {
      const count = results.length / width
      solver.solve(values, results.subarray(0, own * count))
      for (let row = count - 1; row >= 0; row--) {
        const place = placeAt(results, own * row)
        results.copyWithin(width * row, own * row, own * (row + 1))
        if (crs) results.set(onMap(place), width * row)
        floors.forEach((floor, i) => (results[width * row + own + i] = place[2] - floor(place)))
      }
    },
  }
}

const projector = (operation: OneCamera, setting: Setting): Solver => {
  const [{ camera, height }, { terrain, crs, sea }] = [operation, setting]
  const plain = solverOf(terrain ? { ...operation, height: undefined } : operation)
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
      for (let at = 0; at < places.length; at += 3)
        places.set((terrain && Number.isNaN(values[at + 2]) ? onGround : placeOf)(placeAt(values, at)), at)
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

const localizer = (operation: OneCamera, setting: Setting): Solver => {
  const { terrain, crs, sea, mapSea } = setting
  const plain = solverOf(operation)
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

const triangulator = (operation: Extract<Operation, { cameras: unknown }>, setting: Setting): Solver => {
  const plain = solverOf(operation)
  const isEcef = !operation.cameras.every(takesDegrees)
  const solve: Solver['solve'] = (pixels, results) => {
    plain.solve(pixels, results)
    for (let at = 0; isEcef && at < results.length; at += 4) results.set(fromEcef(placeAt(results, at)), at)
  }
  return reported({ ...plain, solve, results: [...geodetic, ...plain.results.slice(3)] }, setting, setting.terrain)
}

/** The cameras are RPCs, or have Earth-centred metres for their world. */
export const earthSolver = (operation: Operation, setting: Setting): Solver => {
  if (operation.verb === 'triangulate') return triangulator(operation, setting)
  return (operation.verb === 'project' ? projector : localizer)(operation, setting)
}
