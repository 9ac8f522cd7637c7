// The solvers for `--dem`, `--geoid` and `--crs`. Each works on places above the ellipsoid, and converts at its two ends.
import type { Vec3 } from '../../algebra/Vec3.js'
import { fromEcef } from '../../camera/Geodetic.js'
import { takesDegrees } from '../../camera/modelOf.js'
import { heightAtPosition, positionIn } from '../../camera/terrain/grid.js'
import type { Terrain } from '../../camera/terrain/types.js'
import type { Camera } from '../../camera/types.js'
import * as Fast from '../../fast/camera/index.js'
import { loopOf } from '../../fast/camera/job.js'
import { terrainLoop } from '../../fast/camera/terrain.js'
import type { Crs } from '../earth/crs.js'
import { earthModelOf } from '../earth/sight.js'
import type { Earth } from '../earth/terrain.js'
import { byNames, type Quantity } from './columns.js'
import type { Layout } from './layout.js'
import { geodetic, geodeticNames, mapNames, pixel, pixelNames } from './quantities.js'
import { type Operation, type Solver, solverOf } from './solver.js'

type OneCamera = Extract<Operation, { camera: unknown }>

const ABOVE_SEA: Quantity = { name: 'height_msl', unit: 'metres' }
const ABOVE_GROUND: Quantity = { name: 'height_above_ground', unit: 'metres' }

const UNUSED_GEOID = 'the geoid is not used, since no column is titled as above sea level, as height_msl is'

const quantitiesIn = (crs: Crs | undefined): readonly Quantity[] => {
  if (!crs || crs.isGeographic) return geodetic
  const unit = crs.metresPerUnit === 1 ? 'metres' : 'length'
  return [{ name: 'easting', unit }, { name: 'northing', unit }, geodetic[2]!]
}

/** The height of a grid at the place that some numbers start with. NaN if there is no grid. */
const heightsOf = (grid: Terrain | undefined): ((place: readonly number[]) => number) => {
  const positionOf = grid && positionIn(grid)
  return (place) => (positionOf ? heightAtPosition(grid, ...positionOf(place)) : NaN)
}

const placeAt = (numbers: Float64Array, at: number): Vec3 => [numbers[at]!, numbers[at + 1]!, numbers[at + 2]!]

/** Adds to a solver, whose results start with a place, the heights above some grids, and puts the place on the map. */
const reported = (
  solver: Solver,
  crs: Crs | undefined,
  grids: readonly (readonly [Quantity, Terrain | undefined])[],
): Solver => {
  const added = grids.filter(([, grid]) => grid)
  if (!crs && added.length === 0) return solver
  const [own, floors] = [solver.results.length, added.map(([, grid]) => heightsOf(grid))]
  const width = own + added.length
  return {
    ...solver,
    repeats: added.length > 0 ? 0 : solver.repeats,
    results: [...quantitiesIn(crs), ...solver.results.slice(3), ...added.map(([quantity]) => quantity)],
    solve: (values, results) => {
      const count = results.length / width
      solver.solve(values, results.subarray(0, own * count))
      for (let row = count - 1; row >= 0; row--) {
        const place = placeAt(results, own * row)
        results.copyWithin(width * row, own * row, own * (row + 1))
        if (crs) results.set(crs.fromDegrees(place), width * row)
        floors.forEach((floor, i) => (results[width * row + own + i] = place[2] - floor(place)))
      }
    },
  }
}

const projector = (operation: OneCamera, { terrain, geoid, crs }: Earth, isSeaLevel: boolean): Solver => {
  const { camera, height } = operation
  const plain = solverOf(terrain ? { ...operation, height: undefined } : operation)
  const [groundAt, seaAt] = [heightsOf(terrain), heightsOf(geoid)]
  let places = new Float64Array()
  return {
    ...plain,
    inputs: quantitiesIn(crs).slice(0, plain.inputs.length),
    match: byNames((crs?.isGeographic === false ? mapNames : geodeticNames).slice(0, plain.inputs.length)),
    isLastOptional: terrain !== undefined,
    solve: (values, pixels) => {
      places = values.slice()
      for (let at = 0; at < places.length; at += 3) {
        if (crs) places.set(crs.toDegrees(placeAt(places, at)), at)
        const place = placeAt(places, at)
        const level = Number.isNaN(place[2]) ? groundAt(place) : place[2] + (isSeaLevel ? seaAt(place) : 0)
        places[at + 2] = Number.isNaN(level) && Number.isNaN(place[2]) ? (height ?? NaN) : level
      }
      if (camera.kind !== 'rpc') Fast.toEcef(places, places)
      Fast.project(camera, places, pixels)
    },
    whyUnsolved: terrain
      ? `no height, over a void or off the DEM (--height gives one to fall back on), or ${plain.whyUnsolved}`
      : isSeaLevel
        ? `no geoid under it, or ${plain.whyUnsolved}`
        : plain.whyUnsolved,
    outside: plain.outside && { ...plain.outside, test: (_, at) => plain.outside!.test(places, at) },
    warning: geoid && !terrain && !isSeaLevel ? UNUSED_GEOID : undefined,
  }
}

/** From pixels with heights above the ellipsoid to places. */
const levelLocalizer = (camera: Camera): Solver['solve'] => {
  const { localize } = earthModelOf(camera)
  const loop = loopOf(3, 3, () => (item) => localize([item[0], item[1]], item[2]))
  return (values, places) => {
    if (camera.kind === 'rpc') Fast.localize(camera, values, places)
    else loop(places.length / 3, values, places)
  }
}

/** The same for heights above sea level, which is only known once the place is. It slopes so little that two more rounds settle it. */
const seaLocalizer = (camera: Camera, geoid: Terrain): Solver['solve'] => {
  const [localize, seaAt] = [levelLocalizer(camera), heightsOf(geoid)]
  return (values, places) => {
    const raised = values.slice()
    localize(raised, places)
    for (let round = 0; round < 2; round++) {
      for (let at = 0; at < raised.length; at += 3) raised[at + 2] = values[at + 2]! + seaAt(placeAt(places, at))
      localize(raised, places)
    }
  }
}

const groundLocalizer = (camera: Camera, terrain: Terrain, height: number | undefined): Solver['solve'] => {
  const [loop, { localize }] = [terrainLoop(camera, terrain), earthModelOf(camera)]
  return (pixels, places) => {
    loop(pixels.length / 2, pixels, places)
    for (let row = 0; height !== undefined && 3 * row < places.length; row++)
      if (Number.isNaN(places[3 * row]))
        places.set(localize([pixels[2 * row]!, pixels[2 * row + 1]!], height) ?? [], 3 * row)
  }
}

const localizer = (operation: OneCamera, { terrain, geoid, crs }: Earth, layout?: Layout): Solver => {
  const { camera, height } = operation
  const plain = solverOf(operation)
  const count = terrain ? 2 : plain.inputs.length
  const taking = {
    inputs: [...pixel, geodetic[2]!].slice(0, count),
    match: byNames([...pixelNames, geodeticNames[2]].slice(0, count)),
    results: geodetic,
  }
  const way: Partial<Solver> = terrain
    ? {
        constants: [],
        repeats: 0,
        withoutLast: undefined,
        solve: groundLocalizer(camera, terrain, height),
        whyUnsolved: 'no ground: the ray meets a void or leaves the DEM (--height gives a height to fall back on)',
      }
    : layout?.isSeaLevel
      ? { repeats: 0, solve: seaLocalizer(camera, geoid!), whyUnsolved: `${plain.whyUnsolved}, or the geoid` }
      : { solve: levelLocalizer(camera), warning: geoid && !layout?.hasHeader ? UNUSED_GEOID : undefined }
  // A table with no header keeps its three columns, for the programs that count them.
  return reported({ ...plain, ...taking, ...way }, crs, [
    [ABOVE_SEA, layout?.hasHeader && !layout.isSeaLevel ? geoid : undefined],
  ])
}

const triangulator = (operation: Extract<Operation, { cameras: unknown }>, { terrain, geoid, crs }: Earth): Solver => {
  const plain = solverOf(operation)
  const isEcef = !operation.cameras.every(takesDegrees)
  const solve: Solver['solve'] = (pixels, results) => {
    plain.solve(pixels, results)
    for (let at = 0; isEcef && at < results.length; at += 4) results.set(fromEcef(placeAt(results, at)), at)
  }
  return reported({ ...plain, solve, results: [...geodetic, ...plain.results.slice(3)] }, crs, [
    [ABOVE_SEA, geoid],
    [ABOVE_GROUND, terrain],
  ])
}

/** The cameras are RPCs, or have Earth-centred metres for their world. */
export const earthSolver = (operation: Operation, earth: Earth): Solver => {
  if (operation.verb === 'triangulate') return triangulator(operation, earth)
  const fittedTo = (layout?: Layout): Solver =>
    operation.verb === 'project'
      ? projector(operation, earth, layout?.isSeaLevel ?? false)
      : localizer(operation, earth, layout)
  return { ...fittedTo(), ...(earth.geoid && { seaLevel: true }), fittedTo }
}
