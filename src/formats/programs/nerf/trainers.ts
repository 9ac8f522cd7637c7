// Where nerfstudio or instant-ngp takes another camera from a transforms.json than the file says, and by how much.
import * as Vec3 from '../../../algebra/Vec3.js'
import * as Lens from '../../../camera/Lens.js'
import type { Pinhole } from '../../../camera/types.js'
import type { PolynomialCalibration } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import { rounded } from '../../../text/wording.js'
import { noteIf } from '../../io/input/notes.js'
import { ROUGH } from '../../loss/search.js'
import { shiftMeter } from '../../loss/shift.js'
import type { CameraFile } from '../../model/types.js'
import type { Calibration } from '../../shared/cameras.js'
import { sceneDepth } from '../../shared/graphicsCamera.js'

/** No calibration is better than this many pixels, so a smaller shift is not worth a warning. */
const NOTICEABLE = 0.01

const at = (translation: Vec3.Vec3, calibration: Calibration): Pinhole => ({
  ...calibration,
  cameraToWorld: Rigid.fromTranslation(translation),
})

/** The farthest that a pixel moves when the second calibration of a pair stands in for the first. */
export const worstShift = (pairs: readonly (readonly [Calibration, Calibration])[]): number => {
  const meter = shiftMeter(ROUGH)
  return pairs.reduce((worst, [a, b]) => Math.max(worst, meter(at(Vec3.zero, a), at(Vec3.zero, b))), 0)
}

/** A warning of what a trainer does, if that shows in the image. */
export const shiftWarning = (pixels: number, what: string, rest = ''): readonly string[] =>
  noteIf(
    pixels > NOTICEABLE,
    `${what}, which ${pixels === Infinity ? 'loses a part of the image' : `moves pixels by up to ${rounded(pixels, 3)} px`}${rest}`,
  )

/** It keeps p1 and p2 in the places of k3 and k4, and leaves its pinhole only for a term that is not 0. */
const lensOfInstantNgp = (lens: Lens.Polynomial): Lens.Polynomial => {
  if (lens.start === 'flat')
    return Lens.polynomial({ radial: [lens.radial[0], lens.radial[1]], tangential: lens.tangential })
  return lens.radial.every((k) => k === 0) ? Lens.polynomial({}) : lens
}

export const lensWarnings = (calibrations: readonly PolynomialCalibration[]): readonly string[] => {
  const isFlat = calibrations[0]!.lens.start === 'flat'
  return [
    ...shiftWarning(
      worstShift(calibrations.map((written) => [written, { ...written, lens: lensOfInstantNgp(written.lens) }])),
      isFlat ? 'instant-ngp ignores k3 and k4' : 'instant-ngp takes a fisheye whose terms are all 0 for a pinhole',
    ),
    ...noteIf(
      isFlat && calibrations.some(({ lens }) => lens.radial[3] !== 0),
      "nerfstudio's splatfacto refuses a lens with k4, and three terms would lose more than is allowed",
    ),
  ]
}

export const precisionWarnings = (file: CameraFile<Pinhole>): readonly string[] => {
  const depth = sceneDepth(file) ?? 1
  const { camera, step } = file.cameras
    .map(({ camera }) => {
      const [x, y, z] = camera.cameraToWorld.translation
      const step = Vec3.subtract([Math.fround(x), Math.fround(y), Math.fround(z)], [x, y, z])
      return { camera, step, effect: Math.abs(camera.focal[0]) * Vec3.length(step) }
    })
    .reduce((worst, next) => (next.effect > worst.effect ? next : worst))
  // The meter looks at a depth of 1, so the step is given in depths.
  const { rotation } = camera.cameraToWorld
  const placed = (translation: Vec3.Vec3): Pinhole => ({ ...camera, cameraToWorld: { rotation, translation } })
  return shiftWarning(
    shiftMeter(ROUGH)(placed(Vec3.zero), placed(Vec3.scale(1 / depth)(step))),
    'nerfstudio rounds poses to float32',
    ` at a depth of ${rounded(depth, 3)}; recentre the model first`,
  )
}
