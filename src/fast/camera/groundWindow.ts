// The few posts of a terrain among which the lines of sight of a square can meet it.
import type { Terrain } from '../../earth/terrain/types.js'
import { LEVEL } from './patches.js'

/** Beyond this, the core's steps through large blocks are quicker than steps from cell to cell. */
export const MOST_POSTS = 4096

/** Posts of a terrain, and a height at which the lines have not yet met it. */
export interface Window {
  readonly left: number
  readonly top: number
  readonly columns: number
  readonly rows: number
  readonly low: number
  readonly high: number
}

/** The least column or row that a level's quadratic gives in the square, or with a `side` of 1 the greatest. */
const extreme = (terms: Float64Array, at: number, side: number): number => {
  let reach = 0
  for (let k = 2; k < LEVEL; k += 2) reach += Math.abs(terms[at + k]!)
  return terms[at]! + side * reach
}

/** The same on the way between two fractions of the descent. It is nearly straight, so twice its bend at the levels is ample. */
const extremeBetween = (terms: Float64Array, axis: number, side: number, from: number, to: number): number => {
  const last = terms.length - LEVEL
  const start = extreme(terms, axis, side)
  const change = extreme(terms, last + axis, side) - start
  let bend = 0
  for (let at = LEVEL; at < last; at += LEVEL)
    bend = Math.max(bend, Math.abs(start + (change * at) / last - extreme(terms, at + axis, side)))
  return start + change * (side * change > 0 ? to : from) + side * (2 * bend + 0.01)
}

/** The posts that the lines pass over between two fractions of their descent. None if they are too many, or hold no cell. */
const windowBetween = (
  { size, heights }: Terrain,
  terms: Float64Array,
  from: number,
  to: number,
): Window | undefined => {
  const left = Math.max(Math.floor(extremeBetween(terms, 0, -1, from, to)), 0)
  const top = Math.max(Math.floor(extremeBetween(terms, 1, -1, from, to)), 0)
  const columns = Math.min(Math.ceil(extremeBetween(terms, 0, 1, from, to)) + 1, size[0]) - left
  const rows = Math.min(Math.ceil(extremeBetween(terms, 1, 1, from, to)) + 1, size[1]) - top
  if (!(columns > 1 && rows > 1 && columns * rows <= MOST_POSTS)) return undefined
  // prettier-ignore
  let low = Infinity, high = -Infinity
  for (let row = top; row < top + rows; row++)
    for (let at = row * size[0] + left, end = at + columns; at < end; at++) {
      if (heights[at]! < low) low = heights[at]!
      if (heights[at]! > high) high = heights[at]!
    }
  return low <= high ? { left, top, columns, rows, low, high } : undefined
}

/**
 * `terms` are the quadratics of the lines' columns and rows at the levels. The lines meet nothing above the highest post
 * that they pass over, so the window narrows to what they pass over from there on.
 */
export const windowUnder = (terrain: Terrain, levels: readonly number[], terms: Float64Array): Window | undefined => {
  const fractionAt = (height: number): number => (levels[0]! - height) / (levels[0]! - levels.at(-1)!)
  const whole = windowBetween(terrain, terms, 0, 1)
  return whole && windowBetween(terrain, terms, fractionAt(whole.high), fractionAt(whole.low))
}
