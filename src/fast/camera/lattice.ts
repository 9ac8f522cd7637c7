// A map of pixels, at every pixel of an image. It is worked out on a lattice, and interpolated wherever that is smooth.
import type { Size } from '../../camera/Camera.js'
import { stripFiller } from './cells.js'
import { STEP } from './kernels/layout.js'

/** From packed pixels to packed pixels. */
export type Mapping = (pixels: Float64Array, mapped: Float64Array) => void

/** A cubic is off by 3/128 of the fourth difference, and a bicubic by 2.25 times that. This keeps it within 0.0001 pixels. */
const MOST_DIFFERENCE = 1.5e-3

/** The lattice has so many nodes before the first cell, and as many after the last. */
const MARGIN = 2

const mappedBy = (mapping: Mapping, pixels: Float64Array): Float64Array => {
  const mapped = new Float64Array(pixels.length)
  mapping(pixels, mapped)
  return mapped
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

/** 1 for each node around which five nodes, `apart` in their numbering, are not smooth or not all there. */
const roughAlong = (nodes: Float64Array, apart: number): Uint8Array => {
  const [rough, step] = [new Uint8Array(nodes.length / 2), 2 * apart]
  for (let i = 2 * step; i < nodes.length - 2 * step; i++) {
    const difference =
      nodes[i - 2 * step]! + nodes[i + 2 * step]! - 4 * (nodes[i - step]! + nodes[i + step]!) + 6 * nodes[i]!
    if (!(Math.abs(difference) <= MOST_DIFFERENCE)) rough[i >> 1] = 1
  }
  return rough
}

/** Tests a cell, by the node at its top left. The nodes that are asked cover all sixteen that it is made from. */
const roughnessOf = (nodes: Float64Array, columns: number): ((node: number) => boolean) => {
  const [across, down] = [roughAlong(nodes, 1), roughAlong(nodes, columns)]
  return (node) => {
    let rough = down[node]! | down[node + 1]! | down[node + columns]! | down[node + columns + 1]!
    for (let at = node - columns; at <= node + 2 * columns; at += columns) rough |= across[at]! | across[at + 1]!
    return rough === 1
  }
}

/** Works out each pixel of some columns of a strip, whose first row is `top`. */
const redo = (mapping: Mapping, columns: readonly number[], top: number, width: number, strip: Float32Array): void => {
  const pixels = new Float64Array((strip.length / width) * columns.length)
  for (let at = 0, row = top; at < pixels.length; row++)
    for (const column of columns) {
      pixels[at++] = column
      pixels[at++] = row
    }
  const mapped = mappedBy(mapping, pixels)
  for (let at = 0, start = 0; at < pixels.length; start += 2 * width)
    for (const column of columns) {
      strip[start + 2 * column] = mapped[at++]!
      strip[start + 2 * column + 1] = mapped[at++]!
    }
}

export const sampleSmooth = (mapping: Mapping, [width, height]: Size, out: Float32Array): void => {
  const nodesOver = (pixels: number): number => Math.ceil(pixels / STEP) + 1 + 2 * MARGIN
  const columns = nodesOver(width)
  const nodes = mappedBy(mapping, latticeOf(columns, nodesOver(height)))
  const [isRough, fill] = [roughnessOf(nodes, columns), stripFiller(width)]
  for (let top = 0, first = MARGIN * columns + MARGIN; top < height; top += STEP, first += columns) {
    const strip = out.subarray(2 * width * top, 2 * width * (top + STEP))
    const rowAt = (start: number): Float64Array => nodes.subarray(2 * start, 2 * (start + columns - 1))
    fill(
      [-1, 0, 1, 2].map((row) => rowAt(first + row * columns - 1)),
      strip,
    )
    const rough: number[] = []
    for (let left = 0, node = first; left < width; left += STEP, node++)
      if (isRough(node)) for (let x = left; x < Math.min(left + STEP, width); x++) rough.push(x)
    if (rough.length > 0) redo(mapping, rough, top, width, strip)
  }
}
