// Which blocks take part in the equations, and in what order: those to eliminate, and then those that are kept.
import { startsOf } from '../../numeric/sparse/pattern.js'
import type { Structure } from './problem.js'

export interface Ranking {
  /** For each block its rank, or -1 if all of it is held. */
  readonly ranks: Int32Array
  /** For each rank its block, its size, and where its numbers start in a vector. The last of `firsts` is their count. */
  readonly blocks: Int32Array
  readonly sizes: Int32Array
  readonly firsts: Int32Array
  /** For each number of such a vector, its place in a step. */
  readonly unknowns: Int32Array
  /** How many ranks are eliminated. No two of those share a term. */
  readonly eliminated: number
}

const [HELD, ELIMINATED, KEPT] = [0, 1, 2]

/** Where blocks to eliminate meet in a term, all are kept but the one in the fewest terms, as a point is beside a camera. */
const keepRivals = ({ sizes, terms }: Structure, roles: Uint8Array): void => {
  const uses = new Int32Array(sizes.length)
  const countUses = (blocks: Int32Array, count: number): void => {
    for (let i = 0; i < count; i++) if (blocks[i]! >= 0) uses[blocks[i]!]!++
  }
  const wishes = roles.slice()
  const settle = (first: Int32Array, second: Int32Array, count: number): void => {
    for (let i = 0; i < count; i++) {
      const a = first[i]!
      const b = second[i]!
      if (a >= 0 && b >= 0 && a !== b && wishes[a] === ELIMINATED && wishes[b] === ELIMINATED)
        roles[(uses[a]! - uses[b]! || b - a) > 0 ? a : b] = KEPT
    }
  }
  for (const { slots, count } of terms) for (const { blocks } of slots) countUses(blocks, count)
  for (const { slots, count } of terms)
    for (const [s, { blocks }] of slots.entries())
      for (const other of slots.slice(0, s)) settle(blocks, other.blocks, count)
}

/** Unasked, blocks are eliminated only if that leaves less than this share of the unknowns. */
const MOST_KEPT = 0.4

/** `eliminates` is undefined to leave that to the structure. */
export const rankBlocks = (structure: Structure, eliminates: boolean | undefined): Ranking => {
  const { sizes, held, eliminated: wanted } = structure
  const starts = startsOf(sizes)
  const roles = new Uint8Array(sizes.length)
  for (let block = 0; block < sizes.length; block++)
    for (let at = starts[block]!; at < starts[block + 1]! && roles[block] === HELD; at++)
      if (!held?.[at]) roles[block] = eliminates === false || wanted?.[block] === 0 ? KEPT : ELIMINATED
  if (roles.includes(ELIMINATED)) keepRivals(structure, roles)

  const [counts, totals] = [new Int32Array(3), new Int32Array(3)]
  for (let block = 0; block < sizes.length; block++) {
    counts[roles[block]!]!++
    totals[roles[block]!]! += sizes[block]!
  }
  const size = totals[ELIMINATED]! + totals[KEPT]!
  const isWorthwhile = eliminates ?? (wanted !== undefined || totals[KEPT]! < MOST_KEPT * size)
  const eliminated = isWorthwhile ? counts[ELIMINATED]! : 0

  const ranks = new Int32Array(sizes.length).fill(-1)
  const blocks = new Int32Array(sizes.length - counts[HELD]!)
  for (let block = 0, early = 0, late = eliminated; block < sizes.length; block++)
    if (roles[block] !== HELD)
      blocks[(ranks[block] = roles[block] === ELIMINATED && isWorthwhile ? early++ : late++)] = block
  const [rankedSizes, unknowns] = [new Int32Array(blocks.length), new Int32Array(size)]
  for (let rank = 0, to = 0; rank < blocks.length; rank++) {
    rankedSizes[rank] = sizes[blocks[rank]!]!
    for (let k = 0; k < rankedSizes[rank]!; k++) unknowns[to++] = starts[blocks[rank]!]! + k
  }
  return { ranks, blocks, sizes: rankedSizes, firsts: startsOf(rankedSizes), unknowns, eliminated }
}
