// An RPC's lines of sight, without solving for each. Over a small square of an image they are quadratic in the pixel, so
// each square is solved for at a few pixels, once, when it is first needed.
import type { Vec2 } from '../../algebra/Vec2.js'
import { outerEdges } from '../../camera/border.js'
import { rpcModel } from '../../camera/rpc/model.js'
import type { Rpc } from '../../camera/types.js'
import { prepareInTurns } from '../runtime/job.js'
import { SQUARES, TERMS } from './kernels/terrainLayout.js'
import { localizeJob } from './projection.js'

// In a square from −1 to 1: the x and the y of the pixels that give the quadratic and test it.
const NODE_X = [0, 1, -1, 0, 0, 1, -1, 1, -1, 0.6, 0]
const NODE_Y = [0, 0, 0, 1, -1, 1, -1, -1, 1, 0, 0.6]

/** The numbers in the quadratics of one level: `TERMS` pairs. */
export const LEVEL = 2 * TERMS

/** For each level, the quadratics through the first two of each triple at the nodes. None if they miss one by more than `allowed`. */
export const quadraticsThrough = (nodes: Float64Array, allowed: number): Float64Array | undefined => {
  const terms = new Float64Array((nodes.length / (3 * NODE_X.length)) * LEVEL)
  for (let k = 0; k < terms.length / TERMS; k++) {
    // prettier-ignore
    const at = 3 * NODE_X.length * (k >> 1) + (k & 1), to = LEVEL * (k >> 1) + (k & 1), middle = nodes[at]!,
      east = nodes[at + 3]! - middle, west = nodes[at + 6]! - middle, south = nodes[at + 9]! - middle, north = nodes[at + 12]! - middle,
      x = (east - west) / 2, y = (south - north) / 2, xx = (east + west) / 2, yy = (south + north) / 2,
      xy = (nodes[at + 15]! - nodes[at + 21]! + (nodes[at + 18]! - nodes[at + 24]!)) / 4
    for (let node = 5; node < NODE_X.length; node++) {
      // prettier-ignore
      const a = NODE_X[node]!, b = NODE_Y[node]!, rise = nodes[at + 3 * node]! - middle
      if (!(Math.abs(a * (x + a * xx + b * xy) + b * (y + b * yy) - rise) <= allowed)) return undefined
    }
    terms[to] = middle
    terms[to + 2] = x
    terms[to + 4] = xx
    terms[to + 6] = xy
    terms[to + 8] = y
    terms[to + 10] = yy
  }
  return terms
}

/** The lines of sight of a square. */
export interface Patch {
  /** The places of its nodes, level by level. */
  readonly nodes: Float64Array
  /** Their quadratics. */
  readonly terms: Float64Array
}

/** An image in squares, which are counted row by row. */
export interface Patches {
  readonly corner: Vec2
  /** In squares. */
  readonly perPixel: Vec2
  /** None for a square whose lines of sight are not quadratic enough. */
  readonly patchAt: (square: number) => Patch | undefined
  /** Sets the longitude and latitude of the pixel at `at` for each level, as every first and second of three numbers. */
  readonly sightOf: (pixels: ArrayLike<number>, at: number, places: Float64Array) => void
}

/** The lines are within `stray` pixels and metres of the model's. Where a square is not, and outside the image, each is solved for. */
export const patchesOf = (rpc: Rpc, levels: readonly number[], stray: number): Patches => {
  const [[left, top], [right, bottom]] = outerEdges(rpc)
  const [perX, perY, count] = [SQUARES / (right - left), SQUARES / (bottom - top), NODE_X.length * levels.length]
  const model = rpcModel(rpc)
  // In degrees, by a metre or by about a pixel, whichever is less.
  const allowed =
    stray * Math.min(1 / 111e3, ...[0, 1].map((axis) => Math.abs(rpc.groundScale[axis]! / rpc.pixelScale[axis]!) / 2))
  const solved = new Float64Array(3 * count)
  const localize = prepareInTurns(localizeJob(rpc, solved, solved), count)
  const patches = new Array<Patch | null | undefined>(SQUARES ** 2)

  const fit = (square: number): Patch | null => {
    for (let i = 0; i < count; i++) {
      solved[3 * i] = left + ((square % SQUARES) + 0.5 + NODE_X[i % NODE_X.length]! / 2) / perX
      solved[3 * i + 1] = top + (Math.floor(square / SQUARES) + 0.5 + NODE_Y[i % NODE_X.length]! / 2) / perY
      solved[3 * i + 2] = levels[Math.floor(i / NODE_X.length)]!
    }
    localize(0, count)
    const terms = quadraticsThrough(solved, allowed)
    return terms ? { nodes: solved.slice(), terms } : null
  }

  const patchAt: Patches['patchAt'] = (square) =>
    (patches[square] === undefined ? (patches[square] = fit(square)) : patches[square]) ?? undefined

  const solve: Patches['sightOf'] = (pixels, at, places) => {
    levels.forEach((height, level) => {
      places.set(model.localize([pixels[at]!, pixels[at + 1]!], height) ?? [NaN, NaN], 3 * level)
    })
  }

  const sightOf: Patches['sightOf'] = (pixels, at, places) => {
    // prettier-ignore
    const across = (pixels[at]! - left) * perX, down = (pixels[at + 1]! - top) * perY, column = across | 0, row = down | 0
    const isInside = across >= 0 && down >= 0 && across < SQUARES && down < SQUARES
    const terms = isInside ? patchAt(row * SQUARES + column)?.terms : undefined
    if (!terms) {
      solve(pixels, at, places)
      return
    }
    // prettier-ignore
    const a = 2 * (across - column) - 1, b = 2 * (down - row) - 1
    for (let k = 0, to = 0; k < terms.length; k += LEVEL, to += 3) {
      places[to] =
        terms[k]! +
        a * (terms[k + 2]! + a * terms[k + 4]! + b * terms[k + 6]!) +
        b * (terms[k + 8]! + b * terms[k + 10]!)
      places[to + 1] =
        terms[k + 1]! +
        a * (terms[k + 3]! + a * terms[k + 5]! + b * terms[k + 7]!) +
        b * (terms[k + 9]! + b * terms[k + 11]!)
    }
  }

  return { corner: [left, top], perPixel: [perX, perY], patchAt, sightOf }
}
