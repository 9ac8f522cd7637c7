// The products of a batch of terms. Each strip is taken through the whole batch, so its shape is chosen only once.
import { addStrip } from './cells'
import { BATCH, TARGETS, VALUES, WEIGHTS } from './columns'

// The strip of the first term, as `addStrip` takes it. CORNER is for a cell at 0, and NEXT leads to the next term.
let CORNER: usize, DOWN: usize, A: usize, BYTES: usize, LAST: usize, B: usize, STRIDE: usize, NEXT: usize

@inline function addStrips(count: usize, depth: usize, targets: usize, end: usize): void {
  const corner = CORNER, down = DOWN, bytes = BYTES, stride = STRIDE, next = NEXT, onward: usize = LAST ? next : 0
  let a = A, b = B, last = LAST, weights = WEIGHTS
  do {
    const cell = load<i32>(targets)
    if (cell >= 0) addStrip(count, depth, corner + 8 * <usize>cell, down, v128.load64_splat(weights), a, a + bytes, last, b, stride)
    a += next; b += next; last += onward; weights += 8
  } while ((targets += 4) < end)
}

// Exported, so that they stay functions of their own, and an engine optimizes only those that a problem uses.
export function sixOfTwo(targets: usize, end: usize): void { addStrips(6, 2, targets, end) }
export function threeOfTwo(targets: usize, end: usize): void { addStrips(3, 2, targets, end) }
export function twoOfTwo(targets: usize, end: usize): void { addStrips(2, 2, targets, end) }
export function oneOfTwo(targets: usize, end: usize): void { addStrips(1, 2, targets, end) }
export function sixOfOne(targets: usize, end: usize): void { addStrips(6, 1, targets, end) }
export function threeOfOne(targets: usize, end: usize): void { addStrips(3, 1, targets, end) }
export function oneOfOne(targets: usize, end: usize): void { addStrips(1, 1, targets, end) }

/** Adds the widest strip of at most `width` columns that has a function, and gives its columns. */
@inline function addWidest(width: usize, isDeep: bool, targets: usize, end: usize): usize {
  if (width >= 6) { isDeep ? sixOfTwo(targets, end) : sixOfOne(targets, end); return 6 }
  if (width >= 3) { isDeep ? threeOfTwo(targets, end) : threeOfOne(targets, end); return 3 }
  if (width == 2 && isDeep) { twoOfTwo(targets, end); return 2 }
  isDeep ? oneOfTwo(targets, end) : oneOfOne(targets, end)
  return 1
}

export function accumulate(targets: usize, terms: usize, rows: usize, stride: usize, left: usize, height: usize, right: usize, width: usize): void {
  targets = TARGETS + 4 * targets
  DOWN = 8 * width; STRIDE = 8 * stride; NEXT = rows * STRIDE
  for (let row: usize = 0; row < rows; row += 2)
    for (let column: usize = 0; column < width; ) {
      const top: usize = left == right ? column : 0, at = BATCH + row * STRIDE
      CORNER = VALUES + 8 * (top * width + column)
      A = at + 8 * (left + top); BYTES = 8 * (height - top); LAST = left == right ? at + STRIDE - 8 : 0
      B = at + 8 * (right + column)
      column += addWidest(width - column, row + 1 < rows, targets, targets + 4 * terms)
    }
}
