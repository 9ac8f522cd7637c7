// The products of rows with vectors, three of a row's lines at a time.
import { combine, first, mulAdd, take, total } from './cells'
import { cellsOf, FIRSTS, item, NEIGHBOURS, number, rootOf, SIZES, squareOf, STARTS } from './columns'

@inline function divideThree(root: usize, from: usize, to: usize): void {
  const r00 = load<f64>(root), r01 = load<f64>(root, 8), r02 = load<f64>(root, 16), r11 = load<f64>(root, 32), r12 = load<f64>(root, 40), r22 = load<f64>(root, 64)
  const x0 = load<f64>(from), x1 = load<f64>(from, 8)
  const t0 = r00 * x0, t1 = r01 * x0 + r11 * x1, t2 = r02 * x0 + r12 * x1 + r22 * load<f64>(from, 16)
  store<f64>(to, r00 * t0 + r01 * t1 + r02 * t2); store<f64>(to, r11 * t1 + r12 * t2, 8); store<f64>(to, r22 * t2, 16)
}

export function divide(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), root = rootOf(squareOf(row, copy), size), from = x + 8 * item(FIRSTS, row), to = y + 8 * item(FIRSTS, row)
    if (size == 3) { divideThree(root, from, to); continue }
    for (let j: usize = 0; j < size; j++) {
      let sum: f64 = 0
      for (let k: usize = 0; k <= j; k++) sum += number(root, k * size + j) * number(from, k)
      store<f64>(to + 8 * j, sum)
    }
    for (let i: usize = 0; i < size; i++) {
      let sum: f64 = 0
      for (let k = i; k < size; k++) sum += number(root, i * size + k) * number(to, k)
      store<f64>(to + 8 * i, sum)
    }
  }
}

export function takeSquares(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), square = squareOf(row, copy), from = x + 8 * item(FIRSTS, row), to = y + 8 * item(FIRSTS, row)
    for (let i: usize = 0; i < size; i++) {
      let sum: f64 = 0
      for (let j: usize = 0; j < i; j++) sum += number(square, i * size + j) * number(from, j)
      for (let j = i; j < size; j++) sum += number(square, j * size + i) * number(from, j)
      take(to + 8 * i, sum)
    }
  }
}

/** For the `depth` lines from `line` of each cell of a row. */
@inline function takeLines(depth: usize, row: usize, cell: usize, height: usize, line: usize, x: usize, to: usize): void {
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0
  for (let i = item(STARTS, row), last = item(STARTS, row + 1); i < last; i++) {
    const column = item(NEIGHBOURS, i), bytes: usize = 8 * item(SIZES, column)
    let from = x + 8 * item(FIRSTS, column), at = cell + line * bytes
    for (const end = from + (bytes & ~15); from < end; from += 16, at += 16) {
      const v = v128.load(from)
      s0 = mulAdd(v128.load(at), v, s0)
      if (depth > 1) { s1 = mulAdd(v128.load(at + bytes), v, s1); s2 = mulAdd(v128.load(at + 2 * bytes), v, s2) }
    }
    if (bytes & 8) {
      const v = first(from, 1)
      s0 = mulAdd(first(at, 1), v, s0)
      if (depth > 1) { s1 = mulAdd(first(at + bytes, 1), v, s1); s2 = mulAdd(first(at + 2 * bytes, 1), v, s2) }
    }
    cell += height * bytes
  }
  take(to, total(s0))
  if (depth > 1) { take(to + 8, total(s1)); take(to + 16, total(s2)) }
}

export function takeCells(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const height = item(SIZES, row), cells = cellsOf(squareOf(row, copy), height), to = y + 8 * item(FIRSTS, row)
    let line: usize = 0
    for (; line + 3 <= height; line += 3) takeLines(3, row, cells, height, line, x, to + 8 * line)
    for (; line < height; line++) takeLines(1, row, cells, height, line, x, to + 8 * line)
  }
}

@inline function takeTransposedLines(depth: usize, row: usize, cell: usize, height: usize, line: usize, from: usize, y: usize): void {
  const x0 = f64x2.splat(-load<f64>(from)), x1 = depth > 1 ? f64x2.splat(-load<f64>(from, 8)) : x0, x2 = depth > 1 ? f64x2.splat(-load<f64>(from, 16)) : x0
  const pair: usize = depth > 1 ? 2 : 0, one: usize = depth > 1 ? 1 : 0
  for (let i = item(STARTS, row), last = item(STARTS, row + 1); i < last; i++) {
    const column = item(NEIGHBOURS, i), bytes: usize = 8 * item(SIZES, column)
    let to = y + 8 * item(FIRSTS, column), at = cell + line * bytes
    for (const end = to + (bytes & ~15); to < end; to += 16, at += 16)
      v128.store(to, combine(depth, v128.load(to), x0, x1, x2, v128.load(at), first(at + bytes, pair), first(at + 2 * bytes, pair)))
    if (bytes & 8) v128.store64_lane(to, combine(depth, first(to, 1), x0, x1, x2, first(at, 1), first(at + bytes, one), first(at + 2 * bytes, one)), 0)
    cell += height * bytes
  }
}

export function takeTransposes(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const height = item(SIZES, row), cells = cellsOf(squareOf(row, copy), height), from = x + 8 * item(FIRSTS, row)
    let line: usize = 0
    for (; line + 3 <= height; line += 3) takeTransposedLines(3, row, cells, height, line, from + 8 * line, y)
    for (; line < height; line++) takeTransposedLines(1, row, cells, height, line, from + 8 * line, y)
  }
}
