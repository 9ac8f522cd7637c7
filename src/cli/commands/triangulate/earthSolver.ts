// `triangulate` with `--dem`, `--geoid` or `--crs`. It works on places above the ellipsoid, and converts at its end.
import { tripleAt } from '../../../algebra/triples.js'
import { takesDegrees } from '../../../camera/modelOf.js'
import type { Camera } from '../../../camera/types.js'
import { fromEcef } from '../../../earth/Geodetic.js'
import { geodetic } from '../../../table/head/quantities.js'
import type { Solver } from '../../../table/solve/solver.js'
import { reported, type Setting } from '../../tables/mapResults.js'
import { triangulateSolver } from './solver.js'

export const triangulateOnEarth = (cameras: readonly Camera[], setting: Setting): Solver => {
  const plain = triangulateSolver(cameras)
  const isEcef = !cameras.every(takesDegrees)
  const solve: Solver['solve'] = (pixels, results) => {
    plain.solve(pixels, results)
    for (let at = 0; isEcef && at < results.length; at += 4)
      results.set(fromEcef(tripleAt(results.subarray(at), 0)), at)
  }
  return reported({ ...plain, solve, results: [...geodetic, ...plain.results.slice(3)] }, setting, setting.terrain)
}
