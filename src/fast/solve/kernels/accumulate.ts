// The products of a batch of terms. Each strip is taken through the whole batch, so its shape is chosen only once.
import { addStrip } from './cells'
import { BATCH, TARGETS, VALUES, WEIGHTS } from './columns'

/** `a`, `last` and `b` are those of the first term, and `next` leads to those of the next. */
@inline function addStrips(count: usize, depth: usize, targets: usize, terms: usize, corner: usize, down: usize, a: usize, bytes: usize, last: usize, b: usize, stride: usize, next: usize): void {
  const end = targets + 4 * terms, onward: usize = last ? next : 0
  let weights = WEIGHTS
  do {
    const cell = load<i32>(targets)
    if (cell >= 0) addStrip(count, depth, corner + 8 * <usize>cell, down, v128.load64_splat(weights), a, a + bytes, last, b, stride)
    a += next; b += next; last += onward; weights += 8
  } while ((targets += 4) < end)
}

@inline function addAnyStrips(count: usize, depth: usize, targets: usize, terms: usize, corner: usize, down: usize, a: usize, bytes: usize, last: usize, b: usize, stride: usize, next: usize): void {
  if (count > 5) addStrips(6, depth, targets, terms, corner, down, a, bytes, last, b, stride, next)
  else if (count > 3) addStrips(4, depth, targets, terms, corner, down, a, bytes, last, b, stride, next)
  else if (count == 3) addStrips(3, depth, targets, terms, corner, down, a, bytes, last, b, stride, next)
  else if (count == 2) addStrips(2, depth, targets, terms, corner, down, a, bytes, last, b, stride, next)
  else addStrips(1, depth, targets, terms, corner, down, a, bytes, last, b, stride, next)
}

export function accumulate(targets: usize, terms: usize, rows: usize, stride: usize, left: usize, height: usize, right: usize, width: usize): void {
  targets = TARGETS + 4 * targets; stride *= 8
  for (let row: usize = 0; row < rows; row += 2)
    for (let column: usize = 0, count: usize = 0; column < width; column += count) {
      count = width - column == 5 ? 3 : min<usize>(6, width - column)
      const top: usize = left == right ? column : 0, at = BATCH + row * stride
      const corner = VALUES + 8 * (top * width + column), a = at + 8 * (left + top), b = at + 8 * (right + column)
      const last: usize = left == right ? at + stride - 8 : 0
      if (row + 1 < rows) addAnyStrips(count, 2, targets, terms, corner, 8 * width, a, 8 * (height - top), last, b, stride, rows * stride)
      else addAnyStrips(count, 1, targets, terms, corner, 8 * width, a, 8 * (height - top), last, b, stride, rows * stride)
    }
}
