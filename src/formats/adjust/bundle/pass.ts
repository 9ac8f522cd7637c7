// One adjustment of a file, from its errors to its new ones.
import * as E from 'fp-ts/lib/Either.js'
import { type EstimateError, refuse } from '../../../solve/errors.js'
import type { Settings } from '../options.js'
import { blocksOf } from './blocks.js'
import { type Bundle, bundleOf } from './bundle.js'
import { inOwnFrame } from './gauge.js'
import { judge } from './judge.js'
import { type Measured, measured } from './measured.js'
import { type Pieces, piecesOf } from './pieces.js'
import { type Aim, noiseOf, search } from './search.js'
import { LEAST_POINTS } from './ties.js'
import { checkParallax } from './weakness.js'
import { writtenBack } from './writeBack.js'

export interface Pass extends Measured {
  readonly bundle: Bundle
  readonly pieces: Pieces
  readonly threshold: number
  /** That which the new errors show. */
  readonly noise: number
  readonly iterations: number
  readonly converged: boolean
  readonly warnings: readonly string[]
}

/** A rough pass leaves out the control points and the positions, and is not judged. */
export const pass = (
  { file, errors, typical }: Measured,
  settings: Settings,
  aim: Omit<Aim, 'typical'>,
): E.Either<EstimateError, Pass> => {
  const bundle = bundleOf(file, errors, settings, !aim.isRough)
  if (bundle.ties.rows.length === 0)
    return refuse(
      'too-few',
      Number.isNaN(typical)
        ? 'no observation is of a point that its camera can see; a check of the model may name the mistake'
        : `no camera shares ${LEAST_POINTS} points with others, which is the least that an adjustment takes`,
    )
  const blocks = blocksOf(bundle)
  if (!blocks.held!.includes(0)) return refuse('invalid', 'all that could be adjusted is held')
  // From one place the search would make up a baseline that fits the noise.
  const solved = E.flatMap(checkParallax(bundle, bundle.start, 0.01), () => search(bundle, blocks, { ...aim, typical }))
  return E.flatMap(solved, (found) => {
    const { solution, threshold, iterations, converged } = found
    const pieces = piecesOf(bundle)
    const after = measured(writtenBack(file, errors, bundle, inOwnFrame(bundle, pieces, solution.value)))
    const noise = settings.noise ?? noiseOf(bundle, after.typical)
    // A search that the caller cut short says little of the noise.
    const isJudged = !aim.isRough && (converged || settings.maxIterations === undefined)
    const verdict = isJudged ? judge(after, { bundle, blocks, noise, pieces }, solution, settings) : E.right([])
    return E.map((warnings: readonly string[]) => ({
      ...after,
      bundle,
      pieces,
      threshold,
      noise,
      iterations,
      converged,
      warnings,
    }))(verdict)
  })
}
