// How far a link contradicts the others: the root of what it adds to the least sum of squares.
//
// That is not its residual r. A long loop bends to take in a false link, and leaves it hardly any residual, while a true
// link that is left out has all the drift of its loop. With J its derivatives and P the cofactors of the fit, r has the
// covariance C = I − J·P·Jᵀ if the link is in the fit and I + J·P·Jᵀ if it is not, and it adds rᵀ·C⁻¹·r (Baarda, 1968).
import { dot, type Matrix, propagate } from '../../numeric/dense.js'
import { bitsAt } from '../../random/draws.js'
import type { Cofactors } from '../../solve/sparse/options.js'
import type { Graph, Poses } from './graph.js'
import { evaluate, ROW } from './terms.js'
import { whiten } from './whitening.js'

/** The variance of an error that no loop checks is 0, and what is left of the error is only how far the search stopped short. */
const LEAST_VARIANCE = 1e-6

const PROBES = 6

export interface Contradictions {
  /** For each link, a guess that is seldom more than twice too small or too large. */
  readonly rough: Float64Array
  readonly exact: (link: number) => number
}

/** Adds Jᵀ·`errors` of one link to a vector with six numbers for each node. */
const spread = (rows: Float64Array, errors: Float64Array, from: number, to: number, vector: Float64Array): void => {
  for (let k = 0; k < 6; k++) {
    let byFrom = 0
    let byTo = 0
    for (let i = 0; i < 6; i++) {
      byFrom += rows[ROW * i + k]! * errors[i]!
      byTo += rows[ROW * i + 6 + k]! * errors[i]!
    }
    vector[6 * from + k]! += byFrom
    vector[6 * to + k]! += byTo
  }
}

/** Takes J·`step` of one link from its errors. */
const takeStep = (rows: Float64Array, step: Float64Array, from: number, to: number, errors: Float64Array): void => {
  for (let i = 0; i < 6; i++) {
    let sum = 0
    for (let k = 0; k < 6; k++)
      sum += rows[ROW * i + k]! * step[6 * from + k]! + rows[ROW * i + 6 + k]! * step[6 * to + k]!
    errors[i]! -= sum
  }
}

/**
 * P for every link would cost more than the whole search. So a few sets of made-up errors are fitted, and what is left
 * of those has the covariance C. The true errors are fitted with them, as set 0, which takes the step that the search spared.
 */
export const contradictionsOf = (
  graph: Graph,
  kept: Uint8Array,
  poses: Poses,
  cofactors: Cofactors,
): Contradictions => {
  const { count, from, to, held, names } = graph
  const [rows, errors, own] = [new Float64Array(6 * ROW), new Float64Array(6), new Float64Array(6)]
  const steps = Array.from({ length: PROBES + 1 }, () => new Float64Array(6 * names.length))
  // Six random signs for each set, as the bits of a byte.
  const signs = new Uint8Array(PROBES * count)
  for (let link = 0; link < count; link++)
    for (let k = 0, bits = bitsAt(0, link); k < PROBES; k++, bits /= 64) signs[PROBES * link + k] = bits
  const visit = (link: number): void => {
    evaluate(graph, poses, true, link, link + 1, rows, 0)
  }
  const errorsOf = (link: number, set: number, out: Float64Array): Float64Array => {
    if (set === 0) for (let i = 0; i < 6; i++) out[i] = rows[ROW * i + ROW - 1]!
    else for (let i = 0, bits = signs[PROBES * link + set - 1]!; i < 6; i++) out[i] = 2 * ((bits >> i) & 1) - 1
    return out
  }
  const leftOf = (link: number, set: number, out: Float64Array): Float64Array => {
    takeStep(rows, steps[set]!, from[link]!, to[link]!, errorsOf(link, set, out))
    return out
  }

  for (let link = 0; link < count; link++) {
    if (!kept[link]) continue
    visit(link)
    for (let set = 0; set <= PROBES; set++)
      spread(rows, errorsOf(link, set, errors), from[link]!, to[link]!, steps[set]!)
  }
  for (const step of steps) cofactors.solve(step.fill(0, 0, 6 * held).subarray(6 * held), step.subarray(6 * held))

  const rough = new Float64Array(count)
  for (let link = 0; link < count; link++) {
    visit(link)
    const square = dotOfSix(leftOf(link, 0, own), own)
    let variance = LEAST_VARIANCE * square
    for (let set = 1; set <= PROBES; set++) variance += dotOfSix(own, leftOf(link, set, errors)) ** 2 / PROBES
    rough[link] = square > 0 ? square / Math.sqrt(variance) : 0
  }

  const exact = (link: number): number => {
    visit(link)
    const ends = [from[link]!, to[link]!]
    const jacobian: Matrix = Array.from(own, (_, i) =>
      ends.flatMap((node, end) => (node < held ? [] : [...rows.subarray(ROW * i + 6 * end, ROW * i + 6 * end + 6)])),
    )
    const fitted = propagate(jacobian, cofactors.of(ends.flatMap((node) => (node < held ? [] : [node - held]))))
    const covariance = fitted.map((row, i) =>
      row.map((x, j) => (i === j ? 1 + LEAST_VARIANCE : 0) + (kept[link] ? -x : x)),
    )
    const whitener = new Float64Array(36)
    if (whiten(covariance, whitener, 0) !== undefined) return 0
    const left = [...leftOf(link, 0, own)]
    return Math.hypot(...left.map((_, i) => dot([...whitener.subarray(6 * i, 6 * i + 6)], left)))
  }
  return { rough, exact }
}

const dotOfSix = (a: Float64Array, b: Float64Array): number =>
  a[0]! * b[0]! + a[1]! * b[1]! + a[2]! * b[2]! + a[3]! * b[3]! + a[4]! * b[4]! + a[5]! * b[5]!
