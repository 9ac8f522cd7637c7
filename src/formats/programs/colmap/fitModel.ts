// A calibration in a model of the caller's choice.
import * as E from 'fp-ts/lib/Either.js'
import { missesOf, samplesOf } from '../../../estimate/nearestLens.js'
import type { Matrix } from '../../../numeric/dense.js'
import { createDifferentiator } from '../../../numeric/differences.js'
import { levenbergMarquardt } from '../../../solve/levenbergMarquardt.js'
import type { Calibration } from '../../shared/cameras.js'
import { restrictTo, storeExactly, toCalibration, type Model, type StoredCamera } from './models.js'

/** Where a fit starts for the terms that have no effect at 0. */
const STARTS: Readonly<Partial<Record<string, number>>> = { omega: 0.5, alpha: 0.3, beta: 1 }

/** The same camera if the model holds it. Otherwise its focal length and lens are fitted over the image. */
export const fitModel = (model: Model, calibration: Calibration): StoredCamera => {
  const exact = storeExactly([model], calibration)
  if (exact) return exact
  const samples = samplesOf(calibration)
  const copied = restrictTo(model, calibration)
  const free = [...model.parameters.keys()].filter((i) => !['cx', 'cy'].includes(model.parameters[i]!))
  const residuals = (parameters: readonly number[]): readonly number[] => {
    const candidate = toCalibration({ ...copied, parameters })
    return E.isRight(candidate) ? missesOf(samples, candidate.right) : samples.flatMap(() => [NaN, NaN])
  }
  const move = (parameters: readonly number[], step: readonly number[]): readonly number[] =>
    parameters.map((x, i) => x + (step[free.indexOf(i)] ?? 0))
  const differentiate = createDifferentiator(free.length)
  // A prediction rises as its residual falls.
  const back = (step: readonly number[]): readonly number[] => step.map((x) => -x)
  const jacobian = (parameters: readonly number[]): Matrix =>
    differentiate((step) => residuals(move(parameters, back(step))), residuals(parameters))
  const bare = model.parameters.map((name, i) => (/^[fcwh][xy]?$/.test(name) ? copied.parameters[i]! : 0))
  const fits = (samples.length === 0 ? [] : [copied.parameters, bare])
    .map((start) => start.map((x, i) => x || (STARTS[model.parameters[i]!] ?? 0)))
    .flatMap((start) => levenbergMarquardt({ residuals, jacobian, move, tolerance: 1e-9 }, start) ?? [])
  return { ...copied, parameters: fits.sort((a, b) => a.error - b.error)[0]?.value ?? copied.parameters }
}
