// The adjustment of cameras that have poses, and its report.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import type { EstimateError } from '../../../solve/errors.js'
import { controlErrors } from '../../check/control.js'
import { withErrors } from '../../edit/structure.js'
import { withoutStale } from '../../model/stale.js'
import type { CameraFile } from '../../model/types.js'
import type { Position, Settings } from '../options.js'
import { fitOf, inliersOf } from '../report.js'
import type { Adjustment, PositionError } from '../types.js'
import { type Measured, measured } from './measured.js'
import type { Pass } from './pass.js'
import { allPasses } from './passes.js'
import { warningsOf } from './warnings.js'
import { idlePointsOf } from './writeBack.js'

const errorOf = (
  { cameras }: CameraFile<Posed>,
  { camera, position, axes = Quat.identity }: Position,
): PositionError => {
  const offset = Quat.rotate(Quat.invert(axes))(
    Vec3.subtract(cameras[camera]!.camera.cameraToWorld.translation, position),
  )
  return { camera, name: cameras[camera]!.name, offset, distance: Vec3.length(offset) }
}

const reportOf = (start: Measured, last: Pass, settings: Settings): Adjustment => {
  const { file, errors, bundle, threshold, iterations, converged } = last
  const atControl = controlErrors(file)
  const report = {
    value: withErrors(file, () => errors),
    before: fitOf(start.errors, start.typical),
    after: fitOf(errors, last.typical),
    residuals: errors,
    ...inliersOf(errors, threshold),
    ...{ threshold, iterations, converged },
    positions: settings.positions.map((position) => errorOf(file, position)),
    controlPoints: atControl.filter(({ role }) => role === 'control'),
    checkPoints: atControl.filter(({ role }) => role === 'check'),
    unsettled: {
      cameras: bundle.unsettled,
      points: bundle.free.points ? idlePointsOf(bundle, file.observations!.pointCount) : [],
    },
  }
  return { ...report, warnings: warningsOf(start.file, last, report, settings) }
}

/** The file must have observations that fit it. */
export const adjustBundle = (given: CameraFile<Posed>, settings: Settings): E.Either<EstimateError, Adjustment> => {
  const { file, losses } = withoutStale(given)
  const start = measured(file as CameraFile<Posed>)
  return E.map((last: Pass) => {
    const report = reportOf(start, last, settings)
    return { ...report, warnings: [...losses.map(({ message }) => message), ...report.warnings] }
  })(allPasses(start, settings))
}
