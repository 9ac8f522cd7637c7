import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { radialLens } from '../../../estimate/nearestLens.js'
import { count } from '../../../text/wording.js'
import { invalid, type Flaw } from '../../io/input/faults.js'
import { fromDoubleSphere, fromRadialTangential, fromUnified, toFourTerms } from '../../shared/robotLens.js'
import { arrayOf, Count, fromText, listOf, optional, Real } from '../../syntax/validate.js'

/** How many numbers come before `fx fy cx cy`. */
const CAMERAS = { pinhole: 0, omni: 1, eucm: 2, ds: 2 }
const DISTORTIONS = { none: 0, radtan: 4, equidistant: 4, fov: 1 }

export const Stored = t.type({
  camera_model: t.keyof(CAMERAS),
  intrinsics: arrayOf(Real),
  distortion_model: optional(t.keyof(DISTORTIONS)),
  distortion_coeffs: optional(arrayOf(Real)),
  resolution: listOf(2, fromText(Count)),
})
type Stored = t.TypeOf<typeof Stored>

const lensOf = (
  { camera_model, intrinsics: [a = 0, b = 0], distortion_model = 'none' }: Stored,
  terms: readonly number[],
) => {
  const { radial, tangential } = fromRadialTangential(terms)
  const lenses: Readonly<Partial<Record<string, Lens.Lens | false>>> = {
    'pinhole none': Lens.identity,
    'pinhole radtan': fromRadialTangential(terms),
    'pinhole equidistant': radialLens('angular', terms),
    'pinhole fov': { kind: 'fieldOfView', omega: terms[0]! },
    'omni none': a >= 0 && { kind: 'mei', xi: a, radial, tangential },
    'omni radtan': a >= 0 && { kind: 'mei', xi: a, radial, tangential },
    'eucm none': fromUnified(a, b) ?? false,
    'ds none': fromDoubleSphere(a, b) ?? false,
  }
  const lens = lenses[`${camera_model} ${distortion_model}`]
  if (lens === undefined) return invalid(`Kalibr has no ${camera_model} camera with ${distortion_model} distortion`)
  return lens ? E.right(lens) : invalid(`the intrinsics start with ${a} and ${b}, which no ${camera_model} camera has`)
}

/** The camera at the origin, or else the reason why it is none. */
export const toCamera = (stored: Stored): E.Either<Flaw, Pinhole.Pinhole> => {
  const {
    camera_model: model,
    intrinsics,
    distortion_model: distortion = 'none',
    distortion_coeffs: given = [],
  } = stored
  const terms = distortion === 'none' && given.every((term) => term === 0) ? [] : given
  if (intrinsics.length !== CAMERAS[model] + 4)
    return invalid(`found ${count(intrinsics.length, 'intrinsic')}, but ${model} takes ${CAMERAS[model] + 4}`)
  if (terms.length !== DISTORTIONS[distortion])
    return invalid(`found ${count(terms.length, 'coefficient')}, but ${distortion} takes ${DISTORTIONS[distortion]}`)
  const [fx = 0, fy = 0, cx = 0, cy = 0] = intrinsics.slice(-4)
  if (!(fx > 0 && fy > 0)) return invalid(`the focal lengths are ${fx} and ${fy}, but must be positive`)
  return E.map((lens: Lens.Lens) =>
    Pinhole.make({ size: stored.resolution, focal: [fx, fy], principalPoint: [cx, cy], lens }),
  )(lensOf(stored, terms))
}

/** The nearest pinhole with OpenCV's plain or fisheye lens. OpenVINS takes any other model for the plain one. */
export const fromCameraAsOpenCv = (camera: Pinhole.Pinhole): Required<Stored> => {
  const { isFisheye, intrinsics, terms } = toFourTerms(camera)
  return {
    camera_model: 'pinhole',
    intrinsics,
    distortion_model: isFisheye ? 'equidistant' : 'radtan',
    distortion_coeffs: terms,
    resolution: camera.size,
  }
}

/** The nearest that Kalibr has. */
export const fromCamera = (camera: Pinhole.Pinhole): Required<Stored> => {
  const { lens, size: resolution } = camera
  const stored = (
    model: Stored['camera_model'],
    first: readonly number[],
    distortion: Stored['distortion_model'] = 'none',
    terms: readonly number[] = [],
  ) => ({
    camera_model: model,
    intrinsics: [...first, ...camera.focal, ...camera.principalPoint],
    distortion_model: distortion,
    distortion_coeffs: terms,
    resolution,
  })
  if (lens.kind === 'doubleSphere') return stored('ds', [lens.xi, lens.alpha])
  if (lens.kind === 'mei') return stored('omni', [lens.xi], 'radtan', [...lens.radial.slice(0, 2), ...lens.tangential])
  if (lens.kind === 'fieldOfView') return stored('pinhole', [], 'fov', [lens.omega])
  if (lens.kind === 'unified' && fromUnified(lens.alpha, lens.beta)) return stored('eucm', [lens.alpha, lens.beta])
  return fromCameraAsOpenCv(camera)
}
