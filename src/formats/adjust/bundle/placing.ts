// Moves a model onto its control points and measured positions, from where the search can find the rest.
import * as E from 'fp-ts/lib/Either.js'
import type * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import { type AlignmentOptions, similarity } from '../../../estimate/alignment.js'
import { bulkOf } from '../../../estimate/spread.js'
import * as Similarity from '../../../motion/Similarity.js'
import { type EstimateError, refuse } from '../../../solve/errors.js'
import type { Result } from '../../../solve/result.js'
import { rounded } from '../../../text/wording.js'
import { controlErrors } from '../../check/control.js'
import { bodyOf } from '../../control/moveOnto.js'
import { move } from '../../model/edit.js'
import type { CameraFile } from '../../model/types.js'
import type { Settings } from '../options.js'
import { growthAbout, haveScale } from './gauge.js'
import type { Pass } from './pass.js'

/** A place in the model, and where it was measured. */
type Pair = readonly [found: Vec3.Vec3, measured: Vec3.Vec3]

/** A pair that lands farther off than this share of the survey's radius is a blunder. */
const BLUNDER = 1 / 5

const fitTo = (pairs: readonly Pair[], options: AlignmentOptions): Result<Similarity.Similarity> => {
  const [from, to] = [pairs.map(([found]) => found), pairs.map(([, measured]) => measured)]
  const robust = similarity({ ...options, threshold: BLUNDER * bulkOf(to).radius })(from, to)
  return E.isRight(robust) ? robust : similarity(options)(from, to)
}

/** A rig that is this near to the scale of the measurements is in their unit, and keeps its size. */
const SAME_UNIT = 0.05

export interface Placed {
  readonly file: CameraFile<Posed>
  readonly warnings: readonly string[]
}

export const placed = ({ file, bundle }: Pass, settings: Settings): E.Either<EstimateError, Placed> => {
  const { moves, heldCameras, positions, maxUncertainty } = settings
  if (!moves('poses') || !moves('points') || heldCameras.size > 0) return E.right({ file, warnings: [] })
  const ofControl = controlErrors(file).flatMap(({ role, found }, i): Pair[] =>
    role === 'control' && found ? [[found.position, file.controlPoints![i]!.position]] : [],
  )
  const ofPositions = positions
    .filter(({ camera }) => bundle.free.bodies[bundle.network.bodyOf[camera]!])
    .map(({ camera, position }): Pair => [file.cameras[camera]!.camera.cameraToWorld.translation, position])
  const all = [...ofControl, ...ofPositions]
  if (all.length < 3)
    return refuse(
      'too-few',
      `placing a model takes at least 3 measured positions or control points with two marks, but there ${all.length === 1 ? 'is' : 'are'} ${all.length}; add some, or leave them out`,
    )
  const options = { usedAt: bodyOf(file), maxUncertainty: maxUncertainty === Infinity ? Infinity : undefined }
  // Control points are the more exact, where they suffice.
  const fit = E.orElse(() => fitTo(all, options))(fitTo(ofControl, options))
  if (E.isLeft(fit)) {
    const { code, message, cause = message } = fit.left
    return refuse(code, `the measured positions and control points do not settle where the model lies, since ${cause}`)
  }

  const by = fit.right.value
  const isScaled = haveScale(bundle, [...file.cameras.keys()])
  const keepsSize = isScaled && Math.abs(by.scale - 1) <= SAME_UNIT
  const rigid = Similarity.toRigid(Similarity.multiply(by, growthAbout(bundle.network.origin, 1 / by.scale)))
  const { controlPoints, georeference } = file
  const moved = move(keepsSize ? rigid : by)(file) as CameraFile<Posed>
  const resized = `the model was scaled by ${rounded(by.scale, 4)} to fit the measurements, and its rigs and orthographic cameras with it`
  return E.right({
    file: { ...moved, ...(controlPoints && { controlPoints }), ...(georeference && { georeference }) },
    warnings: isScaled && !keepsSize ? [resized] : [],
  })
}
