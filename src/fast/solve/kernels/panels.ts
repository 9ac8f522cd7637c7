// The loops of numeric/sparse/panels.ts, two numbers of a dot product at a time. Their arguments are the same, and then
// come the addresses of the arrays that those index.
import { mulAdd, take, total } from './cells'

/** The byte offset of a listed row among the columns of the panel that is being worked on. */
@inline function placeOf(row: usize, indices: usize): usize { return 8 * load<usize>(indices + 4 * load<usize>(row)) }

/** The dot product of two runs of so many bytes. */
@inline function dot(a: usize, b: usize, bytes: usize): f64 {
  let even = f64x2.splat(0), odd = even, k: usize = 0
  for (; k + 32 <= bytes; k += 32) {
    even = mulAdd(v128.load(a + k), v128.load(b + k), even)
    odd = mulAdd(v128.load(a + k, 16), v128.load(b + k, 16), odd)
  }
  if (bytes & 16) even = mulAdd(v128.load(a + k), v128.load(b + k), even)
  if (bytes & 8) odd = mulAdd(v128.load64_zero(a + bytes - 8), v128.load64_zero(b + bytes - 8), odd)
  return total(f64x2.add(even, odd))
}

/** Takes the totals of three sums from a row, at three places. */
@inline function takeThree(row: usize, c0: usize, c1: usize, c2: usize, s0: v128, s1: v128, s2: v128): void {
  const pair = f64x2.add(f64x2.shuffle(s0, s1, 0, 2), f64x2.shuffle(s0, s1, 1, 3))
  const rest = f64x2.sub(v128.load64_lane(row + c1, v128.load64_zero(row + c0), 1), pair)
  v128.store64_lane(row + c0, rest, 0)
  v128.store64_lane(row + c1, rest, 1)
  take(row + c2, total(s2))
}

/** The first number of a run of odd length, or the first two of an even one. */
@inline function head(at: usize, isOdd: bool): v128 { return isOdd ? v128.load64_zero(at) : v128.load(at) }

/** Three rows at `a` times three at `b`. `to` holds the addresses of three rows of the target. */
@inline function tile(a: usize, b: usize, stride: usize, bytes: usize, isOdd: bool, to0: usize, to1: usize, to2: usize, columns: usize, indices: usize): void {
  let b0 = head(b, isOdd), b1 = head(b + stride, isOdd), b2 = head(b + 2 * stride, isOdd)
  let x = head(a, isOdd)
  let s00 = f64x2.mul(x, b0), s01 = f64x2.mul(x, b1), s02 = f64x2.mul(x, b2)
  x = head(a + stride, isOdd)
  let s10 = f64x2.mul(x, b0), s11 = f64x2.mul(x, b1), s12 = f64x2.mul(x, b2)
  x = head(a + 2 * stride, isOdd)
  let s20 = f64x2.mul(x, b0), s21 = f64x2.mul(x, b1), s22 = f64x2.mul(x, b2)
  const end = a + bytes
  a += isOdd ? 8 : 16
  b += isOdd ? 8 : 16
  do {
    b0 = v128.load(b); b1 = v128.load(b + stride); b2 = v128.load(b + 2 * stride)
    x = v128.load(a)
    s00 = mulAdd(x, b0, s00); s01 = mulAdd(x, b1, s01); s02 = mulAdd(x, b2, s02)
    x = v128.load(a + stride)
    s10 = mulAdd(x, b0, s10); s11 = mulAdd(x, b1, s11); s12 = mulAdd(x, b2, s12)
    x = v128.load(a + 2 * stride)
    s20 = mulAdd(x, b0, s20); s21 = mulAdd(x, b1, s21); s22 = mulAdd(x, b2, s22)
    a += 16
    b += 16
  } while (a < end)
  const c0 = placeOf(columns, indices), c1 = placeOf(columns + 4, indices), c2 = placeOf(columns + 8, indices)
  takeThree(to0, c0, c1, c2, s00, s01, s02)
  takeThree(to1, c0, c1, c2, s10, s11, s12)
  takeThree(to2, c0, c1, c2, s20, s21, s22)
}

export function update(source: usize, stride: usize, depth: usize, rows: usize, height: usize, count: usize, target: usize, width: usize, numbers: usize, indices: usize): void {
  source = numbers + 8 * source; target = numbers + 8 * target; rows = indices + 4 * rows; stride *= 8
  const tiledCount: usize = depth < 3 ? 0 : count - count % 3, tiledHeight: usize = tiledCount ? height - height % 3 : 0
  for (let i: usize = 0; i < tiledHeight; i += 3) {
    const a = source + i * stride, row = rows + 4 * i, end = min(tiledCount, i + 1)
    const to0 = target + width * placeOf(row, indices), to1 = target + width * placeOf(row + 4, indices), to2 = target + width * placeOf(row + 8, indices)
    let j: usize = 0
    if (depth & 1) do tile(a, source + j * stride, stride, 8 * depth, true, to0, to1, to2, rows + 4 * j, indices); while ((j += 3) < end)
    else do tile(a, source + j * stride, stride, 8 * depth, false, to0, to1, to2, rows + 4 * j, indices); while ((j += 3) < end)
  }
  // The rows and columns that fill no tile.
  for (let i = tiledCount < count ? tiledCount : tiledHeight; i < height; i++) {
    const to = target + width * placeOf(rows + 4 * i, indices)
    for (let j = i < tiledHeight ? tiledCount : 0; j < count; j++)
      take(to + placeOf(rows + 4 * j, indices), dot(source + i * stride, source + j * stride, 8 * depth))
  }
}

@inline function root(at: usize, square: f64): f64 {
  store<f64>(at, sqrt(square))
  return 1 / sqrt(square)
}

export function divide(at: usize, stride: usize, height: usize, count: usize, numbers: usize): void {
  stride *= 8
  const first = numbers + 8 * at, second = first + stride, third = second + stride, end = first + height * stride
  const scale0 = root(first, load<f64>(first))
  let l10: f64 = 0, l20: f64 = 0, l21: f64 = 0, scale1: f64 = 0, scale2: f64 = 0
  if (count > 1) {
    store<f64>(second, l10 = load<f64>(second) * scale0)
    scale1 = root(second + 8, load<f64>(second, 8) - l10 * l10)
  }
  if (count > 2) {
    store<f64>(third, l20 = load<f64>(third) * scale0)
    store<f64>(third, l21 = (load<f64>(third, 8) - l20 * l10) * scale1, 8)
    scale2 = root(third + 16, load<f64>(third, 16) - (l20 * l20 + l21 * l21))
  }
  for (let row = first + count * stride; row < end; row += stride) {
    const x0 = load<f64>(row) * scale0
    store<f64>(row, x0)
    if (count < 2) continue
    const x1 = (load<f64>(row, 8) - x0 * l10) * scale1
    store<f64>(row, x1, 8)
    if (count > 2) store<f64>(row, (load<f64>(row, 16) - (x0 * l20 + x1 * l21)) * scale2, 16)
  }
}

export function forward(at: usize, width: usize, rows: usize, height: usize, vector: usize, numbers: usize, indices: usize): void {
  rows = indices + 4 * rows; vector = numbers + 8 * vector
  const own = vector + 8 * load<usize>(rows), bytes = width * 8
  let row = numbers + 8 * at
  for (let k: usize = 0; k < bytes; k += 8, row += bytes)
    store<f64>(own + k, (load<f64>(own + k) - dot(row, own, k)) / load<f64>(row + k))
  for (let i = width; i < height; i++, row += bytes) take(vector + 8 * load<usize>(rows + 4 * i), dot(row, own, bytes))
}

/** Takes a multiple of a run of so many bytes from another. */
@inline function takeMultiple(to: usize, factor: f64, from: usize, bytes: usize): void {
  const minus = f64x2.splat(-factor)
  for (let k: usize = 0; k + 16 <= bytes; k += 16) v128.store(to + k, mulAdd(minus, v128.load(from + k), v128.load(to + k)))
  if (bytes & 8) take(to + bytes - 8, factor * load<f64>(from + bytes - 8))
}

export function backward(at: usize, width: usize, rows: usize, height: usize, vector: usize, numbers: usize, indices: usize): void {
  rows = indices + 4 * rows; vector = numbers + 8 * vector
  const own = vector + 8 * load<usize>(rows), bytes = width * 8
  let row = numbers + 8 * at + (height - 1) * bytes
  for (let i = height; i > width; i--, row -= bytes)
    takeMultiple(own, load<f64>(vector + 8 * load<usize>(rows + 4 * i - 4)), row, bytes)
  for (let k = bytes; k > 0; row -= bytes) {
    k -= 8
    const known = load<f64>(own + k) / load<f64>(row + k)
    store<f64>(own + k, known)
    takeMultiple(own, known, row, k)
  }
}
