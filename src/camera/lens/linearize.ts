// A lens for a solver, which changes its parameters at every step and cannot pay for the field each time.
import type { Depth } from 'lens:pure'
import type { Vec3 } from '../../algebra/Vec3.js'
import { BY_PARAMETERS, BY_POINT, evaluate, type Places } from './evaluate.js'
import { modelOf } from './lookup.js'
import type { Lens } from './models/index.js'
import { opticsOf } from './optics.js'
import { toParameters, withParameters } from './parameters.js'
import { parametersOf, type Stage, stageOf, stagesOf } from './stages.js'
import { areZero } from './terms.js'

export interface Linearizer {
  /** How many numbers `io` must hold. */
  readonly length: number
  /**
   * Reads a point from the start of `io`, and writes `u, v`. At depth 1 the pairs of their derivatives by x, y and z
   * follow from `BY_POINT`, and at depth 2 those by each of `toParameters` from `BY_PARAMETERS`. It allocates nothing.
   * False if the point is plainly outside the field, as behind a flat lens; the formula's numbers are written even so.
   */
  readonly evaluate: (io: Float64Array, depth: Depth) => boolean
}

/** The lens's bare formula, unless `hasField`: it goes on past a fold, so check the solver's result with `seesAll`. */
export const linearizerOf = (lens: Lens, hasField = false): Linearizer => {
  const stages = stagesOf(lens, { isFree: true, hasField })
  const starts = toParameters(lens).map((_, i) => BY_PARAMETERS + 2 * i)
  // A lens whose numbers are their own places shows each stage where its parameters came from.
  const marked = withParameters(starts)(lens)
  const places = stages.map(({ step }) => parametersOf(marked, step).map((at) => at || -1))
  const length = BY_PARAMETERS + 2 * starts.length
  const ends = [BY_POINT, BY_PARAMETERS, length] as const
  return { length, evaluate: (io, depth) => evaluate(stages, io, depth, ends[depth], depth === 2 ? places : undefined) }
}

/**
 * The stages of a lens of which only the parameters at the indices `free` change. The pairs of their derivatives follow
 * each other from `start`, which is above 0. A stage that changes nothing, and that none of those can wake, is left out.
 */
export const partialStagesOf = (
  lens: Lens,
  free: readonly number[],
  start: number,
): { readonly stages: readonly Stage[]; readonly places: Places } => {
  const marks = toParameters(lens).map((_, i) => (free.includes(i) ? start + 2 * free.indexOf(i) : 0))
  const marked = withParameters(marks)(lens)
  // The steps for these very values may see farther, and serve if they have every parameter that changes.
  const { steps } = modelOf(lens)
  const taken = steps(lens, false).flatMap((step) => parametersOf(marked, step))
  const stages = steps(lens, !marks.every((mark) => mark === 0 || taken.includes(mark)))
    .filter((step) => !step.isIdleAtZero || ![lens, marked].every((one) => areZero(parametersOf(one, step))))
    .map((step) => stageOf(lens, step, false))
  return { stages, places: stages.map(({ step }) => parametersOf(marked, step).map((at) => at || -1)) }
}

/** As `linearizerOf`, with the derivatives that `partialStagesOf` lays out. */
export const partialLinearizerOf = (lens: Lens, free: readonly number[], start: number): Linearizer => {
  const { stages, places } = partialStagesOf(lens, free, start)
  const length = start + 2 * free.length
  const ends = [BY_POINT, BY_PARAMETERS, length] as const
  return { length, evaluate: (io, depth) => evaluate(stages, io, depth, ends[depth], depth === 2 ? places : undefined) }
}

/** Whether every direction is in the lens's field. */
export const seesAll = (lens: Lens, directions: readonly Vec3[]): boolean => directions.every(opticsOf(lens).project)

/** The derivatives of u, and those of v, by each parameter, from what `evaluate` wrote. */
export const rowsByParameters = (io: Float64Array): readonly [ofU: readonly number[], ofV: readonly number[]] => {
  const rows: [number[], number[]] = [[], []]
  for (let at = BY_PARAMETERS; at < io.length; at++) rows[at % 2]!.push(io[at]!)
  return rows
}
