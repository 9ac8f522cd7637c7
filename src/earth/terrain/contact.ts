// Where a line of sight first meets the ground. In a grid's columns and rows the line is slightly bent, and is given as an
// arc: the parabola through three of its points. It is followed through the largest blocks that it passes above, and
// then cell by cell. Along a line a bilinear cell is a quadratic, whose first root is the answer.
import { LEVEL_BITS } from './make.js'
import type { Terrain } from './types.js'

/** A step passes the edge of its block by this many cells, so that the next one starts in the next block. */
const NUDGE = 1e-7

/** A line that is no farther than this below the ground is on it. */
const TOUCH = 1e-4

const TOP_LEVEL = 14

/** The column, row and height of an arc's start, middle and end, and then room for the fraction at which it meets the ground. */
export const newArc = (): Float64Array => new Float64Array(10)

export const CONTACT = 9

/**
 * Whether an arc ends at the ground, and if so it sets the arc's `CONTACT`. That is NaN if it comes out of a void, or
 * starts, below the ground. The number is not returned, since the engine would then allocate it.
 */
export const meetsGround = ({ size, heights, peaks }: Terrain, arc: Float64Array): boolean => {
  // prettier-ignore
  const columns = size[0] | 0, lastColumn = columns - 2, lastRow = (size[1] | 0) - 2,
    u0 = arc[0]!, v0 = arc[1]!, h0 = arc[2]!,
    uBend = 2 * (u0 - 2 * arc[3]! + arc[6]!), vBend = 2 * (v0 - 2 * arc[4]! + arc[7]!), hBend = 2 * (h0 - 2 * arc[5]! + arc[8]!),
    uRate = arc[6]! - u0 - uBend, vRate = arc[7]! - v0 - vBend, hRate = arc[8]! - h0 - hBend,
    bend = Math.abs(uBend) + Math.abs(vBend), length = Math.abs(uRate) + Math.abs(vRate), reach = length + bend
  if (!(u0 + reach >= 0 && v0 + reach >= 0 && u0 - reach <= columns && v0 - reach <= lastRow + 1 && reach < 1e9))
    return false
  // Over such steps the arc leaves its tangent by half a cell, and by a ten-thousandth of one.
  const longestInBlock = Math.min(Math.sqrt(0.5 / bend), 2)
  const longestInCell = Math.min(Math.sqrt(1e-4 / bend), 2)
  let level = Math.min((32 - Math.clz32(length)) >> 1, peaks.length)
  let wasOverGround = false
  for (let t = 0; t <= 1;) {
    // prettier-ignore
    const u = u0 + t * (uRate + t * uBend), v = v0 + t * (vRate + t * vBend), h = h0 + t * (hRate + t * hBend),
      du = uRate + 2 * t * uBend, dv = vRate + 2 * t * vBend, dh = hRate + 2 * t * hBend,
      column = Math.floor(u) | 0, row = Math.floor(v) | 0, shift = LEVEL_BITS * level, i = column >> shift, j = row >> shift,
      side = du > 0 ? i + 1 : i, end = dv > 0 ? j + 1 : j,
      toSide = (Math.abs((side << shift) - u) + NUDGE) / Math.abs(du), toEnd = (Math.abs((end << shift) - v) + NUDGE) / Math.abs(dv),
      isKnown = i >= 0 && j >= 0 && i <= lastColumn >> shift && j <= lastRow >> shift,
      toEdge = toSide < toEnd ? toSide : toEnd, longest = isKnown && level > 0 ? longestInBlock : longestInCell,
      exit = toEdge < longest ? toEdge : longest
    if (isKnown && level > 0) {
      const clearance = h - peaks[Math.min(level, peaks.length) - 1]![j * ((lastColumn >> shift) + 1) + i]!
      if (clearance <= 0 || clearance + dh * exit <= 0) {
        if (clearance > 0) t -= clearance / dh
        level--
        continue
      }
    }
    if (isKnown && level === 0) {
      // prettier-ignore
      const at = row * columns + column, corner = heights[at]!, x = u - column, y = v - row,
        byX = heights[at + 1]! - corner, byY = heights[at + columns]! - corner, twist = heights[at + columns + 1]! - corner - byX - byY,
        slopeX = byX + twist * y, slopeY = byY + twist * x,
        clearance = h - (corner + byY * y + slopeX * x),
        a = hBend - twist * du * dv - slopeX * uBend - slopeY * vBend, b = dh - slopeX * du - slopeY * dv
      if (clearance <= 0) {
        // The bend can carry a step a little past a root at the very edge of its cell.
        arc[CONTACT] = wasOverGround || clearance > -TOUCH ? t : NaN
        return true
      }
      const root = Math.sqrt(b * b - 4 * a * clearance)
      const step = b <= 0 ? (2 * clearance) / (root - b) : (b + root) / (-2 * a)
      if (step >= 0 && step <= exit) {
        arc[CONTACT] = t + step
        return t + step <= 1
      }
      wasOverGround = clearance > 0
    } else wasOverGround = false
    t += exit + 1e-15
    // Among the cells of a short arc, looking at a block costs more than it saves.
    if (
      level < TOP_LEVEL &&
      (length > 16 || !isKnown) &&
      ((toSide < toEnd ? side : end) & ((1 << LEVEL_BITS) - 1)) === 0
    )
      level++
  }
  return false
}

/** The point at a fraction of an arc, along the axis whose start is at `axis`. */
export const alongArc = (arc: Float64Array, axis: number, t: number): number => {
  const start = arc[axis]!
  const bend = 2 * (start - 2 * arc[axis + 3]! + arc[axis + 6]!)
  return start + t * (arc[axis + 6]! - start - bend + t * bend)
}
