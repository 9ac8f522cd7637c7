// An RPC's lines of sight, without solving for each. Over a small square of an image they are quadratic in the pixel, so
// each square is solved for at a few pixels, once, when it is first needed.
import { outerEdges } from '../../camera/border.js'
import { rpcModel } from '../../camera/rpc/model.js'
import type { Rpc } from '../../camera/types.js'
import { localize } from './projection.js'

/** How many squares lie along each side of an image. */
const SQUARES = 32

/** In a square from −1 to 1: the pixels that give the quadratic and test it. */
// prettier-ignore
const NODES = [[0, 0], [1, 0], [-1, 0], [0, 1], [0, -1], [1, 1], [-1, -1], [1, -1], [-1, 1], [0.6, 0], [0, 0.6]] as const

const TERMS = 6

/** Sets the longitude and latitude of the pixel at `at` for each level, as every first and second of three numbers. */
export type Sights = (pixels: ArrayLike<number>, at: number, places: Float64Array) => void

/** They are within `stray` pixels and metres of the model's. Where a square is not, and outside the image, each is solved for. */
export const sightsOf = (rpc: Rpc, levels: readonly number[], stray: number): Sights => {
  const [[left, top], [right, bottom]] = outerEdges(rpc)
  const [perX, perY, width] = [SQUARES / (right - left), SQUARES / (bottom - top), 2 * TERMS * levels.length]
  const model = rpcModel(rpc)
  // In degrees, by a metre or by about a pixel, whichever is less.
  const allowed =
    stray * Math.min(1 / 111e3, ...[0, 1].map((axis) => Math.abs(rpc.groundScale[axis]! / rpc.pixelScale[axis]!) / 2))
  const [terms, states] = [new Float64Array(SQUARES ** 2 * width), new Int8Array(SQUARES ** 2)]
  const solved = new Float64Array(3 * NODES.length * levels.length)

  const fit = (square: number): boolean => {
    const [column, row] = [square % SQUARES, Math.floor(square / SQUARES)]
    for (let i = 0; 3 * i < solved.length; i++) {
      const node = NODES[i % NODES.length]!
      solved[3 * i] = left + (column + 0.5 + node[0] / 2) / perX
      solved[3 * i + 1] = top + (row + 0.5 + node[1] / 2) / perY
      solved[3 * i + 2] = levels[Math.floor(i / NODES.length)]!
    }
    localize(rpc, solved, solved)
    for (let k = 0; k < 2 * levels.length; k++) {
      const first = 3 * NODES.length * (k >> 1) + (k & 1)
      const rise = (node: number): number => solved[first + 3 * node]! - solved[first]!
      const [x, y, xx, yy] = [
        (rise(1) - rise(2)) / 2,
        (rise(3) - rise(4)) / 2,
        (rise(1) + rise(2)) / 2,
        (rise(3) + rise(4)) / 2,
      ]
      const xy = (rise(5) + rise(6) - rise(7) - rise(8)) / 4
      for (let node = 1; node < NODES.length; node++) {
        const [a, b] = [NODES[node]![0], NODES[node]![1]]
        if (!(Math.abs(a * (x + a * xx + b * xy) + b * (y + b * yy) - rise(node)) <= allowed)) return false
      }
      terms.set([solved[first]!, x, xx, xy, y, yy], square * width + TERMS * k)
    }
    return true
  }

  const solve: Sights = (pixels, at, places) => {
    levels.forEach((height, level) => {
      places.set(model.localize([pixels[at]!, pixels[at + 1]!], height) ?? [NaN, NaN], 3 * level)
    })
  }

  return (pixels, at, places) => {
    // prettier-ignore
    const across = (pixels[at]! - left) * perX, down = (pixels[at + 1]! - top) * perY, column = across | 0, row = down | 0
    const square = row * SQUARES + column
    const isInside = across >= 0 && down >= 0 && across < SQUARES && down < SQUARES
    if (isInside && states[square] === 0) states[square] = fit(square) ? 1 : -1
    if (!isInside || states[square]! < 0) {
      solve(pixels, at, places)
      return
    }
    // prettier-ignore
    const a = 2 * (across - column) - 1, b = 2 * (down - row) - 1
    for (let k = square * width, end = k + width, to = 0; k < end; k += 2 * TERMS, to += 3) {
      places[to] =
        terms[k]! +
        a * (terms[k + 1]! + a * terms[k + 2]! + b * terms[k + 3]!) +
        b * (terms[k + 4]! + b * terms[k + 5]!)
      places[to + 1] =
        terms[k + 6]! +
        a * (terms[k + 7]! + a * terms[k + 8]! + b * terms[k + 9]!) +
        b * (terms[k + 10]! + b * terms[k + 11]!)
    }
  }
}
