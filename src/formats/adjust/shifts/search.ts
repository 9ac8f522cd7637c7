// The search for the shifts. They start many pixels off, so a robust loss lowers its threshold in rounds.
import * as E from 'fp-ts/lib/Either.js'
import { PIXEL_NOISE } from '../../../estimate/limits.js'
import { median } from '../../../numeric/median.js'
import type { EstimateError } from '../../../solve/errors.js'
import type { Solution } from '../../../solve/sparse/options.js'
import { solve } from '../../../solve/sparse/solve.js'
import { likelyNoise } from '../../../solve/uncertainty.js'
import { LEAST_NOISE, MEDIAN_LENGTH, REACH } from '../noise.js'
import type { Settings } from '../options.js'
import { type Offsets, problemOf, type Shifting, shiftsAt } from './problem.js'

export interface Found {
  readonly solution: Solution<Offsets>
  readonly threshold: number
  /** Of a pixel's coordinate. */
  readonly noise: number
  /** How many more equations there are than unknowns. */
  readonly spare: number
  readonly iterations: number
}

/** Each round at least halves a threshold, or is the last but one. */
const MOST_ROUNDS = 12

/** A person marks a control point less exactly than a program matches a tie point. */
const LEAST_FOR_MARKS = 2

export const search = (shifting: Shifting, settings: Settings): E.Either<EstimateError, Found> => {
  const { loss = 'cauchy', threshold: given, maxIterations = 100, onProgress } = settings
  const { cameras, ties, controls, free, openings } = shifting
  const sightings = [...ties, ...controls].reduce((sum, { marks }) => sum + marks.length, 0)
  const spare = 2 * sightings - 3 * ties.filter(({ isHeld }) => !isHeld).length - 2 * free.length + openings.length
  const reach = loss === 'tukey' ? 1.5 * REACH : REACH
  let [start, iterations, noise]: [Offsets, number, number] = [
    new Float64Array(shiftsAt(shifting) + 2 * cameras.length),
    0,
    settings.noise ?? PIXEL_NOISE,
  ]
  // The first round has Huber's loss, whose least no start can miss.
  let thresholds = [given ?? reach, reach]
  for (let round = 0, isLast = loss === 'squared'; ; round++) {
    const [problem, before] = [problemOf(shifting, start, noise), iterations]
    const robust = round === 0 && !isLast ? 'huber' : loss
    const terms = problem.terms.map((list, i) => (i < 2 ? { ...list, loss: robust, threshold: thresholds[i]! } : list))
    const solved = solve(
      { ...problem, terms },
      {
        // The problem is all but linear, and a few control points resist a move of all the ground less than damping would.
        damping: 1e-12,
        tolerance: isLast ? 1e-9 : 1e-4,
        maxIterations: isLast ? maxIterations - before : Math.min(20, maxIterations - before),
        onProgress: ({ iteration, cost }) =>
          onProgress?.({ iteration: before + iteration, error: Math.sqrt(cost / sightings) }),
      },
    )
    if (E.isLeft(solved)) return solved
    const solution = solved.right
    iterations += solution.iterations
    const [ofTies, ofMarks] = [0, 1].map((list) => solution.lengths(list)) as [Float64Array, Float64Array]
    const typical = median(Float64Array.from([ofTies, ofMarks].flatMap((lengths) => [...lengths])))
    const squares = 2 * sightings * (typical / MEDIAN_LENGTH) ** 2
    noise = settings.noise ?? Math.max(likelyNoise(squares, spare, PIXEL_NOISE), LEAST_NOISE)
    if (isLast || iterations >= maxIterations) {
      const threshold = loss === 'squared' ? Infinity : thresholds[0]!
      const isConverged = isLast && solution.isConverged
      return E.right({ solution: { ...solution, isConverged }, threshold, noise, spare, iterations })
    }
    const own = given ?? reach * noise
    const next = [own, Math.max(own, LEAST_FOR_MARKS, reach * (median(ofMarks) || 0))]
    isLast = round === MOST_ROUNDS || (round > 0 && next.every((threshold, i) => threshold > thresholds[i]! / 2))
    ;[start, thresholds] = [solution.value, next]
  }
}
