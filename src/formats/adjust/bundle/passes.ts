// The passes of an adjustment, in their order.
import * as E from 'fp-ts/lib/Either.js'
import type { EstimateError } from '../../../solve/errors.js'
import type { Settings } from '../options.js'
import { type Measured, measured } from './measured.js'
import { type Pass, pass } from './pass.js'
import { placed } from './placing.js'
import { isInSight } from './ties.js'

type Passed = E.Either<EstimateError, Pass>

const bringsIntoSight = (before: Float64Array, after: Float64Array): boolean => {
  for (let row = 0; row < before.length; row++) if (!isInSight(before[row]!) && isInSight(after[row]!)) return true
  return false
}

/** The last pass, with the iterations of all. */
export const allPasses = (start: Measured, settings: Settings): Passed => {
  const { loss = 'cauchy', threshold, maxIterations = 100, onProgress, positions } = settings
  let shown = -1
  const next = (from: Measured, spent: number, noise: number, isRough: boolean): Passed =>
    E.map((found: Pass) => ({ ...found, iterations: spent + found.iterations }))(
      pass(from, settings, {
        // Tukey's loss would never bring back a camera that starts far off.
        loss: isRough && loss === 'tukey' ? 'cauchy' : loss,
        ...{ threshold, noise, isRough },
        maxIterations: isRough ? Math.ceil(maxIterations / 2) : Math.max(maxIterations - spent, 1),
        onStep: (step, error) => {
          if (spent + step > shown) onProgress?.({ iteration: (shown = spent + step), error })
        },
      }),
    )

  const hasControl =
    start.file.controlPoints?.some(({ role, marks }) => role === 'control' && marks.length > 0) ?? false
  const isMeasured = hasControl || positions.length > 0
  // Only a model that fits its own observations shows their noise, and can be laid onto what was measured.
  const rough = isMeasured || loss === 'tukey' ? next(start, 0, 1, true) : undefined
  const finish = (from: Measured, spent: number, noise: number): Passed =>
    E.flatMap(next(from, spent, noise, false), (first) =>
      first.converged && first.iterations < maxIterations && bringsIntoSight(from.errors, first.errors)
        ? next(first, first.iterations, noise, false)
        : E.right(first),
    )
  if (!rough) return finish(start, 0, 1)
  return E.flatMap(rough, (first) =>
    isMeasured
      ? E.flatMap(placed(first, settings), ({ file, warnings }) =>
          E.map((last: Pass) => ({ ...last, warnings: [...warnings, ...last.warnings] }))(
            finish(measured(file), first.iterations, first.noise),
          ),
        )
      : finish(first, first.iterations, first.noise),
  )
}
