import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Camera from '../../../camera/Camera.js'
import { takesDegrees } from '../../../camera/modelOf.js'
import { fromEcef } from '../../../chain/make.js'
import * as Geodetic from '../../../earth/Geodetic.js'
import { byPairs } from '../../../table/head/columns.js'
import { cartesian, geodetic, pixel } from '../../../table/head/quantities.js'
import type { Solver } from '../../../table/solve/solver.js'
import { reported } from '../../tables/mapResults.js'
import type { Setting } from '../../tables/setting.js'

/** Triangulates with the cameras at these indices, in the coordinates of the whole set. */
const triangulator = (cameras: readonly Camera.Camera[], seen: readonly number[]) => {
  const subset = seen.map((i) => cameras[i]!)
  const triangulate = Camera.triangulate(subset)
  const toCommon = subset.every(takesDegrees) && !cameras.every(takesDegrees) ? Geodetic.toEcef : (point: Vec3) => point
  return (row: Float64Array): readonly number[] => {
    const found = triangulate(seen.map((i) => [row[2 * i]!, row[2 * i + 1]!]))
    return O.isSome(found) ? [...toCommon(found.value.point), found.value.residual] : [NaN, NaN, NaN, NaN]
  }
}

const intersector = (cameras: readonly Camera.Camera[]): Solver => ({
  constants: [],
  inputs: cameras.flatMap((_, i) => pixel.map(({ name, unit }) => ({ name: `${name}_${i + 1}`, unit }))),
  match: byPairs(cameras.length),
  allowsGaps: true,
  results: [...(cameras.every(takesDegrees) ? geodetic : cartesian), { name: 'residual', unit: 'pixels' }],
  repeats: 0,
  steps: [`find the point that best fits its pixels in those of the ${cameras.length} cameras that see it`],
  solve: (pixels, results) => {
    const triangulators = new Map<string, ReturnType<typeof triangulator>>()
    for (let i = 0; 4 * i < results.length; i++) {
      const row = pixels.subarray(2 * cameras.length * i)
      const seen = [...cameras.keys()].filter((camera) => !Number.isNaN(row[2 * camera]))
      const key = seen.join()
      if (!triangulators.has(key)) triangulators.set(key, triangulator(cameras, seen))
      results.set(triangulators.get(key)!(row), 4 * i)
    }
  },
  whyUnsolved: 'no position: it takes two rays that meet in front of their cameras',
})

export const triangulateSolver = (cameras: readonly Camera.Camera[], setting?: Setting): Solver =>
  setting
    ? reported(intersector(cameras), setting, setting.terrain, cameras.every(takesDegrees) ? undefined : fromEcef)
    : intersector(cameras)
