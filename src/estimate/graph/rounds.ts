// Rounds that each fit the links that are kept, and then leave some out or take some back.
import * as E from 'fp-ts/lib/Either.js'
import { indicesTo } from '../../numeric/spacing.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import type { Cofactors, SolveOptions } from '../../solve/sparse/options.js'
import { reconnect } from './connection.js'
import { contradictionsOf } from './contradiction.js'
import { type Fit, fit, isAtRest } from './fit.js'
import { type Graph, type Poses, selected } from './graph.js'
import type { Relaxation } from './relaxation.js'
import { residualsOf } from './terms.js'
import { thresholdFor } from './threshold.js'

export interface Screening {
  readonly graph: Graph
  readonly relaxation: Relaxation
  readonly threshold: number | undefined
  readonly search: SolveOptions
}

/** A fit of the links that are kept. */
export interface Round {
  readonly kept: Uint8Array
  readonly found: Fit
  /** Of every link. */
  readonly residuals: Float64Array
  readonly threshold: number
}

export const indicesOf = (kept: Uint8Array): number[] => indicesTo(kept.length).filter((link) => kept[link])

/** How many more links there are than a tree would have. */
export const loopsOf = ({ names, held }: Graph, links: number): number => links - (names.length - held)

export const noiseFactorOf = (graph: Graph, links: number, cost: number): number | undefined =>
  loopsOf(graph, links) > 0 ? Math.sqrt(cost / (6 * loopsOf(graph, links))) : undefined

/** Fewer loops than this do not show that the covariances are too small, since one false link could spoil them all. */
export const LEAST_LOOPS = 3

export const fitKept = (
  screening: Screening,
  kept: Uint8Array,
  start: Poses,
  search: SolveOptions,
): E.Either<EstimateError, Round> => {
  const { graph, relaxation } = screening
  const links = selected(graph, indicesOf(kept))
  return E.map((found: Fit): Round => {
    const noise = loopsOf(graph, links.count) < LEAST_LOOPS ? 1 : noiseFactorOf(graph, links.count, found.cost)!
    const threshold = screening.threshold ?? thresholdFor(noise)
    return { kept, found, threshold, residuals: residualsOf(graph, found.value) }
  })(fit(links, start, search, links === graph ? relaxation.positions : undefined))
}

const largestOf = ({ trusted }: Graph, kept: Uint8Array, values: Float64Array): number =>
  values.reduce((most, value, link) => (kept[link] && !trusted[link] ? Math.max(most, value) : most), 0)

/** So many of the kept links that seem worst are tested exactly. */
const SUSPECTS = 8

/** A loop of very many poses bends so easily that it passes for unsettled, unless it is stiffened by this much. */
const LEAST_DAMPING = 1e-14

/** The links to leave out or to take back, of which none means that the round is the answer. */
export const changesAfter = (
  graph: Graph,
  round: Round,
  drops?: Uint8Array,
): E.Either<EstimateError, readonly number[]> => {
  const { kept, found, residuals, threshold } = round
  const doubted = indicesTo(graph.count).filter((link) => kept[link] && !graph.trusted[link])
  // One that has twice been left out stays out, so the rounds come to an end.
  const out = indicesTo(graph.count).filter((link) => !kept[link] && drops?.[link] !== 2)
  // A false link strains its neighbours too, so only the worst go at once.
  const limit = Math.max(threshold, largestOf(graph, kept, residuals) / 2)
  const plain = [
    ...doubted.filter((link) => residuals[link]! > limit),
    ...out.filter((link) => residuals[link]! <= threshold),
  ]
  if (plain.length > 0 || (out.length === 0 && (doubted.length === 0 || found.cost <= threshold ** 2)))
    return E.right(plain)
  return E.map((cofactors: Cofactors) => {
    const { rough, exact } = contradictionsOf(graph, kept, found.value, cofactors)
    const [worst] = doubted
      .filter((link) => rough[link]! > threshold / 2)
      .sort((a, b) => rough[b]! - rough[a]!)
      .slice(0, SUSPECTS)
      .map((link) => ({ link, size: exact(link) }))
      .sort((a, b) => b.size - a.size)
    if (worst && worst.size > threshold) return [worst.link]
    return out.filter((link) => rough[link]! < 3 * threshold && exact(link) <= threshold)
  })(E.orElse(() => found.cofactors(LEAST_DAMPING))(found.cofactors()))
}

/** With false links, a search crawls. This many steps are enough for most graphs that have none. */
const FEW_STEPS = 8

export const briefly = (search: SolveOptions): SolveOptions => ({
  ...search,
  maxIterations: Math.min(search.maxIterations ?? Infinity, FEW_STEPS),
})

const MOST_ROUNDS = 40

/** Fits and changes the kept links in turn. A search is given all its steps only once a brief one has changed nothing. */
export const refine = (
  screening: Screening,
  [firstKept, start]: readonly [Uint8Array, Poses],
): E.Either<EstimateError, Round> => {
  const { graph, search } = screening
  const drops = new Uint8Array(graph.count)
  for (let i = 0, kept = firstKept, poses = start, isSteady = false; i < MOST_ROUNDS; i++) {
    const round = fitKept(screening, kept, poses, isSteady ? search : briefly(search))
    if (E.isLeft(round)) return round
    const changes = changesAfter(graph, round.right, drops)
    if (E.isLeft(changes)) return changes
    const next = kept.slice()
    for (const link of changes.right) next[link]! ^= 1
    reconnect(graph, next, round.right.residuals)
    const isSame = changes.right.every((link) => next[link] === kept[link])
    if (isSame && (isSteady || isAtRest(round.right.found))) return round
    for (const link of changes.right) drops[link]! += kept[link]!
    ;[kept, poses, isSteady] = [next, round.right.found.value, isSame]
  }
  return refuse(
    'no-consensus',
    `links were still being left out after ${MOST_ROUNDS} rounds; mark those that cannot be false, such as odometry, as trusted, or raise the threshold`,
  )
}
