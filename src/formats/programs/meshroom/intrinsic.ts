// What the numbers of a calibration mean changed with most versions of the file.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { nearestLens, radialLens } from '../../../estimate/nearestLens.js'
import { count, listed, quote } from '../../../text/wording.js'
import { invalid, type Flaw } from '../../io/input/faults.js'
import { BROWN_OR_FISHEYE, brownTermsOf, fromBrownTerms, type NamedPinhole } from '../../shared/cameras.js'
import { Count, fromText, listOf, optional, Positive, Real } from '../../syntax/validate.js'
import { Id, listOrNone } from './values.js'

const Length = fromText(Positive)

export const Intrinsic = t.type({
  intrinsicId: Id,
  width: fromText(Count),
  height: fromText(Count),
  sensorWidth: optional(Real),
  sensorHeight: optional(Real),
  serialNumber: optional(t.string),
  type: t.string,
  distortionType: optional(t.string),
  undistortionType: optional(t.string),
  principalPoint: listOf(2, Real),
  distortionParams: listOrNone(Real),
  pxFocalLength: optional(t.union([Real, listOf(2, Real)])),
  focalLength: optional(Real),
  pixelRatio: optional(Length),
  fisheyeCircleRadius: optional(Length),
})
export type Intrinsic = t.TypeOf<typeof Intrinsic>

/** Whether the file's version is 1.2.`patch` or later. */
export type Since = (patch: number) => boolean

/** Each `type` before 1.2.8, with the `distortionType` that took its place and the count of its parameters. */
const LENSES = [
  ['pinhole', 'none', 0],
  ['radial1', 'radialk1', 1],
  ['radial3', 'radialk3', 3],
  ['brown', 'brown', 5],
  ['fisheye4', 'fisheye', 4],
  ['fisheye1', 'fisheye1', 1],
  ['equidistant', 'none', 0],
  ['equidistant_r3', 'radialk3pt', 3],
] as const

const focalOf = (stored: Intrinsic, since: Since): Vec2 => {
  const { pxFocalLength = NaN, focalLength = NaN, width, sensorWidth = 36, pixelRatio: q = 1 } = stored
  if (!since(2)) return typeof pxFocalLength === 'number' ? [pxFocalLength, pxFocalLength] : pxFocalLength
  const f = (focalLength * width) / sensorWidth
  return since(11) ? [f / q, f] : [f, since(5) ? f * q : f / q]
}

/** Its angles are scaled to the image circle before they are distorted, which comes to other terms and another focal length. */
const equidistant = (stored: Intrinsic, fx: number): { readonly focal: number; readonly lens: Lens.Lens } => {
  const { width, height, sensorWidth = 36, sensorHeight = 24, distortionParams: terms } = stored
  const scale = (2 * fx * sensorWidth) / (Math.max(width, height) * Math.min(sensorWidth, sensorHeight))
  const radius = stored.fisheyeCircleRadius ?? Math.min(width, height) / 2
  const scaled = terms.map((k, i) => k * scale ** (2 * i + 2))
  return { focal: (radius * scale) / terms.reduce((sum, k) => sum + k, 1), lens: radialLens('angular', scaled) }
}

/** The camera at the origin, or else the reason why it cannot be read. */
export const toCamera = (stored: Intrinsic, since: Since): E.Either<Flaw, Pinhole.Pinhole> => {
  const { type, distortionType, undistortionType = 'none', distortionParams: terms, width, height } = stored
  if (undistortionType !== 'none') return invalid(`the undistortionType ${quote(undistortionType)} cannot be read`)
  const isCircular = type.startsWith('equidistant')
  const known = LENSES.find(([old, name]) =>
    distortionType === undefined
      ? old === type
      : ['pinhole', 'equidistant'].includes(type) &&
        [name, old].some((one) => one === distortionType) &&
        old.startsWith('equi') === isCircular,
  )
  const found = quote(distortionType === undefined ? type : `${type} ${distortionType}`)
  const names = LENSES.map(([old]) => old)
  if (!known) return invalid(`the lens ${found} cannot be read, only ${listed(names, { last: 'and' })}`)
  if (terms.length !== known[2])
    return invalid(`found ${count(terms.length, 'parameter')}, but ${found} takes ${known[2]}`)
  const focal = focalOf(stored, since)
  if (!focal.every(Positive.is)) return invalid(`the focal length is ${String(focal[0])}, but must be positive`)
  const [x, y] = stored.principalPoint
  const principalPoint: Vec2 = since(1) ? [width / 2 + x, height / 2 + y] : [x, y]
  const parts = { size: [width, height], principalPoint } as const
  if (isCircular) return E.right(Pinhole.make({ ...parts, ...equidistant(stored, focal[0]) }))
  const lens: Lens.Lens = known[0] === 'fisheye1' ? { kind: 'fieldOfView', omega: terms[0]! } : fromBrownTerms(terms)
  return E.right(Pinhole.make({ ...parts, focal, lens }))
}

const typeOf = (lens: Lens.Polynomial | Lens.FieldOfView): readonly [type: string, terms: readonly number[]] => {
  if (lens.kind === 'fieldOfView') return ['fisheye1', [lens.omega]]
  const terms = brownTermsOf(lens)
  return [LENSES.find(([, , length]) => length === terms.length)![0], terms]
}

/** The nearest that version 1.2.2 has, on a sensor 36 mm wide. */
export const fromCamera = (intrinsicId: number, { camera, calibration }: NamedPinhole): object => {
  const { size, focal, principalPoint, lens } =
    camera.lens.kind === 'fieldOfView' ? { ...camera, lens: camera.lens } : nearestLens(BROWN_OR_FISHEYE)(camera)
  const [[width, height], [type, distortionParams]] = [size, typeOf(lens)]
  return {
    ...{ intrinsicId, width, height, sensorWidth: 36, sensorHeight: (36 * height) / width },
    ...{ serialNumber: calibration?.name ?? '', type, initializationMode: 'calibrated', initialFocalLength: -1 },
    ...{ focalLength: (36 * focal[0]) / width, pixelRatio: focal[0] / focal[1], pixelRatioLocked: true },
    principalPoint: [principalPoint[0] - width / 2, principalPoint[1] - height / 2],
    distortionParams,
    locked: false,
  }
}
