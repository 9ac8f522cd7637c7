// What `adjust` prints.
import type { Adjustment, Fit, PositionError, Shift } from '../../../formats/adjust/types.js'
import { type ControlError, controlErrors } from '../../../formats/check/control.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { statisticsOf } from '../../../numeric/statistics.js'
import { count, rounded } from '../../../text/wording.js'
import { controlLines, roleRows, showError, showErrors, unitOf } from '../../measurements/controlReport.js'
import { aligned, section, showPixels } from '../../output/wording.js'
import type { Measured } from './measuring.js'

export interface Outcome extends Omit<Measured, 'positions'> {
  /** The model that was read, and its errors. */
  readonly input: CameraFile
  readonly before: Fit
  readonly last: Adjustment
  readonly iterations: number
  /** The errors of control points in adjustments without them, if any were tried. */
  readonly leftOut?: readonly ControlError[]
}

const fitRows = (label: string, { count: total, rms, mean, median }: Fit): string[][] => {
  const [a, b, c] = [rms, mean, median].map((error) => showPixels(error, 3))
  return total > 0
    ? [[label, `${a!} root mean square, ${b!} mean, ${c!} median, over ${count(total, 'observation')}`]]
    : []
}

const inlierRows = ({ after, inliers, residual, threshold }: Adjustment): string[][] =>
  after.count > 0 && threshold < Infinity
    ? [
        [
          'Inliers',
          `${inliers.length} within ${showPixels(threshold, 3)}, with ${showPixels(residual, 3)} root mean square`,
        ],
      ]
    : []

/** A model with a lens for each image has too many to list. */
const MOST_LENSES = 4

const focalRows = (before: CameraFile, after: CameraFile): string[][] => {
  const show = ({ cameras }: CameraFile, index: number): string => {
    const { camera } = cameras[index]!
    return camera.kind === 'pinhole' ? [...new Set(camera.focal.map((focal) => rounded(focal, 6)))].join(', ') : ''
  }
  const pairs = before.cameras.map((_, i) => [show(before, i), show(after, i)] as const)
  const changes = new Set(pairs.filter(([was, is]) => was !== is).map(([was, is]) => `${was} px became ${is} px`))
  return section('Focal', changes.size > MOST_LENSES ? [] : [...changes])
}

const shiftLines = (shifts: readonly Shift[] | undefined): string[] => {
  if (!shifts) return []
  const rows = shifts.map(({ camera, name, shift, uncertainty }) => [
    name || String(camera),
    ...shift.map((x) => showPixels(x)),
    showPixels(uncertainty, 2),
  ])
  return [...aligned([['Image', 'Added to x', 'Added to y', 'Uncertainty'], ...rows]), '']
}

const positionRows = (positions: readonly PositionError[], file: CameraFile): string[][] => {
  if (positions.length === 0) return []
  const distances = positions.map(({ distance }) => distance * (file.georeference?.worldToEcef.scale ?? 1))
  const { rms, worst } = statisticsOf(distances)
  const unit = unitOf(file)
  return [
    [
      'Positions',
      `${showError(rms)}${unit} root mean square at ${count(positions.length, 'camera')}, ${showError(worst)}${unit} at worst`,
    ],
  ]
}

const leftOutRows = (leftOut: readonly ControlError[] | undefined, unit: string): string[][] =>
  leftOut
    ? [
        [
          'Left out',
          showErrors(leftOut, unit) ?? 'no control point can be spared, so nothing tests how accurate the model is',
        ],
      ]
    : []

export const reportOf = ({ input, file, before, last, iterations, rejected, leftOut, facts }: Outcome): string[] => {
  const [errors, unit] = [controlErrors(file), unitOf(file)]
  return [
    ...shiftLines(last.shifts),
    ...(errors.length > 0 ? controlLines(errors, unit, rejected, leftOut) : []),
    ...aligned([
      ...fitRows('Before', before),
      ...fitRows('After', last.after),
      ...inlierRows(last),
      [
        'Search',
        `${count(iterations, 'iteration')}${last.converged ? '' : ', and not at rest; raise --max-iterations'}`,
      ],
      ...focalRows(input, file),
      ...roleRows(errors, 'control', unit, rejected),
      ...roleRows(errors, 'check', unit, rejected),
      ...leftOutRows(leftOut, unit),
      ...positionRows(last.positions, last.value),
      ...facts,
    ]),
  ]
}
