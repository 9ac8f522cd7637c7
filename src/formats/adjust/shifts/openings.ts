// The combinations of shifts that nothing measures. Without control, all the ground can move in three directions with
// every image following it. The curvature of the RPCs hides that from the solver, which would then let noise move the
// ground by hundreds of metres. So they are found for cameras whose rays are parallel, where they are exact, and held.
import { dot, type Vector } from '../../../numeric/dense.js'
import { symmetricEigenpairs } from '../../../numeric/eigen.js'
import { cofactorsOfRows } from '../../../numeric/leastSquares.js'
import type { Sighted, Target } from './sightings.js'

/** Each set of cameras counts once, so an eigenvalue is either of the order of 1 or a matter of rounding. */
const ROUNDING = 1e-9

/** Each is a unit vector, with x and y for each of the `free` cameras in turn. */
export const openingsOf = ({ ties, controls, slopes }: Sighted, free: readonly number[]): Vector[] => {
  const columns = new Map(free.map((camera, i) => [camera, 2 * i]))
  const information = Array.from({ length: 2 * free.length }, () => new Array<number>(2 * free.length).fill(0))
  const counted = new Set<string>()
  const add = ({ marks, isHeld, deviations }: Target): void => {
    const [cameras, isKnown] = [marks.map(({ camera }) => camera).sort((a, b) => a - b), isHeld || !!deviations]
    const key = `${String(isKnown)} ${cameras.join()}`
    if (counted.has(key)) return
    counted.add(key)
    const rows = cameras.flatMap((camera) => slopes[camera]!)
    const at = cameras.flatMap((camera) => [0, 1].map((axis) => (columns.get(camera) ?? NaN) + axis))
    // What a move of the point can explain says nothing of the shifts.
    const cofactors = isKnown ? undefined : cofactorsOfRows(rows, 0)
    const pulls = rows.map((row) => cofactors?.map((line) => dot(line, row)) ?? [0, 0, 0])
    for (const [i, first] of at.entries())
      for (const [j, second] of at.entries())
        if (first + second >= 0) information[first]![second]! += Number(i === j) - dot(pulls[i]!, rows[j]!)
  }
  for (const target of [...ties, ...controls]) add(target)
  return symmetricEigenpairs(information).flatMap(({ value, vector }) => (value < ROUNDING ? [vector] : []))
}
