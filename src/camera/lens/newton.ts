// Undoes a distortion that has no inverse in closed form.
import type { Compiled } from 'lens:pure'
import { norm } from '../../algebra/norm.js'

const MOST_TRIALS = 256

/** Misses, as fractions of the target's radius: one that ends the search, and one that still counts as found. */
const EXACT = 1e-15
const FOUND = 1e-12

/**
 * Newton's method from the centre, with each step halved until it stays in the field and comes nearer. It replaces the
 * point in `io`, as an inverse in closed form does.
 */
export const undo = ({ forward, reachAt }: Compiled, numbers: readonly number[], io: Float64Array): boolean => {
  const targetU = io[0]!
  const targetV = io[1]!
  const size = norm(targetU, targetV)
  if (reachAt !== undefined && size > numbers[reachAt]!) return false
  let a = 0
  let b = 0
  let stepA = targetU
  let stepB = targetV
  let miss = size
  for (let trial = 0; trial < MOST_TRIALS && miss > EXACT * size; trial++) {
    if (a + stepA === a && b + stepB === b) break
    io[0] = a + stepA
    io[1] = b + stepB
    const isSeen = forward(numbers, io, 1)
    const gapU = targetU - io[0]
    const gapV = targetV - io[1]
    const nextMiss = norm(gapU, gapV)
    if (isSeen && nextMiss < miss) {
      const determinant = io[2]! * io[5]! - io[4]! * io[3]!
      a += stepA
      b += stepB
      stepA = (io[5]! * gapU - io[4]! * gapV) / determinant
      stepB = (io[2]! * gapV - io[3]! * gapU) / determinant
      miss = nextMiss
    } else {
      stepA /= 2
      stepB /= 2
    }
  }
  io[0] = a
  io[1] = b
  // Large coefficients that cancel leave more than one rounding's worth.
  return miss <= FOUND * size
}
