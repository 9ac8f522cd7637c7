// The careful path for square matrices of any scale and condition. Matrices are flat and column-major.
import * as O from 'fp-ts/lib/Option.js'

type Numbers = readonly number[]

/** `x` times 2 to the `exponent`, in steps, since that power alone may be out of range. */
const shift = (x: number, exponent: number): number => {
  if (exponent === 0) return x
  if (Math.abs(exponent) <= 1000) return x * 2 ** exponent
  const step = Math.sign(exponent) * 1000
  return shift(x * 2 ** step, exponent - step)
}

/** A matrix whose products of entries stay in range, and the powers of two taken out of its rows and columns for that. */
interface Balanced {
  readonly size: number
  readonly entries: Numbers
  readonly rows: Numbers
  readonly columns: Numbers
}

const ZEROS = [0, 0, 0, 0]

const largestExponents = (size: number, exponentAt: (line: number, along: number) => number): Numbers => {
  const exponents: number[] = []
  for (let line = 0; line < size; line++) {
    let largest = -Infinity
    for (let along = 0; along < size; along++) largest = Math.max(largest, exponentAt(line, along))
    exponents.push(Number.isFinite(largest) ? largest : 0)
  }
  return exponents
}

const isModerate = (x: number): boolean => x === 0 || (Math.abs(x) > 1e-35 && Math.abs(x) < 1e35)

export const balance = (m: Numbers): Balanced => {
  const size = Math.sqrt(m.length)
  if (m.every(isModerate)) return { size, entries: m, rows: ZEROS, columns: ZEROS }
  const exponents = m.map((x) => Math.floor(Math.log2(Math.abs(x))))
  const columns = largestExponents(size, (column, row) => exponents[column * size + row]!)
  const rows = largestExponents(size, (row, column) => exponents[column * size + row]! - columns[column]!)
  const entries = m.map((x, i) => shift(x, -columns[Math.floor(i / size)]! - rows[i % size]!))
  return { size, entries, rows, columns }
}

/** How to expand the determinant of one size of matrix, and to sum the magnitudes of its terms. */
export interface Expansion<M> {
  readonly expand: (m: M) => number
  readonly termSum: (m: M) => number
}

export const balancedDeterminant = <M extends Numbers>({ expand }: Expansion<M>, m: M): number => {
  const { entries, rows, columns } = balance(m)
  const exponent = [...rows, ...columns].reduce((sum, x) => sum + x)
  return shift(expand(entries as M), exponent)
}

/** None if the determinant is only what rounding leaves of its terms, or if the answer is out of range. */
export const unlessSingular = <M extends Numbers, A extends Numbers>(
  { expand, termSum }: Expansion<M>,
  m: M,
  answer: (balanced: Balanced) => Numbers,
): O.Option<A> => {
  const balanced = balance(m)
  const entries = balanced.entries as M
  if (!(Math.abs(expand(entries)) > 8 * Number.EPSILON * termSum(entries))) return O.none
  const result = answer(balanced)
  return result.every(Number.isFinite) ? O.some(result as A) : O.none
}

/** The largest product of one entry from each column from `column` on, all from different rows not yet taken. */
const largestTerm = (m: Numbers, size: number, column: number, takenRows: number): number => {
  if (column === size) return 1
  let largest = 0
  for (let row = 0; row < size; row++) {
    if (takenRows & (1 << row)) continue
    const term = Math.abs(m[column * size + row]!) * largestTerm(m, size, column + 1, takenRows | (1 << row))
    if (term > largest) largest = term
  }
  return largest
}

/**
 * The factors L and U in one matrix, and the original row that each of its rows came from. Each pivot is the entry
 * that lies on the largest term of the determinant. Unlike the column's largest entry, that choice is the same in any
 * units of the rows, and a projection's rows do differ in units.
 */
const factorize = ({ size, entries }: Balanced): { lu: Numbers; order: Numbers } => {
  const lu = [...entries]
  const order = [0, 1, 2, 3]
  const swap = (list: number[], i: number, j: number): void => {
    const kept = list[i]!
    list[i] = list[j]!
    list[j] = kept
  }
  for (let k = 0; k < size; k++) {
    const column = k * size
    let best = k
    for (let row = k, largest = 0; row < size; row++) {
      const term = Math.abs(lu[column + row]!) * largestTerm(lu, size, k + 1, ((1 << k) - 1) | (1 << row))
      if (term > largest) [best, largest] = [row, term]
    }
    swap(order, k, best)
    for (let start = 0; start < lu.length; start += size) swap(lu, start + k, start + best)
    // A pivot that rounding has wiped out stands for the smallest one that it could have been.
    const pivot = (lu[column + k] ||= Number.EPSILON)
    for (let row = k + 1; row < size; row++) {
      const factor = (lu[column + row]! /= pivot)
      for (let start = column + size; start < lu.length; start += size) lu[start + row]! -= factor * lu[start + k]!
    }
  }
  return { lu, order }
}

/** Solves `m · x = b` by elimination with row pivoting. The caller has judged whether `m` is singular. */
export const solverOf = (balanced: Balanced): ((b: Numbers) => Numbers) => {
  const { size, rows, columns } = balanced
  const { lu, order } = factorize(balanced)
  return (b) => {
    const x = b.map((_, i) => shift(b[order[i]!]!, -rows[order[i]!]!))
    for (let k = 0; k < size; k++) for (let row = k + 1; row < size; row++) x[row]! -= lu[k * size + row]! * x[k]!
    for (let k = size - 1; k >= 0; k--) {
      x[k]! /= lu[k * size + k]!
      for (let row = 0; row < k; row++) x[row]! -= lu[k * size + row]! * x[k]!
    }
    return x.map((value, i) => shift(value, -columns[i]!))
  }
}

export const inverseOf = (balanced: Balanced): Numbers => {
  const solve = solverOf(balanced)
  const inverse: number[] = []
  for (let column = 0; column < balanced.size; column++) {
    const axis = ZEROS.slice(0, balanced.size)
    axis[column] = 1
    inverse.push(...solve(axis))
  }
  return inverse
}

/**
 * Whether cofactors are as accurate as elimination: the determinant's terms cancel little, and neither they nor any
 * product on the way can have left the range of float64, given the summed magnitudes of the entries.
 */
export const suitsCofactors = (determinant: number, termSum: number, entrySum: number): boolean =>
  termSum < 4 * Math.abs(determinant) && isInRange(determinant, entrySum)

/** Whether a determinant was safe to compute without balancing. */
export const isInRange = (determinant: number, entrySum: number): boolean =>
  Math.abs(determinant) > 1e-100 && entrySum < 1e50
