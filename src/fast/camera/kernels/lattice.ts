// Bicubic interpolation of a lattice of pixels. A vector is one pixel's x and y.
import { add, mul, plus } from './block'
import { STEP } from './layout'

@inline function blend(weights: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const first = plus(mul(a, v128.load64_splat(weights)), b, v128.load64_splat(weights, 8))
  return add(first, plus(mul(c, v128.load64_splat(weights, 16)), d, v128.load64_splat(weights, 24)))
}

@inline function blendAt(weights: usize, at: usize, step: usize): v128 {
  return blend(weights, v128.load(at), v128.load(at + step), v128.load(at + 2 * step), v128.load(at + 3 * step))
}

/**
 * Fills a row of cells, as `STEP` packed rows of float32 pixels. `nodes` has four packed rows, each of three more nodes than
 * there are cells, and `weights` has four numbers for each pixel of a step, then for each of the first three differences.
 */
export function fillCells(cells: usize, weights: usize, nodes: usize, out: usize): void {
  const nodeRow = 16 * (cells + 3), outRow = 8 * STEP * cells, lastWeights = weights + 32 * STEP
  do {
    let down = weights, row = out
    do {
      const a = blendAt(down, nodes, nodeRow), b = blendAt(down, nodes + 16, nodeRow)
      const c = blendAt(down, nodes + 32, nodeRow), d = blendAt(down, nodes + 48, nodeRow)
      // Along a row the cubic is stepped by its differences, which takes three sums for a pixel.
      let value = b, first = blend(lastWeights, a, b, c, d), second = blend(lastWeights + 32, a, b, c, d)
      const third = blend(lastWeights + 64, a, b, c, d)
      let at = row
      do {
        const next = add(value, first), nextFirst = add(first, second), nextSecond = add(second, third)
        v128.store64_lane(at, f32x4.demote_f64x2_zero(value), 0)
        v128.store64_lane(at, f32x4.demote_f64x2_zero(next), 0, 8)
        value = add(next, nextFirst)
        first = add(nextFirst, nextSecond)
        second = add(nextSecond, third)
      } while ((at += 16) < row + 8 * STEP)
      row += outRow
    } while ((down += 32) < lastWeights)
    nodes += 16
    out += 8 * STEP
  } while (--cells)
}
