// The normal equations of a problem in memory, and how they are summed from its terms.
import { batchLengthOf, type Evaluation } from './evaluation.js'
import type { Layout } from './layout.js'
import type { Columns, Loops, Memory } from './loops.js'
import { BATCH, type Terms } from './problem.js'
import { strideOf } from './products.js'

/** Of a layout it keeps only what is not among the columns. Vectors are in the order of the ranks. */
export interface NormalEquations
  extends Columns, Pick<Layout, 'ranks' | 'blocks' | 'unknowns' | 'eliminated' | 'products'> {
  readonly loops: Loops
  readonly hasPairs: boolean
  /** How far past the kept rows their copy lies. 0 if nothing is eliminated. */
  readonly copy: number
  readonly gradient: Float64Array
  readonly diagonal: Float64Array
  /** Vectors that the loops can reach: a right side, its solution, and two for conjugate gradients. */
  readonly right: Float64Array
  readonly solution: Float64Array
  readonly direction: Float64Array
  readonly image: Float64Array
}

const NONE = /* @__PURE__ */ new Int32Array(0)

const longestOf = (places: Float64Array, rows: number): number => {
  let longest = 0
  for (let row = 0; row < rows; row++) longest = Math.max(longest, places[row + 1]! - places[row]!)
  return longest
}

const partsOf = (layout: Layout, terms: readonly Terms[]) => {
  const { sizes, firsts, places, starts, neighbours, targets, pairs, eliminated, unknowns } = layout
  const [end, size] = [places[sizes.length]!, unknowns.length]
  const copy = eliminated > 0 ? end - places[eliminated]! : 0
  const scratch = 3 * longestOf(places, eliminated)
  const [items, pairStarts] = [pairs?.items ?? NONE, pairs?.starts ?? NONE]
  const vectors = { shift: size, right: size, solution: size, direction: size, image: size }
  return {
    copy,
    integers: { sizes, firsts, places, starts, neighbours, targets, pairs: items, pairStarts },
    lengths: { values: end + copy, batch: batchLengthOf(terms), weights: BATCH, scratch, ...vectors },
  }
}

/** How much `createEquations` takes from the allocator. */
export const bytesOf = (layout: Layout, terms: readonly Terms[]): number => {
  const { integers, lengths } = partsOf(layout, terms)
  const bytes = [
    ...Object.values(integers).map(({ length }) => 4 * length),
    ...Object.values(lengths).map((n) => 8 * n),
  ]
  return bytes.reduce((sum, part) => sum + part + 16, 0)
}

const mapValues = <K extends string, A, B>(record: Record<K, A>, f: (a: A) => B): Record<K, B> =>
  Object.fromEntries(Object.entries<A>(record).map(([key, a]) => [key, f(a)])) as Record<K, B>

export const createEquations = (
  layout: Layout,
  terms: readonly Terms[],
  { allocator, loopsOver }: Memory,
): NormalEquations => {
  const { ranks, blocks, unknowns, eliminated, products, pairs } = layout
  const { copy, integers, lengths } = partsOf(layout, terms)
  const copied = (from: Int32Array | Float64Array): Int32Array => {
    const to = allocator.int32(from.length)
    to.set(from)
    return to
  }
  const { sizes, firsts, places, starts, neighbours, targets, pairs: items, pairStarts } = mapValues(integers, copied)
  const { values, batch, weights, scratch, shift, right, solution, direction, image } = mapValues(
    lengths,
    allocator.float64,
  )
  // Literals, since an object of one shape keeps the plain loops fast.
  // prettier-ignore
  const columns = { sizes, firsts, places, starts, neighbours, targets, pairs: items, pairStarts, values, shift, batch, weights, scratch }
  const [gradient, diagonal] = [new Float64Array(unknowns.length), new Float64Array(unknowns.length)]
  const [loops, hasPairs] = [loopsOver(columns), pairs !== undefined]
  // prettier-ignore
  return { ranks, blocks, unknowns, eliminated, products, loops, hasPairs, copy, gradient, diagonal, right, solution, direction, image, ...columns }
}

/** Copies out the gradient and the diagonal. Gives a row where either is not finite, or -1. */
const readRows = (
  sizes: Int32Array,
  places: Int32Array,
  values: Float64Array,
  diagonal: Float64Array,
  gradient: Float64Array,
): number => {
  for (let row = 0, to = 0; row < sizes.length; row++)
    for (let k = 0, size = sizes[row]!; k < size; k++, to++) {
      diagonal[to] = values[places[row]! + k * size + k]!
      gradient[to] = values[places[row]! + size * size + k]!
      if (!Number.isFinite(diagonal[to]! + gradient[to]!)) return row
    }
  return -1
}

/** Sums the equations at a value. Gives a block by which some derivative is not finite, if there is one. */
export const sumEquations = <A>(
  equations: NormalEquations,
  terms: readonly Terms[],
  evaluation: Evaluation<A>,
  value: A,
): number | undefined => {
  const { sizes, places, values, diagonal, gradient, products, loops, blocks } = equations
  const byList = terms.map((): (typeof products)[number][] => [])
  for (const product of products) byList[product.list]!.push(product)
  values.fill(0, 0, values.length - equations.copy)
  evaluation.eachBatch(value, (list, start, count) => {
    const stride = strideOf(terms[list]!)
    for (const product of byList[list]!) loops.accumulate(product, terms[list]!.rows, stride, start, count)
  })
  return blocks[readRows(sizes, places, values, diagonal, gradient)]
}
