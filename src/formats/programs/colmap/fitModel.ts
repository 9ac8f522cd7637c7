// A calibration in a model of the caller's choice.
import * as E from 'fp-ts/lib/Either.js'
import { seesAll } from '../../../camera/lens/linearize.js'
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
  // Every start and every step that the search accepts gives a camera.
  const cameraOf = (parameters: Vector): Calibration =>
    (toCalibration({ ...copied, parameters }) as E.Right<Calibration>).right
  const free = [...model.parameters.keys()].filter((i) => !['cx', 'cy'].includes(model.parameters[i]!))
  // A calibration's numbers are linear in the model's parameters, so one step shows what each of those does.
  const ones = model.parameters.map(() => 1)
  const before = numbersOf(cameraOf(ones))
  const effects = free.map((i) => numbersOf(cameraOf(ones.with(i, 2))).map((x, j) => x - before[j]!))
  const jacobian = (parameters: Vector): Matrix =>
    slopesOf(samples, cameraOf(parameters)).map((row) => effects.map((effect) => dot(row, effect)))
  const move = (parameters: Vector, step: Vector): Vector => parameters.map((x, i) => x + (step[free.indexOf(i)] ?? 0))
  const directions = samples.map(({ direction }) => direction)
  const fit = (start: Vector, hasField: boolean): Fit<Vector> | undefined => {
    const residuals = (parameters: Vector): Vector => {
      const candidate = toCalibration({ ...copied, parameters })
      return E.isRight(candidate) ? missesOf(samples, candidate.right, hasField) : [NaN]
    }
    const found = levenbergMarquardt({ residuals, jacobian, move, tolerance: 1e-9 }, start)
    // The bare formula may come nearest by folding within the image. Only then must each step pay for the field.
    return !found || hasField || seesAll(cameraOf(found.value).lens, directions) ? found : fit(start, true)
  }
  const bare = model.parameters.map((name, i) => (/^[fcwh][xy]?$/.test(name) ? copied.parameters[i]! : 0))
  const fits = (samples.length === 0 ? [] : [copied.parameters, bare])
    .map((start) => start.map((x, i) => x || (STARTS[model.parameters[i]!] ?? 0)))
    .flatMap((start) => fit(start, false) ?? [])
  return { ...copied, parameters: fits.sort((a, b) => a.error - b.error)[0]?.value ?? copied.parameters }
}
