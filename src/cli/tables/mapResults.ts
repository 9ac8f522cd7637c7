// How places above the ellipsoid become the results that `--crs`, `--geoid` and `--dem` ask for.
import { tripleAt } from '../../algebra/triples.js'
import { heightsOf, placeTo } from '../../earth/places.js'
import type { Crs } from '../../earth/system.js'
import type { Terrain } from '../../earth/terrain/types.js'
import type { Quantity } from '../../table/head/columns.js'
import { placeIn } from '../../table/head/quantities.js'
import { nameOfLength } from '../../table/head/units.js'
import type { Solver } from '../../table/solve/solver.js'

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

const ABOVE_SEA: Quantity = { name: 'height_msl', unit: 'metres' }
const ABOVE_GROUND: Quantity = { name: 'height_above_ground', unit: 'metres' }

/** A height that is not metres above the ellipsoid says so in its title, for whatever reads it next. */
const resultsIn = ({ crs, mapSea }: Setting): readonly Quantity[] => {
  const [first, second, height] = placeIn(crs) as [Quantity, Quantity, Quantity]
  const unit = (height.size ?? 1) === 1 ? '' : `_${nameOfLength(height.size!)!}`
  return [first, second, { ...height, name: `${mapSea ? ABOVE_SEA.name : height.name}${unit}` }]
}

export const orOffTheMap = (why: string, { crs, sea, mapSea }: Setting): string =>
  `${why}${crs ? ', or no place in the coordinate system' : ''}${(sea ?? mapSea) ? ', or no geoid there' : ''}`

/** Adds to a solver, whose results start with a place, the heights above some grids, and puts the place on the map. */
export const reported = (solver: Solver, setting: Setting, ground?: Terrain): Solver => {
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
        const place = tripleAt(results.subarray(own * row), 0)
        results.copyWithin(width * row, own * row, own * (row + 1))
        if (crs) results.set(onMap(place), width * row)
        floors.forEach((floor, i) => (results[width * row + own + i] = place[2] - floor(place)))
      }
    },
  }
}
