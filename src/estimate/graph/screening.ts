// The search for the links that agree with one another, and for the poses that fit those best.
import * as E from 'fp-ts/lib/Either.js'
import { indicesTo } from '../../numeric/spacing.js'
import { inUnits } from '../../solve/doubt.js'
import { allOf, type Check, type EstimateError, passed, refuse } from '../../solve/errors.js'
import type { SolveOptions } from '../../solve/sparse/options.js'
import { checkUnambiguous, reconnect } from './connection.js'
import { contradictionsOf } from './contradiction.js'
import { converged, type Fit, fit, isAtRest } from './fit.js'
import { type Graph, type Poses, selected } from './graph.js'
import type { Relaxation } from './relaxation.js'
import { robustStart, soundestTree } from './robustStart.js'
import { residualsOf } from './terms.js'
import { THRESHOLD, thresholdFor } from './threshold.js'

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
const loopsOf = ({ names, held }: Graph, links: number): number => links - (names.length - held)

export const noiseFactorOf = (graph: Graph, links: number, cost: number): number | undefined =>
  loopsOf(graph, links) > 0 ? Math.sqrt(cost / (6 * loopsOf(graph, links))) : undefined

/** Fewer loops than this do not show that the covariances are too small, since one false link could spoil them all. */
const LEAST_LOOPS = 3

const fitKept = (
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

/** The links to leave out or to take back, of which none means that the round is the answer. */
const changesAfter = (graph: Graph, round: Round, drops?: Uint8Array): E.Either<EstimateError, readonly number[]> => {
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
  return E.map((cofactors: Parameters<typeof contradictionsOf>[3]) => {
    const { rough, exact } = contradictionsOf(graph, kept, found.value, cofactors)
    const [worst] = doubted
      .filter((link) => rough[link]! > threshold / 2)
      .sort((a, b) => rough[b]! - rough[a]!)
      .slice(0, SUSPECTS)
      .map((link) => ({ link, size: exact(link) }))
      .sort((a, b) => b.size - a.size)
    if (worst && worst.size > threshold) return [worst.link]
    return out.filter((link) => rough[link]! < 3 * threshold && exact(link) <= threshold)
  })(found.cofactors())
}

/** With false links, a search crawls. This many steps are enough for most graphs that have none. */
const FEW_STEPS = 8

const briefly = (search: SolveOptions): SolveOptions => ({
  ...search,
  maxIterations: Math.min(search.maxIterations ?? Infinity, FEW_STEPS),
})

const MOST_ROUNDS = 40

/** Fits and changes the kept links in turn. A search is given all its steps only once a brief one has changed nothing. */
const refine = (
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

/** Past this, noise cannot be told from a graph that false links have crumpled. */
const MOST_NOISE_FACTOR = 15

/** Where nearly every loop fails to close, the covariances are as likely to be at fault as the links. */
const checkConsensus = (graph: Graph, { kept, found, threshold }: Round): Check => {
  const count = indicesOf(kept).length
  const [all, closed, noise = 0] = [
    loopsOf(graph, graph.count),
    loopsOf(graph, count),
    noiseFactorOf(graph, count, found.cost),
  ]
  const because = (cause: string): Check =>
    refuse(
      'no-consensus',
      `${cause}; see that each pose takes points of its link's from to its to, and that the covariances are not far too small, or keep all links with the loss 'squared'`,
    )
  if (all >= LEAST_LOOPS && closed < all / 20)
    return because(
      `only ${closed} of the graph's ${all} loops close to within ${inUnits(threshold)} standard deviations`,
    )
  return noise > MOST_NOISE_FACTOR && kept.some((isKept, link) => isKept > graph.trusted[link]!)
    ? because(`the links are ${inUnits(noise)} times as noisy as their covariances say`)
    : passed
}

const checked = (graph: Graph, result: E.Either<EstimateError, Round>): E.Either<EstimateError, Round> =>
  E.tap(result, (round) =>
    allOf(checkConsensus(graph, round), checkUnambiguous(graph, round.kept), E.asUnit(converged(round.found))),
  )

/** The least squares of all links. */
export const fitAll = (screening: Screening, start: Poses, search = screening.search): E.Either<EstimateError, Round> =>
  fitKept(screening, new Uint8Array(screening.graph.count).fill(1), start, search)

/** What a round costs if each link that is left out counts as one at the threshold. */
const priceOf = ({ kept, found }: Round, threshold: number): number =>
  found.cost + threshold ** 2 * (kept.length - indicesOf(kept).length)

/**
 * The search starts from the links that first reach each pose, which in most lists are odometry. If what comes of that
 * is in doubt, it starts again from the links that short loops bear out, and the better of the two stands.
 */
const fitSpoiled = (screening: Screening): E.Either<EstimateError, Round> => {
  const { graph, relaxation, threshold = THRESHOLD } = screening
  const from = (presumed: Uint8Array): E.Either<EstimateError, Round> =>
    refine(screening, robustStart(graph, relaxation, presumed, screening.threshold))
  const earliest = reconnect(graph, graph.trusted.slice())
  const first = from(earliest)
  if (earliest.every((isPresumed, link) => isPresumed === graph.trusted[link])) return first
  const isClear = ({ kept, threshold: reached }: Round): boolean =>
    reached <= 2 * threshold && earliest.every((isPresumed, link) => isPresumed <= kept[link]!)
  if (E.exists(isClear)(checked(graph, first))) return first
  const second = from(soundestTree(graph))
  if (E.isLeft(first) || E.isLeft(second)) return E.isLeft(first) ? second : first
  const least = Math.min(first.right.threshold, second.right.threshold)
  return priceOf(second.right, least) < priceOf(first.right, least) ? second : first
}

/** If all links are far noisier than they say, next to none agree at first. They are all kept if none stands out. */
const fitNoisy = (screening: Screening, start: Poses, refusal: EstimateError): E.Either<EstimateError, Round> => {
  if (refusal.code !== 'no-consensus') return E.left(refusal)
  const all = checked(screening.graph, fitAll(screening, start))
  const changes = E.flatMap(all, (round) => changesAfter(screening.graph, round))
  return E.isRight(changes) && changes.right.length === 0 ? all : E.left(refusal)
}

/** The least squares of the links that agree. If all do, as their covariances stand, that takes one search. */
export const fitAgreeing = (screening: Screening, start: Poses): E.Either<EstimateError, Round> => {
  const { graph, search, threshold = THRESHOLD } = screening
  const asStated = { ...screening, threshold }
  return E.flatMap(fitAll(asStated, start, briefly(search)), (first) =>
    E.flatMap(changesAfter(graph, first), (changes) => {
      const { kept, found } = first
      if (changes.length === 0)
        return isAtRest(found) ? E.right(first) : checked(graph, refine(asStated, [kept, found.value]))
      const spoiled = checked(graph, fitSpoiled(screening))
      return E.isLeft(spoiled) ? fitNoisy(screening, found.value, spoiled.left) : spoiled
    }),
  )
}
