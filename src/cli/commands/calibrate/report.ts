// What `calibrate` prints: how each image fits, and how well each camera is known.
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../../../algebra/Quat.js'
import { toDegrees } from '../../../algebra/Scalar.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Size } from '../../../camera/types.js'
import { pixelUncertainty } from '../../../estimate/calibration/pixelUncertainty.js'
import type { CameraFit, RigCalibrationEstimate, ViewFit } from '../../../estimate/calibration/types.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { evenly } from '../../../numeric/spacing.js'
import { varianceAlong, varianceOfPart } from '../../../solve/uncertainty.js'
import { count, rounded } from '../../../text/wording.js'
import { showUncertainty } from '../../measurements/report.js'
import { aligned, section, showPixels } from '../../output/wording.js'
import type { View } from './table.js'

/** A calibration, and what it was made from. */
export interface Calibrated {
  readonly names: readonly string[]
  /** For each camera, its view at each moment. */
  readonly moments: readonly (readonly (View | undefined)[])[]
  readonly found: RigCalibrationEstimate
}

interface ViewReport {
  readonly image: string
  readonly corners: number
  readonly residual?: number
  /** The lines of the corners that were rejected. */
  readonly rejected: readonly number[]
  readonly leftOut?: ViewFit['leftOut'] | 'not-found'
}

/** Where a camera is in the frame of the first, with the standard deviations of that. */
interface Mount extends Rigid {
  readonly baseline: number
  readonly deviations: { readonly baseline: number; readonly position: number; readonly angle: number }
}

export interface CameraReport extends Pick<
  CameraFit,
  'model' | 'residual' | 'parameters' | 'deviations' | 'uncertainty'
> {
  readonly name: string
  readonly size: Size
  /** The uncertainty in pixels from edge to edge, row by row. It is null where the lens gives a pixel no ray. */
  readonly uncertainties: readonly (readonly (number | null)[])[]
  readonly mount?: Mount
  readonly views: readonly ViewReport[]
}

const viewReport = ({ image, corners }: View, { residual, outliers, leftOut }: ViewFit): ViewReport => ({
  image,
  corners: corners.length,
  ...(leftOut
    ? { rejected: [], leftOut: corners.length === 0 ? 'not-found' : leftOut }
    : { residual, rejected: outliers.map((i) => corners[i]!.line) }),
})

const mountOf = ({ rotation, translation }: Rigid, covariance: CameraFit['covariance']): Mount => {
  const baseline = Vec3.length(translation)
  const deviations = {
    baseline: Math.sqrt(varianceAlong(covariance, [[0, 0, 0, ...translation]])) / baseline,
    position: Math.sqrt(varianceOfPart(covariance, 3)),
    angle: Math.sqrt(varianceOfPart(covariance, 0)),
  }
  return { rotation, translation, baseline, deviations }
}

export const reportOf = ({ names, moments, found }: Calibrated): readonly CameraReport[] =>
  found.cameras.map(
    ({ model, residual, parameters, deviations, uncertainty, covariance, poseCovariance, views }, i) => {
      const camera = found.value.cameras[i]!
      const [{ size }, at] = [camera, pixelUncertainty(camera, covariance)]
      return {
        name: names[i]!,
        size,
        ...{ model, residual, parameters, deviations, uncertainty },
        uncertainties: evenly(0, size[1] - 1, 5).map((y) =>
          evenly(0, size[0] - 1, 5).map((x) => O.toNullable(at([x, y]))),
        ),
        mount: i === 0 ? undefined : mountOf(camera.cameraToWorld, poseCovariance),
        views: moments[i]!.flatMap((view, moment) => (view ? viewReport(view, views[moment]!) : [])),
      }
    },
  )

const CAUSES: Readonly<Record<NonNullable<ViewReport['leftOut']>, string>> = {
  'not-found': 'no board was found',
  'too-few': 'it has too few corners, or they lie on one line',
  'no-consensus': 'no pose of the board fits half of its corners',
  'contradicts-rig': "it contradicts the other cameras' images of that moment",
}

const viewRow = ({ image, corners, residual, rejected, leftOut }: ViewReport): readonly string[] =>
  leftOut
    ? [image, String(corners), `left out: ${CAUSES[leftOut]}`]
    : [
        image,
        rejected.length > 0 ? `${corners - rejected.length} of ${corners}` : String(corners),
        showPixels(residual!, 3),
      ]

/** A value to the last of the two digits of its deviation. */
const showMeasured = (value: number, deviation: number): string => {
  if (deviation === 0) return `${rounded(value, 7)} (held)`
  const decimals = Math.min(9, Math.max(0, 1 - Math.floor(Math.log10(deviation))))
  return `${value.toFixed(decimals)} ± ${deviation.toFixed(decimals)}`
}

const mountRows = (
  { rotation, translation, baseline, deviations }: Mount,
  first: string,
): readonly (readonly string[])[] => [
  ['Baseline', `${showMeasured(baseline, deviations.baseline)} from ${first}`],
  [
    'Position',
    `${translation.map((x) => rounded(x, 4)).join(', ')} in its axes, ± ${showUncertainty(deviations.position)}`,
  ],
  ['Turned by', `${showMeasured(toDegrees(Quat.angle(rotation)), toDegrees(deviations.angle))}°`],
]

const cameraLines = (camera: CameraReport, first: string): readonly string[] => {
  const { name, size, model, residual, parameters, deviations, uncertainty, uncertainties, mount, views } = camera
  const used = views.filter(({ leftOut }) => !leftOut)
  const kept = used.reduce((sum, { corners, rejected }) => sum + corners - rejected.length, 0)
  const total = views.reduce((sum, { corners }) => sum + corners, 0)
  const map = aligned(uncertainties.map((row) => row.map((x) => (x === null ? '-' : showUncertainty(x)))))
  return [
    ...aligned([['Image', 'Corners', 'Error'], ...views.map(viewRow)]),
    '',
    ...aligned([
      ['Camera', `${name}, ${size.join('x')}, ${model}`],
      ['Used', `${used.length} of ${count(views.length, 'image')}, ${kept} of ${count(total, 'corner')}`],
      ['Error', `${showPixels(residual, 3)} root mean square`],
      ...Object.entries(parameters).map(([key, value]) => [key, showMeasured(value, deviations[key]!)]),
      ...(mount ? mountRows(mount, first) : []),
      ['Uncertainty', `${showUncertainty(uncertainty)} px (one standard deviation), and across the image:`],
      ...section('', map),
    ]),
    '',
  ]
}

export const linesOf = (cameras: readonly CameraReport[]): readonly string[] =>
  cameras.flatMap((camera) => cameraLines(camera, cameras[0]!.name))
