// The keys that describe a camera, at the top level or in a frame. The pixel origin is the corner of the image.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Vec2 from '../../../algebra/Vec2.js'
import type { Size } from '../../../camera/Camera.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import type { PolynomialCalibration } from '../../../estimate/nearestLens.js'
import { quote } from '../../../text/wording.js'
import type { Note } from '../../io/input/advice.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import { fromCornerOrigin, toCornerOrigin, type Calibration } from '../../shared/cameras.js'
import { heightOfAngle } from '../../shared/graphicsCamera.js'
import { Count, each, Finite, listOf, Positive } from '../../syntax/validate.js'

/** instant-ngp's keys for the lenses that are not read. */
const OTHER_LENSES = ['ftheta_p0', 'equirectangular', 'orthographic'] as const

/** In the order of `distortion_params`. */
const TERMS = ['k1', 'k2', 'k3', 'k4', 'p1', 'p2'] as const

const Flag = t.union([t.boolean, t.literal(0), t.literal(1)])

export const Settings = t.partial({
  w: Count,
  h: Count,
  fl_x: Positive,
  fl_y: Positive,
  ...each(['camera_angle_x', 'camera_angle_y', 'x_fov', 'y_fov', 'cx', 'cy', ...TERMS], Finite),
  distortion_params: listOf(6, Finite),
  camera_model: t.keyof({
    OPENCV: null,
    OPENCV_FISHEYE: null,
    PINHOLE: null,
    SIMPLE_PINHOLE: null,
    RADIAL: null,
    SIMPLE_RADIAL: null,
    EQUIRECTANGULAR: null,
  }),
  is_fisheye: Flag,
  ftheta_p0: t.unknown,
  latlong: Flag,
  equirectangular: Flag,
  orthographic: Flag,
})
export type Settings = t.TypeOf<typeof Settings>

const inRadians = (degrees: number | undefined): number | undefined => degrees && (degrees * Math.PI) / 180

const focalOf = (focal: number | undefined, angle: number | undefined, extent: number): number | undefined =>
  focal ?? (angle === undefined ? undefined : angle > 0 && angle < Math.PI ? extent / heightOfAngle(angle) : NaN)

const UNAPPLIED = {
  cause: 'a fisheye has no p1 or p2, so those given are not applied',
  unread: "the fisheye's p1 and p2",
}

const lensOf = (settings: Settings): { readonly lens: Lens.Lens; readonly warnings: readonly Note[] } => {
  const [k1, k2, k3, k4, p1 = 0, p2 = 0] = settings.distortion_params ?? TERMS.map((name) => settings[name])
  const radial = [k1, k2, k3, k4] as const
  return settings.is_fisheye || settings.camera_model === 'OPENCV_FISHEYE'
    ? {
        lens: Lens.polynomial({ start: 'angular', radial }),
        warnings: noteIf(p1 !== 0 || p2 !== 0, UNAPPLIED),
      }
    : { lens: Lens.polynomial({ radial, tangential: [p1, p2] }), warnings: [] }
}

/** A calibration, and what had to be assumed for it. */
export interface Calibrated {
  readonly calibration: Calibration
  readonly warnings: readonly Note[]
}

/** What the merged settings of a frame describe. */
export const toCalibration = (
  file: InputFile,
  place: string,
  settings: Settings,
  given: Size | undefined,
): E.Either<FormatError, Calibrated> => {
  const other = OTHER_LENSES.find((key) => (key === 'ftheta_p0' ? key in settings : settings[key]))
  if (other)
    return refuse(
      file,
      place,
      `${quote(other)} asks for a lens that cannot be read; only OPENCV, OPENCV_FISHEYE and EQUIRECTANGULAR can`,
    )
  const { w, h, cx, cy } = settings
  if ((w === undefined) !== (h === undefined)) return refuse(file, place, 'only one of w and h is given')
  const size = w !== undefined && h !== undefined ? ([w, h] as const) : given
  if (!size) return refuseWithoutSize(file, place)

  const principalPoint = fromCornerOrigin([cx ?? size[0] / 2, cy ?? size[1] / 2])
  if (settings.camera_model === 'EQUIRECTANGULAR') {
    // nerfstudio's focal lengths are the pixels in half a turn.
    const { fl_x = size[0] / 2, fl_y = size[1] } = settings
    const focal = [fl_x / Math.PI, fl_y / Math.PI] as const
    return E.right({ calibration: { ...Pinhole.equirectangular({ size }), focal, principalPoint }, warnings: [] })
  }
  if (settings.latlong) return E.right({ calibration: Pinhole.equirectangular({ size }), warnings: [] })

  const fx = focalOf(settings.fl_x, settings.camera_angle_x ?? inRadians(settings.x_fov), size[0])
  const fy = focalOf(settings.fl_y, settings.camera_angle_y ?? inRadians(settings.y_fov), size[1])
  const either = fx ?? fy
  if (either === undefined)
    return refuse(
      file,
      place,
      'there is no focal length: neither the frame nor the top level has fl_x, fl_y, camera_angle_x or camera_angle_y',
    )
  const focal = [either, fy ?? either] as const
  if (!focal.every(Positive.is))
    return refuse(
      file,
      place,
      'camera_angle_x and camera_angle_y must be between 0 and π, in radians, and x_fov and y_fov below 180',
    )

  const { lens, warnings } = lensOf(settings)
  return E.right({
    calibration: { kind: 'pinhole', size, focal, principalPoint, skew: 0, lens },
    warnings: [
      ...noteIf(
        fx === undefined || fy === undefined,
        'only one axis has a focal length or an angle; square pixels are assumed',
      ),
      ...noteIf(cx === undefined || cy === undefined, 'cx or cy is not given; the middle of the image is assumed'),
      ...warnings,
    ],
  })
}

const keysOfImage = ({ size: [w, h], principalPoint }: Calibration, [fl_x, fl_y]: Vec2.Vec2): Settings => {
  const [cx, cy] = toCornerOrigin(principalPoint)
  return { w, h, fl_x, fl_y, cx, cy }
}

/** The keys of a calibration. A fisheye has no p1 or p2, which instant-ngp would store over its k3 and k4. */
export const fromCalibration = (calibration: PolynomialCalibration): Settings => {
  const { focal, lens } = calibration
  const [k1, k2, k3, k4] = lens.radial
  const [p1, p2] = lens.tangential
  const rest = lens.start === 'flat' ? { p1, p2 } : { is_fisheye: true }
  return Object.assign(keysOfImage(calibration, focal), { k1, k2, k3, k4 }, rest)
}

/** The keys of a panorama. */
export const fromPanorama = (panorama: Calibration): Settings =>
  keysOfImage(panorama, Vec2.scale(Math.PI)(panorama.focal))
