// The judgements of an adjusted model, in their order.
import * as E from 'fp-ts/lib/Either.js'
import { allOf } from '../../../solve/errors.js'
import type { Cofactors, Solution } from '../../../solve/sparse/options.js'
import { labelOf } from '../../model/label.js'
import type { Settings } from '../options.js'
import { judgeJoints } from './joints.js'
import type { Measured } from './measured.js'
import type { Scene } from './scene.js'
import { checkFit, checkParallax, type Evidence, judgeCalibrations, type Verdict } from './weakness.js'

/** Shares of the diagonal that keep the equations from being singular, and are far too small to settle anything. */
const RIDGES = [1e-13, 1e-11, 1e-9]

const cofactorsOf = (solution: Solution<Scene>): Cofactors | undefined => {
  for (const ridge of RIDGES) {
    const found = solution.cofactors(ridge)
    if (E.isRight(found)) return found.right
    if (found.left.code === 'too-large') break
  }
  return undefined
}

export const judge = (
  { file, errors, typical }: Measured,
  parts: Pick<Evidence, 'bundle' | 'blocks' | 'pieces' | 'noise'>,
  solution: Solution<Scene>,
  { maxUncertainty }: Settings,
): Verdict => {
  if (maxUncertainty === Infinity) return E.right([])
  const state = solution.value
  return E.flatMap(allOf(checkFit(parts.bundle, typical), checkParallax(parts.bundle, state, 3 * parts.noise)), () => {
    const cofactors = cofactorsOf(solution)
    if (!cofactors) return E.right(['the model is too large to tell how well its observations settle it'])
    const evidence: Evidence = {
      ...parts,
      state,
      cofactors,
      errors,
      labelOf: (camera) => labelOf(file.cameras[camera]!, camera),
    }
    return E.flatMap(judgeJoints(evidence), (ofJoints) =>
      E.map((others: readonly string[]) => [...ofJoints, ...others])(judgeCalibrations(evidence, maxUncertainty)),
    )
  })
}
