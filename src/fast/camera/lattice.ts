// A map of pixels, at every pixel of an image. It is worked out on a lattice, and interpolated wherever that is smooth.
import type { Size } from '../../camera/Camera.js'
import { stripFiller } from './cells.js'
import { STEP } from './kernels/layout.js'

/** Replaces packed pixels by those that they map to. */
export type Mapping = (pixels: Float64Array) => void

/** A cubic is off by 3/128 of the fourth difference, and a bicubic by 2.25 times that. This keeps it within 0.0001 pixels. */
const MOST_DIFFERENCE = 1.5e-3

/** The kernel's float32 may be off by 1.5e-7 of the way from node to node, which counts as a difference of this share of it. */
const ROUNDING = 7e-6

/** The lattice has so many nodes before the first cell, and as many after the last. */
const MARGIN = 2

/** So many numbers are mapped at a time. A mapping's own arrays then stay in the cache. */
const BATCH = 4096

const mapInPlace = (mapping: Mapping, pixels: Float64Array): Float64Array => {
  for (let at = 0; at < pixels.length; at += BATCH) mapping(pixels.subarray(at, at + BATCH))
  return pixels
}

const latticeOf = (columns: number, rows: number): Float64Array => {
  const pixels = new Float64Array(2 * columns * rows)
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      pixels[at++] = STEP * (column - MARGIN)
      pixels[at++] = STEP * (row - MARGIN)
    }
  return pixels
}

/** Whether five numbers about `i` are smooth, and all there. */
const isSmooth = (nodes: Float64Array, i: number, step: number): boolean => {
  const difference =
    nodes[i - 2 * step]! + nodes[i + 2 * step]! - 4 * (nodes[i - step]! + nodes[i + step]!) + 6 * nodes[i]!
  return Math.abs(difference) + ROUNDING * Math.abs(nodes[i + step]! - nodes[i]!) <= MOST_DIFFERENCE
}

/** 1 for each cell that is not smooth, at its top left node. The nodes that are asked cover all sixteen that it is made from. */
const roughCells = (nodes: Float64Array, columns: number): Uint8Array => {
  const rough = new Uint8Array(nodes.length / 2)
  const mark = (node: number, above: number, below: number): void => {
    for (let at = node - above * columns; at <= node + below * columns; at += columns) rough[at] = rough[at - 1] = 1
  }
  for (let i = 4; i < nodes.length - 4; i++) if (!isSmooth(nodes, i, 2)) mark(i >> 1, 2, 1)
  for (let i = 4 * columns; i < nodes.length - 4 * columns; i++)
    if (!isSmooth(nodes, i, 2 * columns)) mark(i >> 1, 1, 0)
  return rough
}

/** Works out each pixel of some columns of a strip, whose first row is `top`. */
const redo = (mapping: Mapping, columns: readonly number[], top: number, width: number, strip: Float32Array): void => {
  const pixels = new Float64Array((strip.length / width) * columns.length)
  for (let at = 0, row = top; at < pixels.length; row++)
    for (const column of columns) {
      pixels[at++] = column
      pixels[at++] = row
    }
  const mapped = mapInPlace(mapping, pixels)
  for (let at = 0, start = 0; at < pixels.length; start += 2 * width)
    for (const column of columns) {
      strip[start + 2 * column] = mapped[at++]!
      strip[start + 2 * column + 1] = mapped[at++]!
    }
}

export const sampleSmooth = (mapping: Mapping, [width, height]: Size, out: Float32Array): void => {
  const nodesOver = (pixels: number): number => Math.ceil(pixels / STEP) + 1 + 2 * MARGIN
  const columns = nodesOver(width)
  const nodes = mapInPlace(mapping, latticeOf(columns, nodesOver(height)))
  const [isRough, fill] = [roughCells(nodes, columns), stripFiller(width, out)]
  for (let top = 0, first = MARGIN * columns + MARGIN; top < height; top += STEP, first += columns) {
    const strip = out.subarray(2 * width * top, 2 * width * (top + STEP))
    const rowAt = (start: number): Float64Array => nodes.subarray(2 * start, 2 * (start + columns - 1))
    fill(
      [-1, 0, 1, 2].map((row) => rowAt(first + row * columns - 1)),
      strip,
    )
    const rough: number[] = []
    for (let left = 0, node = first; left < width; left += STEP, node++)
      if (isRough[node]) for (let x = left; x < Math.min(left + STEP, width); x++) rough.push(x)
    if (rough.length > 0) redo(mapping, rough, top, width, strip)
  }
}
