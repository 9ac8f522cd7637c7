// The terms of a problem at a value, a batch at a time: their cost, their lengths, and their rows with the loss's weights.
import { startsOf } from '../../numeric/sparse/pattern.js'
import { LOSSES } from '../losses.js'
import { BATCH, type Model, type Structure, type Terms } from './problem.js'
import { strideOf } from './products.js'

export interface Evaluation<A> {
  /** That of each list, which may be changed. */
  readonly thresholds: Float64Array
  readonly costOf: (value: A) => number
  readonly lengthsOf: (value: A, list: number) => Float64Array
  /** Calls `use` while the batch has the rows of `count` terms from `start`, with zeros for what is held. */
  readonly eachBatch: (value: A, use: (list: number, start: number, count: number) => void) => void
}

/** How many numbers a batch may take. */
export const batchLengthOf = (terms: readonly Terms[]): number =>
  terms.reduce((most, list) => Math.max(most, Math.min(BATCH, list.count) * list.rows * strideOf(list)), 0)

/** Writes the squared length of each of `count` residuals, whose numbers lie `stride` apart from `at`. */
const square = (
  batch: Float64Array,
  at: number,
  stride: number,
  rows: number,
  count: number,
  out: Float64Array,
): void => {
  for (let i = 0; i < count; i++) {
    let sum = 0
    for (let k = 0; k < rows; k++, at += stride) sum += batch[at]! * batch[at]!
    out[i] = sum
  }
}

const sumOfLosses = ({ loss = 'squared' }: Terms, threshold: number, squares: Float64Array, count: number): number => {
  const { cost } = LOSSES[loss]
  const unit = loss === 'squared' ? 1 : threshold * threshold
  let sum = 0
  // A loss that levels off would hide a residual that is not finite.
  for (let i = 0; i < count; i++) sum += squares[i]! < Infinity ? cost(squares[i]! / unit) : Infinity
  return sum * unit
}

const weigh = (terms: Terms, threshold: number, batch: Float64Array, count: number, weights: Float64Array): void => {
  const { loss = 'squared', rows } = terms
  if (loss === 'squared') return void weights.fill(1)
  const [{ weight }, stride] = [LOSSES[loss], strideOf(terms)]
  square(batch, stride - 1, stride, rows, count, weights)
  for (let i = 0; i < count; i++) weights[i] = weight(weights[i]! / (threshold * threshold))
}

const markPartial = (starts: Int32Array, held: Uint8Array, isPartial: Uint8Array): void => {
  for (let block = 0; block < isPartial.length; block++)
    for (let at = starts[block]! + 1; at < starts[block + 1]!; at++) if (held[at] !== held[at - 1]) isPartial[block] = 1
}

/** Clears the derivatives by the held numbers of those blocks that are held only in part. */
const createClearer = ({ sizes, held }: Structure, batch: Float64Array) => {
  if (!held) return undefined
  const [starts, isPartial] = [startsOf(sizes), new Uint8Array(sizes.length)]
  markPartial(starts, held, isPartial)
  if (!isPartial.includes(1)) return undefined
  return (terms: Terms, start: number, count: number): void => {
    const [{ rows, slots }, stride] = [terms, strideOf(terms)]
    let column = 0
    for (const { size, blocks } of slots) {
      for (let i = 0; i < count; i++) {
        const block = blocks[start + i]!
        if (block < 0 || !isPartial[block]) continue
        for (let j = 0; j < size; j++)
          if (held[starts[block]! + j]) for (let k = 0; k < rows; k++) batch[(i * rows + k) * stride + column + j] = 0
      }
      column += size
    }
  }
}

export const createEvaluation = <A>(
  structure: Structure,
  { evaluators }: Model<A>,
  batch: Float64Array,
  weights: Float64Array,
): Evaluation<A> => {
  const { terms } = structure
  const clear = createClearer(structure, batch)
  const squares = new Float64Array(BATCH)
  const inBatches = (list: number, use: (start: number, count: number) => void): void => {
    for (let start = 0; start < terms[list]!.count; start += BATCH)
      use(start, Math.min(BATCH, terms[list]!.count - start))
  }
  const eachSquared = (value: A, list: number, use: (start: number, count: number) => void): void => {
    inBatches(list, (start, count) => {
      evaluators[list]!.residuals(value, start, start + count, batch, 0)
      square(batch, 0, 1, terms[list]!.rows, count, squares)
      use(start, count)
    })
  }
  const thresholds = Float64Array.from(terms, ({ threshold = 1 }) => threshold)
  return {
    thresholds,
    costOf: (value) => {
      let cost = 0
      for (let list = 0; list < terms.length; list++)
        eachSquared(value, list, (_, count) => (cost += sumOfLosses(terms[list]!, thresholds[list]!, squares, count)))
      return cost
    },
    lengthsOf: (value, list) => {
      const lengths = new Float64Array(terms[list]!.count)
      eachSquared(value, list, (start, count) => {
        for (let i = 0; i < count; i++) lengths[start + i] = Math.sqrt(squares[i]!)
      })
      return lengths
    },
    eachBatch: (value, use) => {
      for (let list = 0; list < terms.length; list++)
        inBatches(list, (start, count) => {
          evaluators[list]!.linearize(value, start, start + count, batch, 0)
          clear?.(terms[list]!, start, count)
          weigh(terms[list]!, thresholds[list]!, batch, count, weights)
          use(list, start, count)
        })
    },
  }
}
