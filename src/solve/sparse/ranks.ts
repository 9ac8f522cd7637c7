// Which blocks take part in the equations, and in what order: those to eliminate, and then those that are kept.
// Here and in `layout.ts` each long loop runs once, so it has a small function of its own, which an engine optimizes soonest.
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

const HELD = 0
const ELIMINATED = 1
const KEPT = 2

/** Gives its role to each block that has a free number. */
const cast = (roles: Uint8Array, starts: Int32Array, held: Uint8Array | undefined, wanted: Uint8Array): void => {
  for (let block = 0; block < roles.length; block++)
    for (let at = starts[block]!; at < starts[block + 1]! && roles[block] === HELD; at++)
      if (!held?.[at]) roles[block] = wanted[block] ? ELIMINATED : KEPT
}

/** Adds to `uses` the blocks of a slot that may be eliminated. Gives whether there are any. */
const countUses = (blocks: Int32Array, roles: Uint8Array, uses: Int32Array): boolean => {
  let hasAny = false
  for (let i = 0; i < blocks.length; i++) {
    if (blocks[i]! < 0 || roles[blocks[i]!] !== ELIMINATED) continue
    uses[blocks[i]!]!++
    hasAny = true
  }
  return hasAny
}

/** Of two blocks to eliminate that share a term, keeps the one in more terms, as a camera is beside a point. */
const keepRivals = (first: Int32Array, second: Int32Array, uses: Int32Array, roles: Uint8Array): void => {
  for (let i = 0; i < first.length; i++) {
    const a = first[i]!
    const b = second[i]!
    if (a >= 0 && b >= 0 && a !== b && uses[a]! > 0 && uses[b]! > 0)
      roles[(uses[a]! - uses[b]! || b - a) > 0 ? a : b] = KEPT
  }
}

/** Lists the blocks with a role from `rank` on, and gives the rank after them. */
const enlist = (roles: Uint8Array, role: number, blocks: Int32Array, rank: number): number => {
  for (let block = 0; block < roles.length; block++) if (roles[block] === role) blocks[rank++] = block
  return rank
}

const fillRanks = (blocks: Int32Array, starts: Int32Array, ranks: Int32Array, sizes: Int32Array): void => {
  for (let rank = 0; rank < blocks.length; rank++) {
    ranks[blocks[rank]!] = rank
    sizes[rank] = starts[blocks[rank]! + 1]! - starts[blocks[rank]!]!
  }
}

const fillUnknowns = (blocks: Int32Array, starts: Int32Array, unknowns: Int32Array): void => {
  for (let rank = 0, to = 0; rank < blocks.length; rank++)
    for (let at = starts[blocks[rank]!]!; at < starts[blocks[rank]! + 1]!; at++) unknowns[to++] = at
}

const rankingOf = (roles: Uint8Array, starts: Int32Array): Ranking => {
  const listed = new Int32Array(roles.length)
  const eliminated = enlist(roles, ELIMINATED, listed, 0)
  const blocks = listed.subarray(0, enlist(roles, KEPT, listed, eliminated))
  const [ranks, sizes] = [new Int32Array(roles.length).fill(-1), new Int32Array(blocks.length)]
  fillRanks(blocks, starts, ranks, sizes)
  const firsts = startsOf(sizes)
  const unknowns = new Int32Array(firsts[blocks.length]!)
  fillUnknowns(blocks, starts, unknowns)
  return { ranks, blocks, sizes, firsts, unknowns, eliminated }
}

/** Unasked, blocks are eliminated only if they have more than this share of the unknowns. */
const LEAST_ELIMINATED = 0.6

/** `eliminates` is undefined to leave that to the structure. */
export const rankBlocks = (structure: Structure, eliminates: boolean | undefined): Ranking => {
  const { sizes, held, eliminated: wanted, terms } = structure
  const [starts, roles, uses] = [startsOf(sizes), new Uint8Array(sizes.length), new Int32Array(sizes.length)]
  cast(roles, starts, held, eliminates === false ? roles.slice() : (wanted ?? roles.slice().fill(1)))
  const candidates = terms.map(({ slots, count }) =>
    slots.map(({ blocks }) => blocks.subarray(0, count)).filter((blocks) => countUses(blocks, roles, uses)),
  )
  for (const slots of candidates)
    for (const [s, blocks] of slots.entries())
      for (const other of slots.slice(0, s)) keepRivals(blocks, other, uses, roles)
  const ranking = rankingOf(roles, starts)
  const isWorthwhile = ranking.firsts[ranking.eliminated]! > LEAST_ELIMINATED * ranking.unknowns.length
  return eliminates !== undefined || wanted || isWorthwhile ? ranking : rankBlocks(structure, false)
}
