// Bicubic interpolation of a lattice of pixels. A vector is one pixel's x and y.
import { add, all, mul, plus, sub } from './block'
import { STEP } from './layout'

/** Four nodes, one below another, by their weights. */
@inline function blend(weights: usize, at: usize, row: usize): v128 {
  const upper = plus(mul(v128.load(at), v128.load64_splat(weights)), v128.load(at + row), v128.load64_splat(weights, 8))
  const lower = mul(v128.load(at + 2 * row), v128.load64_splat(weights, 16))
  return add(upper, plus(lower, v128.load(at + 3 * row), v128.load64_splat(weights, 24)))
}

@inline function narrow(a: v128, b: v128): v128 {
  return f64x2.shuffle(f32x4.demote_f64x2_zero(a), f32x4.demote_f64x2_zero(b), 0, 2)
}

const T: f64 = 1.0 / STEP

/** A row of pixels. From `b` to `c` the cubic is stepped by its differences, which takes three sums for a pixel. */
function fillRow(weights: usize, nodes: usize, nodeRow: usize, at: usize, end: usize): void {
  let a = blend(weights, nodes, nodeRow), b = blend(weights, nodes + 16, nodeRow), c = blend(weights, nodes + 32, nodeRow)
  do {
    const d = blend(weights, nodes + 48, nodeRow), rise = sub(c, b), bend = sub(rise, sub(b, a))
    const twist = sub(sub(sub(d, c), rise), bend), third = mul(twist, all(T * T * T))
    let first = plus(plus(mul(rise, all(T)), bend, all((T * (T - 1)) / 2)), twist, all((T * (T * T - 1)) / 6))
    let second = plus(third, bend, all(T * T)), value = b
    const stop = at + 8 * STEP
    do {
      const first1 = add(first, second), second1 = add(second, third), value1 = add(value, first)
      const first2 = add(first1, second1), second2 = add(second1, third), value2 = add(value1, first1)
      const first3 = add(first2, second2), second3 = add(second2, third), value3 = add(value2, first2)
      v128.store(at, narrow(value, value1))
      v128.store(at, narrow(value2, value3), 16)
      value = add(value3, first3), first = add(first3, second3), second = add(second3, third)
    } while ((at += 32) < stop)
    a = b, b = c, c = d
    nodes += 16
  } while (at < end)
}

/**
 * Fills a row of cells, as `STEP` packed rows of float32 pixels. `nodes` has four packed rows, each of three more nodes than
 * there are cells, and `weights` has four numbers for each row of pixels.
 */
export function fillCells(cells: usize, weights: usize, nodes: usize, out: usize): void {
  const bytes = 8 * STEP * cells
  for (let row: usize = 0; row < <usize>STEP; row++, out += bytes) fillRow(weights + 32 * row, nodes, 16 * (cells + 3), out, out + bytes)
}
