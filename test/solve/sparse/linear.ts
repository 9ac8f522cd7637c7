// Linear sparse problems of any shape, and their answers by ml-matrix.
import fc from 'fast-check'
import { inverse, Matrix } from 'ml-matrix'
import { expect } from 'vitest'
import { startsOf } from '../../../src/numeric/sparse/pattern.js'
import type { SparseProblem, Terms } from '../../../src/solve/sparse/problem.js'
import { noise } from '../../numeric/matrices.js'

export interface Linear extends SparseProblem<Float64Array> {
  readonly jacobian: Matrix
  /** The residuals at 0. */
  readonly offsets: Matrix
}

/** Each term gets random derivatives. With `priors`, each block has a further term that settles it. */
export const linear = (sizeList: number[], lists: Terms[], more = {}, priors = true): Linear => {
  const sizes = Int32Array.from(sizeList)
  const starts = startsOf(sizes)
  const own = sizeList.map((size, block) => ({
    count: 1,
    rows: size + 2,
    slots: [{ size, blocks: Int32Array.of(block) }],
  }))
  const terms = priors ? [...lists, ...own] : lists
  const whole: number[][] = []
  const parts = terms.map(({ count, rows, slots }, list) => {
    const stride = slots.reduce((sum, { size }) => sum + size, 1)
    const numbers = count > 0 ? noise(count * rows, stride, list + 1).to2DArray() : []
    const wide = numbers.map((row, k) => {
      const line = [...new Array(starts.at(-1)).fill(0), row.at(-1)]
      let column = 0
      for (const { size, blocks } of slots)
        for (let j = 0, block = blocks[Math.floor(k / rows)]; j < size; j++, column++)
          if (block >= 0) line[starts[block] + j] += row[column]
          else row[column] = NaN
      return line
    })
    whole.push(...wide)
    const residual = (value, k) => value.reduce((sum, x, j) => sum + x * wide[k][j], wide[k].at(-1))
    return {
      residuals: (value, start, end, out, at) => {
        for (let k = start * rows; k < end * rows; k++) out[at++] = residual(value, k)
      },
      linearize: (value, start, end, out, at) => {
        for (let k = start * rows; k < end * rows; k++, at += stride)
          out.set(numbers[k].with(-1, residual(value, k)), at)
      },
    }
  })
  return {
    ...{ sizes, terms, ...more },
    model: () => ({
      start: new Float64Array(starts.at(-1)),
      move: (value, step) => value.map((x, i) => x + step[i]),
      evaluators: parts,
    }),
    jacobian: new Matrix(whole.map((row) => row.slice(0, -1))),
    offsets: Matrix.columnVector(whole.map((row) => row.at(-1))),
  }
}

/** The largest difference between two lists of numbers, or of rows. */
export const gap = (a, b): number => {
  const [first, second] = [a.flat(), b.flat()]
  return first.length === second.length ? first.reduce((most, x, i) => Math.max(most, Math.abs(x - second[i])), 0) : NaN
}

export const right = (either) => {
  expect(either.left).toBeUndefined()
  return either.right
}

export const slot = (size: number, blocks: number[]) => ({ size, blocks: Int32Array.from(blocks) })

/** The least-squares value and its cofactors, with zeros for what is held. */
export const answerOf = ({ jacobian, offsets, held }: Linear) => {
  const free = Matrix.diag(Array.from({ length: jacobian.columns }, (_, j) => (held?.[j] ? 0 : 1)))
  const [a, rest] = [jacobian.mmul(free), Matrix.eye(free.rows).sub(free)]
  const cofactors = inverse(a.transpose().mmul(a).add(rest)).sub(rest)
  return { value: cofactors.mmul(a.transpose()).mmul(offsets).mul(-1).to1DArray(), cofactors: cofactors.to2DArray() }
}

/** Up to three kinds of block, in terms that may lack one, or have the same one twice. Some numbers are held. */
export const problems: fc.Arbitrary<Linear> = fc
  .record({
    kinds: fc.array(fc.record({ size: fc.integer({ min: 1, max: 13 }), count: fc.integer({ min: 1, max: 4 }) }), {
      minLength: 1,
      maxLength: 3,
    }),
    lists: fc.array(
      fc.record({
        rows: fc.integer({ min: 1, max: 7 }),
        count: fc.nat(12),
        slots: fc.array(fc.nat(), { minLength: 1, maxLength: 4 }),
      }),
      { minLength: 1, maxLength: 3 },
    ),
    draws: fc.infiniteStream(fc.noBias(fc.nat(1e6))),
    holds: fc.boolean(),
    hints: fc.boolean(),
  })
  .map(({ kinds, lists, draws, holds, hints }) => {
    const below = (count) => draws.next().value % count
    const firsts = startsOf(Int32Array.from(kinds, ({ count }) => count))
    const sizes = kinds.flatMap(({ size, count }) => new Array(count).fill(size))
    const slotOf = (kind, count) =>
      slot(
        kinds[kind].size,
        Array.from({ length: count }, () => (below(8) ? firsts[kind] + below(kinds[kind].count) : -1)),
      )
    const terms = lists.map(({ rows, count, slots }) => ({
      rows,
      count,
      slots: slots.map((k) => slotOf(k % kinds.length, count)),
    }))
    const heldOf = (size, way) => Array.from({ length: size }, () => Number(way === 0 || (way === 1 && below(2) === 0)))
    return linear(sizes, terms, {
      held: holds ? Uint8Array.from(sizes.flatMap((size) => heldOf(size, below(4)))) : undefined,
      eliminated: hints ? Uint8Array.from(sizes, () => below(2)) : undefined,
    })
  })
