// Inverting the squares of rows and eliminating them. Rows of three, which points have, get code of their own.
import { addStrip, mulAdd } from './cells'
import { cellsOf, FIRSTS, item, NEIGHBOURS, number, PAIR_STARTS, PAIRS, PLACES, rootOf, SCRATCH, SHIFT, SIZES, squareOf, STARTS, VALUES } from './columns'

const LEAST_PIVOT = 16 * f64.EPSILON

@inline function invertThree(square: usize, root: usize, shift: usize): bool {
  const a = load<f64>(square) + load<f64>(shift), b = load<f64>(square, 32) + load<f64>(shift, 8), c = load<f64>(square, 64) + load<f64>(shift, 16)
  const r0 = 1 / sqrt(a), l10 = load<f64>(square, 24) * r0, l20 = load<f64>(square, 48) * r0
  const second = b - l10 * l10, r1 = 1 / sqrt(second), l21 = (load<f64>(square, 56) - l20 * l10) * r1
  const third = c - l20 * l20 - l21 * l21, r2 = 1 / sqrt(third), r01 = -r0 * l10 * r1
  store<f64>(root, r0); store<f64>(root, r01, 8); store<f64>(root, -(r0 * l20 + r01 * l21) * r2, 16)
  store<f64>(root, r1, 32); store<f64>(root, -r1 * l21 * r2, 40)
  store<f64>(root, r2, 64)
  return a > LEAST_PIVOT * a && second > LEAST_PIVOT * b && third > LEAST_PIVOT * c
}

function invertAny(size: usize, square: usize, root: usize, shift: usize): bool {
  for (let j: usize = 0; j < size; j++) {
    const whole = number(square, j * size + j) + number(shift, j)
    let pivot = whole
    for (let i: usize = 0; i < j; i++) {
      let sum: f64 = 0
      for (let k: usize = 0; k <= i; k++) sum += number(root, k * size + i) * number(square, j * size + k)
      store<f64>(root + 8 * (i * size + j), sum)
      pivot -= sum * sum
    }
    if (!(pivot > LEAST_PIVOT * whole)) return false
    const scale = 1 / sqrt(pivot)
    store<f64>(root + 8 * (j * size + j), scale)
    for (let i: usize = 0; i < j; i++) {
      let sum: f64 = 0
      for (let k = i; k < j; k++) sum += number(root, i * size + k) * number(root, k * size + j)
      store<f64>(root + 8 * (i * size + j), -sum * scale)
    }
  }
  return true
}

export function invert(start: usize, end: usize, copy: usize): i32 {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), square = squareOf(row, copy), root = rootOf(square, size), shift = SHIFT + 8 * item(FIRSTS, row)
    if (!(size == 3 ? invertThree(square, root, shift) : invertAny(size, square, root, shift))) return <i32>row
  }
  return -1
}

// Z = Rᵀ·W is one matrix in the scratch, whose rows lie `stride` apart. Each cell of W is taken two columns at a time, so
// an odd one spills into the place of the next, which is written after it.

@inline function whitenThree(root: usize, cell: usize, first: usize, last: usize, stride: usize): void {
  const r00 = v128.load64_splat(root), r01 = v128.load64_splat(root, 8), r02 = v128.load64_splat(root, 16)
  const r11 = v128.load64_splat(root, 32), r12 = v128.load64_splat(root, 40), r22 = v128.load64_splat(root, 64)
  for (let i = first, z = SCRATCH; i < last; i++) {
    const bytes: usize = 8 * item(SIZES, item(NEIGHBOURS, i))
    let k: usize = 0
    do {
      const w0 = v128.load(cell + k), w1 = v128.load(cell + k + bytes), w2 = v128.load(cell + k + 2 * bytes)
      v128.store(z + k, f64x2.mul(r00, w0))
      v128.store(z + k + stride, mulAdd(r11, w1, f64x2.mul(r01, w0)))
      v128.store(z + k + 2 * stride, mulAdd(r22, w2, mulAdd(r12, w1, f64x2.mul(r02, w0))))
    } while ((k += 16) < bytes)
    cell += 3 * bytes
    z += bytes
  }
}

/** Fills Z up with zeros to a multiple of three rows. */
function whitenAny(size: usize, root: usize, cell: usize, first: usize, last: usize, stride: usize): void {
  memory.fill(SCRATCH + size * stride, 0, 2 * stride)
  for (let i = first, z = SCRATCH; i < last; i++) {
    const bytes: usize = 8 * item(SIZES, item(NEIGHBOURS, i))
    for (let j: usize = 0; j < size; j++)
      for (let k: usize = 0; k < bytes; k += 16) {
        let sum = f64x2.splat(0)
        for (let m: usize = 0; m <= j; m++) sum = mulAdd(v128.load64_splat(root + 8 * (m * size + j)), v128.load(cell + m * bytes + k), sum)
        v128.store(z + j * stride + k, sum)
      }
    cell += size * bytes
    z += bytes
  }
}

/** Takes from a cell the product of two runs of columns of three rows of Z. */
@inline function takeCell(to: usize, a: usize, end: usize, b: usize, bytes: usize, stride: usize): void {
  const minus = f64x2.splat(-1), slope: usize = a == b ? 48 : 0
  let rest = bytes
  for (; rest >= 48; rest -= 48, b += 48, a += slope, to += 48 + (slope >> 3) * bytes) addStrip(6, 3, to, bytes, minus, a, end, 0, b, stride)
  if (rest >= 24) { addStrip(3, 3, to, bytes, minus, a, end, 0, b, stride); rest -= 24; b += 24; to += 24 }
  if (rest == 16) addStrip(2, 3, to, bytes, minus, a, end, 0, b, stride)
  else if (rest == 8) addStrip(1, 3, to, bytes, minus, a, end, 0, b, stride)
}

function takePairs(a: usize, stride: usize, first: usize, last: usize, pair: usize, values: usize): void {
  const sizes = SIZES, neighbours = NEIGHBOURS
  for (let i = first; i < last; i++) {
    const end = a + 8 * item(sizes, item(neighbours, i)), stop = pair ? last : i + 1
    let to = item(PLACES, item(neighbours, i)), j = i, b = a
    while (true) {
      const bytes: usize = 8 * item(sizes, item(neighbours, j))
      takeCell(values + 8 * to, a, end, b, bytes, stride)
      if (++j == stop) break
      b += bytes
      to = load<usize>(pair)
      pair += 4
    }
    a = end
  }
}

export function eliminate(start: usize, end: usize, copy: usize, hasPairs: bool): void {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), first = item(STARTS, row), last = item(STARTS, row + 1)
    const square = squareOf(row, 0), root = rootOf(square, size), cells = cellsOf(square, size), bytes = squareOf(row + 1, 0) - cells
    const stride = (size == 3 ? bytes / 3 : bytes / size) + 8, pair: usize = hasPairs ? PAIRS + 4 * item(PAIR_STARTS, row) : 0
    if (size == 3) whitenThree(root, cells, first, last, stride)
    else whitenAny(size, root, cells, first, last, stride)
    for (let done: usize = 0; done < size; done += 3) takePairs(SCRATCH + done * stride, stride, first, last, pair, VALUES + 8 * copy)
  }
}
