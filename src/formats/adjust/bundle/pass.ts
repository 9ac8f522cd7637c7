// One adjustment of a file, from its errors to its new ones.
import * as E from 'fp-ts/lib/Either.js'
import type { Posed } from '../../../camera/Camera.js'
import { median } from '../../../numeric/median.js'
import { type EstimateError, refuse } from '../../../solve/errors.js'
import { measure } from '../../check/errors.js'
import { labelOf } from '../../model/label.js'
import type { CameraFile } from '../../model/types.js'
import type { Settings } from '../options.js'
import { type Blocks, blocksOf } from './blocks.js'
import { type Bundle, bundleOf } from './bundle.js'
import { inOwnFrame } from './gauge.js'
import { type Pieces, piecesOf } from './pieces.js'
import { type Aim, type Found, noiseOf, search } from './search.js'
import { LEAST_POINTS } from './ties.js'
import { checkParallax, type Evidence, judgeCalibrations, judgeJoints } from './weakness.js'
import { writtenBack } from './writeBack.js'

/** A model, with the error of each row of its observations. */
export interface Measured {
  readonly file: CameraFile<Posed>
  readonly errors: Float64Array
  /** The median. */
  readonly typical: number
}

export const measured = (file: CameraFile<Posed>): Measured => {
  const { errors } = measure(file, file.observations!, new Float64Array(file.observations!.points.length))
  return { file, errors, typical: median(errors) }
}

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

/** Shares of the diagonal that keep the equations from being singular, and are far too small to settle anything. */
const RIDGES = [1e-13, 1e-11, 1e-9]

const judge = (
  { cameras }: CameraFile,
  parts: { readonly bundle: Bundle; readonly blocks: Blocks; readonly noise: number },
  { solution }: Found,
  pieces: Pieces,
  { maxUncertainty }: Settings,
): E.Either<EstimateError, readonly string[]> => {
  if (maxUncertainty === Infinity) return E.right([])
  const state = solution.value
  return E.flatMap(checkParallax(parts.bundle, state, 3 * parts.noise), () => {
    const found = RIDGES.reduce(
      (sofar, ridge) => (E.isLeft(sofar) ? solution.cofactors(ridge) : sofar),
      E.left(undefined) as E.Either<unknown, Evidence['cofactors']>,
    )
    if (E.isLeft(found)) return E.right(['the model is too large to tell how well its observations settle it'])
    const evidence: Evidence = {
      ...parts,
      state,
      cofactors: found.right,
      labelOf: (camera) => labelOf(cameras[camera]!, camera),
    }
    return E.flatMap(judgeJoints(evidence, pieces), (ofJoints) =>
      E.map((others: readonly string[]) => [...ofJoints, ...others])(judgeCalibrations(evidence, maxUncertainty)),
    )
  })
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
        ? 'no observation is of a point that its camera can see; CameraFile.check may name the mistake'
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
    return E.map((warnings: readonly string[]) => ({
      ...after,
      bundle,
      pieces,
      threshold,
      noise,
      iterations,
      converged,
      warnings,
    }))(aim.isRough || !converged ? E.right([]) : judge(file, { bundle, blocks, noise }, found, pieces, settings))
  })
}
