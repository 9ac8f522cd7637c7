// The addresses of the columns of solve/sparse/loops.ts, which `bind` takes once for each problem.

export let SIZES: usize, FIRSTS: usize, PLACES: usize, STARTS: usize, NEIGHBOURS: usize, TARGETS: usize, PAIRS: usize, PAIR_STARTS: usize
export let VALUES: usize, SHIFT: usize, BATCH: usize, WEIGHTS: usize, SCRATCH: usize

export function bind(sizes: usize, firsts: usize, places: usize, starts: usize, neighbours: usize, targets: usize, pairs: usize, pairStarts: usize, values: usize, shift: usize, batch: usize, weights: usize, scratch: usize): void {
  SIZES = sizes; FIRSTS = firsts; PLACES = places; STARTS = starts; NEIGHBOURS = neighbours; TARGETS = targets; PAIRS = pairs; PAIR_STARTS = pairStarts
  VALUES = values; SHIFT = shift; BATCH = batch; WEIGHTS = weights; SCRATCH = scratch
}

@inline export function item(column: usize, index: usize): usize { return load<usize>(column + 4 * index) }
@inline export function number(at: usize, index: usize): f64 { return load<f64>(at + 8 * index) }

// The parts of a row.
@inline export function squareOf(row: usize, copy: usize): usize { return VALUES + 8 * (item(PLACES, row) + copy) }
@inline export function rootOf(square: usize, size: usize): usize { return square + 8 * size * (size + 1) }
@inline export function cellsOf(square: usize, size: usize): usize { return square + 8 * size * (2 * size + 1) }
