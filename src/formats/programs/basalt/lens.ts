import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../../../algebra/Vec2.js'
import * as Lens from '../../../camera/Lens.js'
import type { Pinhole } from '../../../camera/types.js'
import { nearestLens, radialLens, type Calibration } from '../../../estimate/nearestLens.js'
import { words } from '../../../text/number.js'
import { orInvalid, type Flaw } from '../../io/input/faults.js'
import { coefficientsOf, FISHEYE } from '../../shared/calibrationFile.js'
import { fromDoubleSphere, fromUnified } from '../../shared/robotLens.js'

/** The names of each model's terms, which follow `fx fy cx cy`. */
export const TERMS = {
  pinhole: [],
  'pinhole-radtan8': words('k1 k2 p1 p2 k3 k4 k5 k6'),
  kb4: words('k1 k2 k3 k4'),
  ucm: ['alpha'],
  eucm: ['alpha', 'beta'],
  ds: ['xi', 'alpha'],
  fov: ['w'],
  fisheye624: words('k1 k2 k3 k4 k5 k6 p1 p2 s1 s2 s3 s4'),
}

export type Model = keyof typeof TERMS

/** Meta's model has p1 and p2 the other way round from OpenCV's. */
const fromFisheye624 = (terms: readonly number[]): Lens.Lens => {
  const [p1 = 0, p2 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0] = terms.slice(6)
  const { radial } = radialLens('angular', terms)
  return { kind: 'fisheye624', radial, tangential: [p2, p1], prism: [s1, s2, s3, s4] }
}

/** The lens of a model's terms, or else the reason why they are none. */
export const toLens = (model: Model, terms: readonly number[]): E.Either<Flaw, Lens.Lens> => {
  const [a = 0, b = 1] = terms
  const lenses: Readonly<Record<Model, () => Lens.Lens | undefined>> = {
    pinhole: () => Lens.identity,
    'pinhole-radtan8': () => O.toUndefined(Lens.fromOpenCv(terms)),
    kb4: () => radialLens('angular', terms),
    ucm: () => fromUnified(a, 1),
    eucm: () => fromUnified(a, b),
    ds: () => fromDoubleSphere(a, b),
    fov: () => (a >= 0 && a < Math.PI ? { kind: 'fieldOfView', omega: a } : undefined),
    fisheye624: () => fromFisheye624(terms),
  }
  return orInvalid(`no ${model} camera has ${TERMS[model].map((name, i) => `${name} = ${terms[i]!}`).join(' and ')}`)(
    O.fromNullable(lenses[model]()),
  )
}

/** An item of `intrinsics`. */
const stored = (calibration: Calibration, model: Model, terms: readonly number[]): object => {
  const [fx, fy] = calibration.focal
  const [cx, cy] = calibration.principalPoint
  const named = Object.fromEntries(TERMS[model].map((name, i) => [name, terms[i] ?? 0]))
  // With −1, Basalt finds for itself how far from the axis the lens holds.
  const reach = model === 'pinhole-radtan8' && { rpmax: -1 }
  return { camera_type: model, intrinsics: { fx, fy, cx, cy, ...named, ...reach } }
}

/** The nearest that Basalt has. Only some of its forks load `fov` and `fisheye624`, which are fitted unless `isFork`. */
export const fromCamera = (camera: Pinhole, isFork: boolean): object => {
  const { lens } = camera
  if (lens.kind === 'doubleSphere') return stored(camera, 'ds', [lens.xi, lens.alpha])
  if (lens.kind === 'unified' && fromUnified(lens.alpha, lens.beta))
    return lens.beta === 1 ? stored(camera, 'ucm', [lens.alpha]) : stored(camera, 'eucm', [lens.alpha, lens.beta])
  if (lens.kind === 'mei' && [...lens.radial, ...lens.tangential].every((term) => term === 0))
    return stored({ ...camera, focal: Vec2.scale(1 / (1 + lens.xi))(camera.focal) }, 'ucm', [lens.xi / (1 + lens.xi)])
  if (isFork && lens.kind === 'fieldOfView') return stored(camera, 'fov', [lens.omega])
  if (isFork && lens.kind === 'fisheye624')
    return stored(camera, 'fisheye624', [...lens.radial, ...lens.tangential.toReversed(), ...lens.prism])
  const nearest = nearestLens([{ start: 'flat', radial: 3, rational: 3, tangential: 2 }, FISHEYE])(camera)
  const terms = coefficientsOf(nearest.lens)
  if (nearest.lens.start === 'angular') return stored(nearest, 'kb4', terms)
  return stored(nearest, terms.some((term) => term !== 0) ? 'pinhole-radtan8' : 'pinhole', terms)
}
