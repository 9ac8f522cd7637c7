// The loops of solve/sparse/loops.ts. `bind` takes the addresses of the columns, once for each problem.
import { addProduct, dot } from './cells'

let SIZES: usize, FIRSTS: usize, PLACES: usize, STARTS: usize, NEIGHBOURS: usize, TARGETS: usize, PAIRS: usize, PAIR_STARTS: usize
let VALUES: usize, SHIFT: usize, BATCH: usize, WEIGHTS: usize, SCRATCH: usize

export function bind(sizes: usize, firsts: usize, places: usize, starts: usize, neighbours: usize, targets: usize, pairs: usize, pairStarts: usize, values: usize, shift: usize, batch: usize, weights: usize, scratch: usize): void {
  SIZES = sizes; FIRSTS = firsts; PLACES = places; STARTS = starts; NEIGHBOURS = neighbours; TARGETS = targets; PAIRS = pairs; PAIR_STARTS = pairStarts
  VALUES = values; SHIFT = shift; BATCH = batch; WEIGHTS = weights; SCRATCH = scratch
}

@inline function item(column: usize, index: usize): usize { return load<usize>(column + 4 * index) }
@inline function number(at: usize, index: usize): f64 { return load<f64>(at + 8 * index) }
@inline function squareOf(row: usize, copy: usize): usize { return VALUES + 8 * (item(PLACES, row) + copy) }
@inline function rootOf(square: usize, size: usize): usize { return square + 8 * size * (size + 1) }
@inline function cellsOf(square: usize, size: usize): usize { return square + 8 * size * (2 * size + 1) }

export function accumulate(targets: usize, past: usize, count: usize, rows: usize, stride: usize, left: usize, height: usize, right: usize, width: usize): void {
  for (let i: usize = 0, at = BATCH; i < count; i++, at += 8 * rows * stride) {
    const to = item(TARGETS, targets + i)
    if (<i32>to >= 0) addProduct(VALUES + 8 * (to + past), number(WEIGHTS, i), rows, at + 8 * left, 8 * stride, height, at + 8 * right, 8 * stride, width)
  }
}

export function invert(start: usize, end: usize, copy: usize): i32 {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), square = squareOf(row, copy), root = rootOf(square, size), shift = SHIFT + 8 * item(FIRSTS, row)
    for (let j: usize = 0; j < size; j++) {
      const whole = number(square, j * size + j) + number(shift, j)
      let pivot = whole
      for (let i: usize = 0; i < j; i++) {
        let sum: f64 = 0
        for (let k: usize = 0; k <= i; k++) sum += number(root, k * size + i) * number(square, k * size + j)
        store<f64>(root + 8 * (i * size + j), sum)
        pivot -= sum * sum
      }
      if (!(pivot > 16 * f64.EPSILON * whole)) return <i32>row
      const scale = 1 / sqrt(pivot)
      store<f64>(root + 8 * (j * size + j), scale)
      for (let i: usize = 0; i < j; i++) {
        let sum: f64 = 0
        for (let k = i; k < j; k++) sum += number(root, i * size + k) * number(root, k * size + j)
        store<f64>(root + 8 * (i * size + j), -sum * scale)
      }
    }
  }
  return -1
}

export function eliminate(start: usize, end: usize, copy: usize, hasPairs: bool): void {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), first = item(STARTS, row), last = item(STARTS, row + 1)
    const square = squareOf(row, 0), root = rootOf(square, size), cells = cellsOf(square, size)
    memory.fill(SCRATCH, 0, squareOf(row + 1, 0) - cells)
    for (let i = first, a: usize = 0; i < last; i++) {
      const width = item(SIZES, item(NEIGHBOURS, i))
      addProduct(SCRATCH + a, 1, size, root, 8 * size, size, cells + a, 8 * width, width)
      a += 8 * size * width
    }
    for (let i = first, a = SCRATCH, pair = item(PAIR_STARTS, hasPairs ? row : 0); i < last; i++) {
      const height = item(SIZES, item(NEIGHBOURS, i))
      for (let j = i, b = a, stop = hasPairs ? last : i + 1; j < stop; j++) {
        const width = item(SIZES, item(NEIGHBOURS, j)), to = j == i ? item(PLACES, item(NEIGHBOURS, i)) : item(PAIRS, pair++)
        addProduct(VALUES + 8 * (to + copy), -1, size, a, 8 * height, height, b, 8 * width, width)
        b += 8 * size * width
      }
      a += 8 * size * height
    }
  }
}

export function divide(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const size = item(SIZES, row), root = rootOf(squareOf(row, copy), size), from = x + 8 * item(FIRSTS, row), to = y + 8 * item(FIRSTS, row)
    for (let j = size; j-- > 0; ) {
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

@inline function takeCell(cell: usize, height: usize, width: usize, from: usize, to: usize): void {
  for (const end = to + 8 * height; to < end; to += 8, cell += 8 * width) store<f64>(to, load<f64>(to) - dot(cell, from, 8 * width))
}

export function takeSquares(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++)
    takeCell(squareOf(row, copy), item(SIZES, row), item(SIZES, row), x + 8 * item(FIRSTS, row), y + 8 * item(FIRSTS, row))
}

export function takeCells(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const height = item(SIZES, row), to = y + 8 * item(FIRSTS, row), last = item(STARTS, row + 1)
    for (let i = item(STARTS, row), cell = cellsOf(squareOf(row, copy), height); i < last; i++) {
      const column = item(NEIGHBOURS, i), width = item(SIZES, column)
      takeCell(cell, height, width, x + 8 * item(FIRSTS, column), to)
      cell += 8 * height * width
    }
  }
}

export function takeTransposes(start: usize, end: usize, copy: usize, x: usize, y: usize): void {
  for (let row = start; row < end; row++) {
    const height = item(SIZES, row), from = x + 8 * item(FIRSTS, row), last = item(STARTS, row + 1)
    for (let i = item(STARTS, row), cell = cellsOf(squareOf(row, copy), height); i < last; i++) {
      const column = item(NEIGHBOURS, i), width = item(SIZES, column)
      addProduct(y + 8 * item(FIRSTS, column), -1, height, from, 8, 1, cell, 8 * width, width)
      cell += 8 * height * width
    }
  }
}
