// The search for the links that agree with one another, and for the poses that fit those best.
import * as E from 'fp-ts/lib/Either.js'
import { inUnits } from '../../solve/doubt.js'
import { allOf, type Check, type EstimateError, passed, refuse } from '../../solve/errors.js'
import { checkUnambiguous, reconnect } from './connection.js'
import { converged, isAtRest } from './fit.js'
import type { Poses } from './graph.js'
import { relaxationOf } from './relaxation.js'
import { robustStart, soundestTree } from './robustStart.js'
import {
  briefly,
  changesAfter,
  fitKept,
  indicesOf,
  LEAST_LOOPS,
  loopsOf,
  noiseFactorOf,
  refine,
  type Round,
  type Screening,
} from './rounds.js'
import { costOf } from './terms.js'
import { alarmFor, THRESHOLD } from './threshold.js'

/** Past this, noise cannot be told from a graph that false links have crumpled. */
const MOST_NOISE_FACTOR = 15

/** Where nearly every loop fails to close, the covariances are as likely to be at fault as the links. */
const checkConsensus = ({ graph, threshold: given }: Screening, { kept, found, threshold }: Round): Check => {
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
  return given === undefined && noise > MOST_NOISE_FACTOR && kept.some((isKept, link) => isKept > graph.trusted[link]!)
    ? because(`the links are ${inUnits(noise)} times as noisy as their covariances say`)
    : passed
}

const checked = (screening: Screening, result: E.Either<EstimateError, Round>): E.Either<EstimateError, Round> =>
  E.tap(result, (round) =>
    allOf(
      checkConsensus(screening, round),
      checkUnambiguous(screening.graph, round.kept),
      E.asUnit(converged(round.found)),
    ),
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
  if (E.exists(isClear)(checked(screening, first))) return first
  const second = from(soundestTree(graph))
  if (E.isLeft(first) || E.isLeft(second)) return E.isLeft(first) ? second : first
  const least = Math.min(first.right.threshold, second.right.threshold)
  return priceOf(second.right, least) < priceOf(first.right, least) ? second : first
}

/** If all links are far noisier than they say, next to none agree at first. They are all kept if none stands out. */
const fitNoisy = (screening: Screening, start: Poses, refusal: EstimateError): E.Either<EstimateError, Round> => {
  if (refusal.code !== 'no-consensus') return E.left(refusal)
  const all = checked(screening, fitAll(screening, start))
  const changes = E.flatMap(all, (round) => changesAfter(screening.graph, round))
  return E.isRight(changes) && changes.right.length === 0 ? all : E.left(refusal)
}

/** The commonest mistake is to give each pose the other way round, and that can pass for noise. */
const checkDirection = ({ graph, search }: Screening, cost: number): Check => {
  // A few loops may close either way by chance.
  if (loopsOf(graph, graph.count) < 10) return passed
  const swapped = { ...graph, from: graph.to, to: graph.from }
  const least = costOf(swapped, relaxationOf(swapped, search.kernels?.panels).solve())
  return least < cost / 4 && noiseFactorOf(graph, graph.count, least)! < 3
    ? refuse(
        'no-consensus',
        "the loops close far better with from and to exchanged; each pose must take points of its link's from to its to",
      )
    : passed
}

/** The least squares of the links that agree. If all do, as their covariances stand, that takes one search. */
export const fitAgreeing = (screening: Screening, start: Poses): E.Either<EstimateError, Round> => {
  const { graph, search, threshold = THRESHOLD } = screening
  const asStated = { ...screening, threshold }
  return E.flatMap(fitAll(asStated, start, briefly(search)), (first) =>
    E.flatMap(
      changesAfter(graph, { ...first, threshold: screening.threshold ?? alarmFor(first.found.cost) }),
      (changes) => {
        const { kept, found } = first
        if (changes.length === 0)
          return isAtRest(found) ? E.right(first) : checked(screening, refine(asStated, [kept, found.value]))
        const direction = checkDirection(screening, found.cost)
        if (E.isLeft(direction)) return direction
        const spoiled = checked(screening, fitSpoiled(screening))
        return E.isLeft(spoiled) ? fitNoisy(screening, found.value, spoiled.left) : spoiled
      },
    ),
  )
}
