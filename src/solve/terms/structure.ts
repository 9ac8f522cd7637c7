// From a user's terms to the blocks and the lists that the solver takes, with every check of them.
import * as E from 'fp-ts/lib/Either.js'
import { startsOf } from '../../numeric/sparse/pattern.js'
import { type Check, type EstimateError, passed, refuse } from '../errors.js'
import { asBlock, MOST_UNKNOWNS } from '../leastSquares.js'
import { checkLoss, lossOf, type LossOptions } from '../losses.js'
import type { Structure, Terms } from '../sparse/problem.js'
import type { Term } from './term.js'
import type { Unknown } from './unknown.js'

/** Terms of one shape and one loss, and the index that each was given at. */
export interface List extends Required<Terms> {
  readonly members: readonly number[]
}

export interface Stated extends Structure {
  readonly held: Uint8Array
  readonly terms: readonly List[]
  /** The unknown of each block, and the block of each unknown. */
  readonly unknowns: readonly Unknown<unknown>[]
  readonly blocks: ReadonlyMap<unknown, number>
  readonly nameOf: (block: number) => string
}

const checkUnknown = ({ hold }: Unknown<unknown>, size: number, name: () => string): Check =>
  !(Number.isInteger(size) && size > 0 && size <= MOST_UNKNOWNS)
    ? refuse('invalid', `a step of ${name()} must have from 1 to ${MOST_UNKNOWNS} numbers`)
    : typeof hold === 'object' && !hold.every((k) => Number.isInteger(k) && k >= 0 && k < size)
      ? refuse('invalid', `hold must list whole numbers from 0 to ${size - 1} for ${name()}`)
      : passed

const checkTerm = ({ unknowns, deviation = 1 }: Term, residual: readonly number[]): Check => {
  if (unknowns.length === 0) return refuse('invalid', 'it has no unknown')
  if (residual.length === 0) return refuse('invalid', 'its residual has no number')
  if (!residual.every(Number.isFinite)) return refuse('invalid', 'its residual is not finite at the start')
  if (typeof deviation !== 'number' && deviation.length !== residual.length)
    return refuse(
      'invalid',
      `its residual has a length of ${residual.length}, and its deviation one of ${deviation.length}`,
    )
  return asBlock(deviation).every((x) => x > 0 && x < Infinity)
    ? passed
    : refuse('invalid', 'its deviation must be finite and above 0')
}

/** A term that is to be squared is never an outlier by the problem's threshold. */
const lossFor = (term: Term, whole: LossOptions): LossOptions => ({
  loss: term.loss ?? whole.loss,
  threshold: term.threshold ?? (term.loss === 'squared' ? undefined : whole.threshold),
})

export const stateTerms = (terms: readonly Term[], whole: LossOptions): E.Either<EstimateError, Stated> => {
  const [unknowns, sizes, blocks] = [[] as Unknown<unknown>[], [] as number[], new Map<unknown, number>()]
  const nameOf = (block: number): string => {
    const first = terms.findIndex((term) => term.unknowns.includes(unknowns[block]!))
    return unknowns[block]!.name ?? `unknown ${terms[first]!.unknowns.indexOf(unknowns[block]!)} of term ${first}`
  }
  const lists = new Map<string, Omit<List, 'count' | 'slots'> & { members: number[] }>()
  for (const [index, term] of terms.entries()) {
    if (term.unknowns.some((one) => !(one as Partial<typeof one> | undefined)?.over))
      return refuse('invalid', `term ${index}: one of its unknowns is missing, or was not made by Estimate.unknown`)
    for (const one of term.unknowns as readonly Unknown<unknown>[]) {
      if (blocks.has(one)) continue
      blocks.set(one, unknowns.push(one) - 1)
      sizes.push(one.over.dimension(one.start))
      const checked = checkUnknown(one, sizes.at(-1)!, () => nameOf(sizes.length - 1))
      if (E.isLeft(checked)) return checked
    }
    const [residual, options] = [
      asBlock(term.residual(...term.unknowns.map(({ start }) => start as never))),
      lossFor(term, whole),
    ]
    const checked = E.flatMap(checkTerm(term, residual), () => checkLoss(options))
    if (E.isLeft(checked)) return refuse('invalid', `term ${index}: ${checked.left.message}`)
    const [rows, loss, threshold] = [residual.length, lossOf(options), options.threshold ?? Infinity]
    const key = [rows, loss, threshold, ...term.unknowns.map((one) => sizes[blocks.get(one)!])].join()
    if (!lists.has(key)) lists.set(key, { rows, loss, threshold, members: [] })
    lists.get(key)!.members.push(index)
  }

  const starts = startsOf(Int32Array.from(sizes))
  const held = new Uint8Array(starts[sizes.length]!)
  unknowns.forEach(({ hold }, block) => {
    if (typeof hold === 'object') for (const k of hold) held[starts[block]! + k] = 1
    else if (hold) held.fill(1, starts[block], starts[block + 1])
  })
  const listed = [...lists.values()].map(({ rows, loss, threshold, members }) => {
    const slots = terms[members[0]!]!.unknowns.map((first, s) => ({
      size: sizes[blocks.get(first)!]!,
      blocks: Int32Array.from(members, (index) => blocks.get(terms[index]!.unknowns[s])!),
    }))
    return { rows, loss, threshold, members, slots, count: members.length }
  })
  return E.right({ sizes: Int32Array.from(sizes), held, terms: listed, unknowns, blocks, nameOf })
}
