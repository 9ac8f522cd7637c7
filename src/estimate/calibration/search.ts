// The best fit of one camera. One start serves if it leads to a clean fit of many views, and otherwise several are tried.
import * as E from 'fp-ts/lib/Either.js'
import { type Check, type EstimateError, passed } from '../../solve/errors.js'
import { PIXEL_NOISE } from '../limits.js'
import { withLowerDivisor } from './divisor.js'
import { areWellTilted } from './judge.js'
import { checkModel, REFERENCE } from './misfit.js'
import { type Plan, planOf } from './plan.js'
import { alone, distancesOf, middleError, type Rig, usualError } from './rig.js'
import { fitRobustly, LEAST_ERROR, withBetterPlaces } from './robust.js'
import { settle, type Settings, type Settled } from './settle.js'
import { type Shot, thinned } from './shots.js'
import { firstGuess, furtherGuesses, placedBefore, scouted, startsFrom } from './start.js'

type Found = E.Either<EstimateError, Settled>

const MOST_REPLACINGS = 3

/** What is fitted, and how. */
interface Task {
  readonly plan: Plan
  readonly shots: readonly Shot[]
  readonly settings: Settings
}

/** From a start to the end. One with fewer corners than the task is the quick try, and gets a single robust round. */
const followed = (start: Rig, { plan, shots, settings }: Task): Found => {
  const withAll = ({ members, boards }: Rig): Rig => alone(members[0]!.calibration, plan.terms, shots, boards)
  const settled = (rig: Rig): Found =>
    settle(withAll(rig.members[0]!.shots === shots ? fitRobustly(rig) : fitRobustly(rig, 1)), [plan], settings)
  let found = settled(start)
  for (let round = 0; round < MOST_REPLACINGS && E.isRight(found); round++) {
    const better = withBetterPlaces(found.right.rig)
    const next = better === found.right.rig ? found : bestOf([found, settled(withAll(better))])
    if (next === found) break
    found = next
  }
  return found
}

/** The sum of squares, in which a corner counts for no more than `most`. */
const squaresOf = ({ distances }: Settled, most: number): number =>
  distances[0]!.reduce((sum, own) => own.reduce((total, gap) => total + Math.min(gap, most) ** 2, sum), 0)

const bestOf = (all: readonly Found[]): Found => {
  const fits = all.filter(E.isRight)
  if (fits.length < 2) return fits[0] ?? all[0]!
  const most = Math.min(...fits.map(({ right }) => right.thresholds[0]!))
  const costs = fits.map(({ right }) => squaresOf(right, most))
  return fits[costs.indexOf(Math.min(...costs))]!
}

/** A spike that is fitted to noise gains less than so many times a corner's mean square error. */
const BY_CHANCE = 10

/** The best fit of a plan's model that starts from where a guide has placed the boards. */
const fitFrom = (guide: Rig, task: Task): Found =>
  E.map((found: Settled) => {
    const lower = withLowerDivisor(task.plan, found)
    const plainer = lower && fitFrom(guide, { ...task, plan: lower })
    if (!plainer || E.isLeft(plainer)) return found
    const most = found.thresholds[0]!
    const margin = BY_CHANCE * (found.solution.cost / found.inliers[0]!.flat().length + LEAST_ERROR ** 2)
    return squaresOf(plainer.right, most) <= squaresOf(found, most) + margin ? plainer.right : found
  })(bestOf(startsFrom(task.plan, guide).map((start) => followed(start, task))))

const usualErrorOf = (rig: Rig): number => usualError(distancesOf(rig)[0]!.map(middleError)) || Infinity

/** With fewer, a wrong valley may fit cleanly too. */
const MANY_VIEWS = 6

const isClean = (found: Settled): boolean => {
  const { solution, inliers, rig } = found
  const { shots } = rig.members[0]!
  const count = shots.reduce((sum, { corners }) => sum + corners.length, 0)
  const isWhole = shots.every(({ corners }, s) => inliers[0]![s]!.length === corners.length)
  const isClose = solution.isConverged && solution.cost <= count * PIXEL_NOISE ** 2
  // Small boards that are well tilted before a long lens look much like ones that are hardly tilted before a wide one.
  return isWhole && isClose && shots.length >= MANY_VIEWS && areWellTilted(found)
}

export interface Search extends Task {
  readonly moments: number
  /** Told how much of the search is done. */
  readonly report: (fraction: number) => void
}

/** It is refused only if the model does not suit the lens. Whether the views settle it is judged later. */
export const searchAlone = ({ plan, shots, moments, settings, report }: Search): Found => {
  const from = (guide: Rig, own = plan): Found => fitFrom(guide, { plan: own, shots, settings })
  const few = thinned(shots)
  const first = plan.initial
    ? placedBefore(plan.initial, few, moments)
    : scouted(plan, few, moments, firstGuess(plan, few))
  report(0.2)
  const quick = from(first)
  if (E.isRight(quick) && isClean(quick.right)) return quick
  report(0.4)
  const others = furtherGuesses(plan, shots).map((guess) => scouted(plan, shots, moments, guess))
  const thorough = bestOf([quick, ...others.map((guide) => from(guide))])
  report(0.8)
  const likeliest = others.reduce((best, next) => (usualErrorOf(next) < usualErrorOf(best) ? next : best))
  const reference = E.flatMap(planOf({ size: plan.base.size, model: REFERENCE }), (own) => from(likeliest, own))
  if (E.isLeft(reference)) return thorough
  const checked = (found: Found): Check => (E.isRight(found) ? checkModel(plan, found.right, reference.right) : passed)
  if (E.isRight(thorough) && E.isRight(checked(thorough))) return thorough
  // The reference has placed the boards better than any scout, so the model gets a last chance from there.
  const last = bestOf([thorough, from(reference.right.rig)])
  return E.flatMap(checked(last), () => last)
}
