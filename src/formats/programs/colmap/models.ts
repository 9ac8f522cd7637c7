// COLMAP's camera models. Its pixel origin is the corner of the image, half a pixel from ours.
import * as E from 'fp-ts/lib/Either.js'
import { equalTuples } from '../../../algebra/tuple.js'
import type { Vec2 } from '../../../algebra/Vec2.js'
import type { Size } from '../../../camera/Camera.js'
import * as Lens from '../../../camera/Lens.js'
import { simplify } from '../../../camera/lens/lookup.js'
import { nearestLens, type LensFamily } from '../../../estimate/nearestLens.js'
import { words } from '../../../text/number.js'
import { count } from '../../../text/wording.js'
import { invalid, type Flaw } from '../../io/input/faults.js'
import { fromCornerOrigin, toCornerOrigin, type Calibration } from '../../shared/cameras.js'

/** A model's parameters by name. */
type Terms = Readonly<Partial<Record<string, number>>>

/** One of COLMAP's camera models. */
export interface Model {
  readonly name: string
  /** The names of the parameters, in the file's order. */
  readonly parameters: readonly string[]
  readonly toLens: (terms: Terms) => Lens.Lens
  /** The terms, under this model's names, that it would take from a lens. */
  readonly fromLens: (lens: Lens.Lens) => Terms
}

/** A camera as COLMAP stores it. */
export interface StoredCamera {
  readonly model: Model
  readonly size: Size
  readonly parameters: readonly number[]
}

type Naming = Pick<Model, 'toLens' | 'fromLens'>

const flat: Naming = {
  toLens: ({ k1, k2, k3, k4, k5, k6, p1, p2 }) =>
    Lens.polynomial({ radial: [k1, k2, k3], rational: [k4, k5, k6], tangential: [p1, p2] }),
  fromLens: (lens) => {
    if (lens.kind !== 'polynomial') return {}
    const { radial, rational, tangential } = lens
    return {
      k1: radial[0],
      k2: radial[1],
      k3: radial[2],
      k4: rational[0],
      k5: rational[1],
      k6: rational[2],
      p1: tangential[0],
      p2: tangential[1],
    }
  },
}

const angular: Naming = {
  toLens: ({ k1, k2, k3, k4, p1, p2, sx, sy }) =>
    Lens.polynomial({ start: 'angular', radial: [k1, k2, k3, k4], tangential: [p1, p2], prism: [sx, 0, sy, 0] }),
  fromLens: (lens) =>
    lens.kind === 'polynomial'
      ? { ...flat.fromLens(lens), k4: lens.radial[3], sx: lens.prism[0], sy: lens.prism[2] }
      : {},
}

const twoStep: Naming = {
  toLens: ({ k0, k1, k2, k3, k4, k5, p0, p1, s0, s1, s2, s3 }) => {
    const { radial, tangential, prism } = Lens.polynomial({
      radial: [k0, k1, k2, k3, k4, k5],
      tangential: [p1, p0],
      prism: [s0, s1, s2, s3],
    })
    return { kind: 'fisheye624', radial, tangential, prism }
  },
  fromLens: (lens) => {
    if (lens.kind !== 'fisheye624' && lens.kind !== 'polynomial') return {}
    const {
      radial: [k0, k1, k2, k3, k4, k5],
      tangential: [p1, p0],
      prism: [s0, s1, s2, s3],
    } = lens
    return { k0, k1, k2, k3, k4, k5, p0, p1, s0, s1, s2, s3 }
  },
}

/** For a lens whose fields have the names of its model's parameters. */
const ownNames = (plain: Lens.Lens): Naming => ({
  toLens: (terms) => ({ ...plain, ...Object.fromEntries(Object.entries(terms).filter(([name]) => name in plain)) }),
  fromLens: (lens) =>
    lens.kind === plain.kind ? Object.fromEntries(Object.entries(lens).filter(([name]) => name !== 'kind')) : {},
})

const model = (name: string, parameters: string, naming: Naming): Model => ({
  name,
  parameters: words(parameters),
  ...naming,
})

/** In the order of their ids. */
export const MODELS: readonly Model[] = [
  model('SIMPLE_PINHOLE', 'f cx cy', flat),
  model('PINHOLE', 'fx fy cx cy', flat),
  model('SIMPLE_RADIAL', 'f cx cy k1', flat),
  model('RADIAL', 'f cx cy k1 k2', flat),
  model('OPENCV', 'fx fy cx cy k1 k2 p1 p2', flat),
  model('OPENCV_FISHEYE', 'fx fy cx cy k1 k2 k3 k4', angular),
  model('FULL_OPENCV', 'fx fy cx cy k1 k2 p1 p2 k3 k4 k5 k6', flat),
  model('FOV', 'fx fy cx cy omega', ownNames({ kind: 'fieldOfView', omega: 0 })),
  model('SIMPLE_RADIAL_FISHEYE', 'f cx cy k1', angular),
  model('RADIAL_FISHEYE', 'f cx cy k1 k2', angular),
  model('THIN_PRISM_FISHEYE', 'fx fy cx cy k1 k2 p1 p2 k3 k4 sx sy', angular),
  model('RAD_TAN_THIN_PRISM_FISHEYE', 'fx fy cx cy k0 k1 k2 k3 k4 k5 p0 p1 s0 s1 s2 s3', twoStep),
  model('SIMPLE_DIVISION', 'f cx cy k', ownNames({ kind: 'division', k: 0 })),
  model('DIVISION', 'fx fy cx cy k', ownNames({ kind: 'division', k: 0 })),
  model('SIMPLE_FISHEYE', 'f cx cy', angular),
  model('FISHEYE', 'fx fy cx cy', angular),
  model('EUCM', 'fx fy cx cy alpha beta', ownNames({ kind: 'unified', alpha: 0, beta: 0 })),
  model('EQUIRECTANGULAR', 'w h', ownNames({ kind: 'equirectangular' })),
]

/** A model's parameters under their names. */
export const byName = ({ parameters: names }: Model, values: readonly number[]): Terms => {
  const terms: Record<string, number | undefined> = {}
  names.forEach((name, i) => (terms[name] = values[i]))
  return terms
}

const sharedWith = (known: Vec2 | undefined, pair: Vec2): Vec2 => (known && equalTuples(known, pair) ? known : pair)

/** The calibration of a stored camera, or else the reason why it is none. It shares what it can with its `neighbour`. */
export const toCalibration = (
  { model, size, parameters }: StoredCamera,
  neighbour?: Calibration,
): E.Either<Flaw, Calibration> => {
  if (parameters.length !== model.parameters.length)
    return invalid(
      `found ${count(parameters.length, 'parameter')}, but ${model.name} takes ${model.parameters.length} (${model.parameters.join(', ')})`,
    )
  const terms = byName(model, parameters)
  const {
    w = 0,
    h = 0,
    f,
    fx = f ?? w / (2 * Math.PI),
    fy = f ?? h / Math.PI,
    cx = w / 2,
    cy = h / 2,
    omega = 0,
  } = terms
  if (!(fx > 0 && fy > 0)) return invalid(`the focal length is ${Math.min(fx, fy)}, but must be positive`)
  if (Math.abs(omega) >= Math.PI) return invalid(`omega is ${omega}, but a field of view must be below π`)
  return E.right({
    kind: 'pinhole',
    size: sharedWith(neighbour?.size, size),
    focal: [fx, fy],
    principalPoint: sharedWith(neighbour?.principalPoint, fromCornerOrigin([cx, cy])),
    skew: 0,
    lens: model.toLens(terms),
  })
}

/** The extent in pixels of a panorama: its size where that gives the very focal lengths, as it nearly always does. */
const extentOf = ({ size, focal }: Calibration): Vec2 =>
  size[0] / (2 * Math.PI) === focal[0] && size[1] / Math.PI === focal[1]
    ? size
    : [2 * Math.PI * focal[0], Math.PI * focal[1]]

/** The calibration with those of its terms that a model has. One focal length is the mean of the two. */
export const restrictTo = (model: Model, calibration: Calibration): StoredCamera => {
  const [fx, fy] = calibration.focal
  const [cx, cy] = toCornerOrigin(calibration.principalPoint)
  const [w, h] = extentOf(calibration)
  const ofImage: Terms = { f: (fx + fy) / 2, fx, fy, cx, cy, w, h }
  const ofLens = model.fromLens(simplify(calibration.lens))
  return {
    model,
    size: calibration.size,
    parameters: model.parameters.map((name) => ofLens[name] ?? ofImage[name] ?? 0),
  }
}

/** The calibration in the first of the models that holds its lens and both focal lengths. */
export const storeExactly = (models: readonly Model[], calibration: Calibration): StoredCamera | undefined => {
  const [fx, fy] = calibration.focal
  const lens = simplify(calibration.lens)
  for (const model of models) {
    if (fx !== fy && model.parameters[0] === 'f') continue
    const stored = restrictTo(model, calibration)
    if (Lens.Eq.equals(simplify(model.toLens(byName(model, stored.parameters))), lens)) return stored
  }
  return undefined
}

/** Those of FULL_OPENCV and THIN_PRISM_FISHEYE, the richest models that every COLMAP knows. */
const FAMILIES: readonly LensFamily[] = [
  { start: 'flat', radial: 3, rational: 3, tangential: 2 },
  { start: 'angular', radial: 4, tangential: 2, prism: 'squares' },
]

/** The Inria trainer and openMVS refuse SIMPLE_PINHOLE. */
const CHOICES = MODELS.filter(({ name }) => name !== 'SIMPLE_PINHOLE')

/** A calibration in the model that it had, or else in that of lowest id that holds its lens, or else in the nearest. */
export const fromCalibration = (calibration: Calibration, former: string | undefined): StoredCamera => {
  const own = MODELS.filter(({ name }) => name === former)
  const exact = storeExactly(own, calibration) ?? storeExactly(CHOICES, calibration)
  if (exact) return exact
  const { lens } = calibration
  const families = FAMILIES.filter(({ start }) => lens.kind !== 'polynomial' || start === lens.start)
  return storeExactly(CHOICES, nearestLens(families)(calibration))!
}
