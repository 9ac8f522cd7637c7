// A calibration in a model of the caller's choice.
import * as E from 'fp-ts/lib/Either.js'
import { missesOf, numbersOf, samplesOf, slopesOf } from '../../../estimate/nearestLens.js'
import { dot, type Matrix, type Vector } from '../../../numeric/dense.js'
import { levenbergMarquardt, type Fit } from '../../../solve/levenbergMarquardt.js'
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
  /** Nothing for parameters that give no camera. */
  const withCamera = <A>(parameters: Vector, use: (candidate: Calibration) => readonly A[]): readonly A[] => {
    const candidate = toCalibration({ ...copied, parameters })
    return E.isRight(candidate) ? use(candidate.right) : []
  }
  const free = [...model.parameters.keys()].filter((i) => !['cx', 'cy'].includes(model.parameters[i]!))
  // A calibration's numbers are linear in the model's parameters, so one step shows what each of those does.
  const ones = model.parameters.map(() => 1)
  const before = withCamera(ones, numbersOf)
  const effects = free.map((i) => withCamera(ones.with(i, 2), numbersOf).map((x, j) => x - before[j]!))
  const jacobian = (parameters: Vector): Matrix =>
    withCamera(parameters, (camera) => slopesOf(samples, camera)).map((row) =>
      effects.map((effect) => dot(row, effect)),
    )
  const move = (parameters: Vector, step: Vector): Vector => parameters.map((x, i) => x + (step[free.indexOf(i)] ?? 0))
  const residualsOf = (hasField: boolean) => (parameters: Vector) => {
    const misses = withCamera(parameters, (camera) => missesOf(samples, camera, hasField))
    return misses.length > 0 ? misses : [NaN]
  }
  const fit = (start: Vector, hasField: boolean): Fit<Vector> | undefined => {
    const found = levenbergMarquardt({ residuals: residualsOf(hasField), jacobian, move, tolerance: 1e-9 }, start)
    // The bare formula may come nearest by folding within the image. Only then must each step pay for the field.
    return !found || residualsOf(true)(found.value).every(Number.isFinite) ? found : fit(start, true)
  }
  const bare = model.parameters.map((name, i) => (/^[fcwh][xy]?$/.test(name) ? copied.parameters[i]! : 0))
  const fits = [copied.parameters, bare]
    .map((start) => start.map((x, i) => x || (STARTS[model.parameters[i]!] ?? 0)))
    .flatMap((start) => fit(start, false) ?? [])
  return { ...copied, parameters: fits.sort((a, b) => a.error - b.error)[0]?.value ?? copied.parameters }
}
