// The least squares of x_from = M·x_to + offset over some links, for a vector x at each node that is not held.
import { indicesTo } from '../../numeric/spacing.js'
import { analyse } from '../../numeric/sparse/analysis.js'
import { type Cholesky, createCholesky } from '../../numeric/sparse/cholesky.js'
import type { PanelKernels } from '../../numeric/sparse/panels.js'
import type { Graph } from './graph.js'

export interface Laplacian {
  /** The order in which it eliminates the nodes that are not held. */
  readonly order: Int32Array
  /** Factors the equations for a variance of each link, and gives the weights that it used. */
  readonly factor: (variances: Float64Array) => Float64Array
  readonly solve: Cholesky['solve']
}

/** Weights are raised to a share of the largest, and to the next if rounding loses a node that only weak links hold. */
const LEAST_WEIGHTS = [1e-10, 1e-5, 1]

/** `matrices` has the 3×3 M of each link, row by row. Without it, x is a number and M is 1. */
export const laplacianOf = (
  { count, from, to, held, names }: Graph,
  kernels: PanelKernels | undefined,
  order?: Int32Array,
  matrices?: Float64Array,
): Laplacian => {
  const [free, size] = [names.length - held, matrices ? 3 : 1]
  const area = size * size
  // There is an entry for each node, and then one for each of these links.
  const inner = indicesTo(count).filter((link) => from[link]! >= held && to[link]! >= held)
  const entries = (nodes: Int32Array): Int32Array =>
    new Int32Array(free + inner.length).map((_, i) => (i < free ? i : nodes[inner[i - free]!]! - held))
  const analysis = analyse({ sizes: new Int32Array(free).fill(size), rows: entries(from), columns: entries(to) }, order)
  const cholesky = createCholesky(analysis, kernels)
  const [values, weights] = [new Float64Array(area * (free + inner.length)), new Float64Array(count)]

  const add = (node: number, weight: number): void => {
    if (node >= held) for (let k = 0; k < area; k += size + 1) values[area * (node - held) + k]! += weight
  }
  const isFactored = (variances: Float64Array, least: number): boolean => {
    let smallest = Infinity
    for (let link = 0; link < count; link++) smallest = Math.min(smallest, variances[link]!)
    values.fill(0)
    for (let link = 0; link < count; link++) {
      weights[link] = Math.max(smallest / variances[link]!, least)
      add(from[link]!, weights[link]!)
      add(to[link]!, weights[link]!)
    }
    for (let i = 0, at = area * free; i < inner.length; i++)
      for (let k = 0, link = inner[i]!; k < area; k++)
        values[at++] = -weights[link]! * (matrices ? matrices[area * link + k]! : 1)
    return cholesky.factor(values) === undefined
  }
  let factored: Float64Array | undefined
  const factor = (variances: Float64Array): Float64Array => {
    if (variances !== factored) LEAST_WEIGHTS.some((least) => isFactored(variances, least))
    factored = variances
    return weights
  }
  return { order: analysis.order, factor, solve: cholesky.solve }
}
