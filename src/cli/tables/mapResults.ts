// How places above the ellipsoid become the results that `--crs`, `--geoid` and `--dem` ask for.
import { tripleAt } from '../../algebra/triples.js'
import { describe } from '../../chain/check.js'
import { toSeaLevel } from '../../chain/make.js'
import type { Chain } from '../../chain/types.js'
import { heightsOf } from '../../earth/places.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { applier } from '../../fast/chain/apply.js'
import type { Quantity } from '../../table/head/columns.js'
import { placeIn } from '../../table/head/quantities.js'
import { nameOfLength } from '../../table/head/units.js'
import type { Solver } from '../../table/solve/solver.js'
import { inTurn } from './chains.js'
import type { Setting } from './setting.js'

const ABOVE_SEA: Quantity = { name: 'height_msl', unit: 'metres' }
const ABOVE_GROUND: Quantity = { name: 'height_above_ground', unit: 'metres' }

/** A height that is not metres above the ellipsoid says so in its title, for whatever reads it next. */
const resultsIn = ({ crs, mapSea }: Setting): readonly Quantity[] => {
  const [first, second, height] = placeIn(crs) as [Quantity, Quantity, Quantity]
  const unit = (height.size ?? 1) === 1 ? '' : `_${nameOfLength(height.size!)!}`
  return [first, second, { ...height, name: `${mapSea ? ABOVE_SEA.name : height.name}${unit}` }]
}

export const orOffTheMap = (why: string, { crs, sea, mapSea }: Setting = {}): string =>
  `${why}${crs ? ', or no place in the coordinate system' : ''}${(sea ?? mapSea) ? ', or no geoid there' : ''}`

/**
 * Adds to a solver the heights above some grids, and puts its places on the map. Its results start with a place, or with
 * what `toPlaces` makes one of.
 */
export const reported = (solver: Solver, setting: Setting, ground?: Terrain, toPlaces?: Chain): Solver => {
  const { crs, mapSea, geoid } = setting
  const added = (
    [
      [ABOVE_SEA, mapSea ? undefined : geoid, 'sea level'],
      [ABOVE_GROUND, ground, 'the ground'],
    ] as const
  ).filter(([, grid]) => grid)
  const toMap = inTurn(mapSea && toSeaLevel(mapSea), crs?.fromPlaces)
  const [onEarth, onMap, floors] = [
    toPlaces && applier(toPlaces),
    applier(toMap),
    added.map(([, grid]) => heightsOf(grid)),
  ]
  const [own, width] = [solver.results.length, solver.results.length + added.length]
  return {
    ...solver,
    whyUnsolved: orOffTheMap(solver.whyUnsolved, setting),
    repeats: added.length > 0 ? 0 : solver.repeats,
    results: [...resultsIn(setting), ...solver.results.slice(3), ...added.map(([quantity]) => quantity)],
    steps: [
      ...solver.steps,
      ...describe(inTurn(toPlaces)),
      ...added.map(([{ name }, , floor]) => `add the height above ${floor} as ${name}`),
      ...describe(toMap),
    ],
    solve: (values, results) => {
      const count = results.length / width
      const [found, places] = [
        { array: results.subarray(0, own * count), stride: own },
        { array: results, stride: width },
      ]
      solver.solve(values, found.array)
      onEarth?.(found, found)
      for (let row = count - 1; row >= 0 && own < width; row--) {
        results.copyWithin(width * row, own * row, own * (row + 1))
        const place = tripleAt(results.subarray(width * row), 0)
        floors.forEach((floor, i) => (results[width * row + own + i] = place[2] - floor(place)))
      }
      onMap(places, places)
    },
  }
}
