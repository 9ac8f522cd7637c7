// Chooses, among some families of lenses, the one that is or comes nearest to a camera's.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec2 from '../algebra/Vec2.js'
import { normalize, type Vec3 } from '../algebra/Vec3.js'
import * as Lens from '../camera/Lens.js'
import { BY_PARAMETERS } from '../camera/lens/evaluate.js'
import { linearizerOf } from '../camera/lens/linearize.js'
import { shapeOf, simplify } from '../camera/lens/lookup.js'
import { opticsOf } from '../camera/lens/optics.js'
import type { Pinhole } from '../camera/Pinhole.js'
import { pinholeModel } from '../camera/posed.js'
import * as Rigid from '../motion/Rigid.js'
import type { Matrix, Vector } from '../numeric/dense.js'
import { leastSquares } from '../numeric/leastSquares.js'

/** All of a pinhole camera but its pose. Many images often share one. */
export type Calibration = Omit<Pinhole, 'cameraToWorld'>

/** A family of polynomial lenses: how many of each kind of coefficient it has. */
export interface LensFamily {
  readonly start: Lens.Polynomial['start']
  readonly radial: number
  readonly rational?: 3
  readonly tangential?: 2
  /** `'squares'` is s1 and s3 alone. */
  readonly prism?: 'all' | 'squares'
  readonly tilt?: 2
}

/** A calibration whose lens is a polynomial. */
export type PolynomialCalibration = Calibration & { readonly lens: Lens.Polynomial }

/** A lens with up to six radial coefficients and no others. */
export const radialLens = (start: LensFamily['start'], [k1, k2, k3, k4, k5, k6]: readonly number[]): Lens.Polynomial =>
  Lens.polynomial({ start, radial: [k1, k2, k3, k4, k5, k6] })

/** The lens without the terms that the family lacks. */
const restrict = (family: LensFamily, lens: Lens.Polynomial): Lens.Polynomial =>
  Lens.polynomial({
    start: family.start,
    radial: radialLens(family.start, lens.radial.slice(0, family.radial)).radial,
    rational: family.rational && lens.rational,
    tangential: family.tangential && lens.tangential,
    prism: family.prism === 'squares' ? [lens.prism[0], 0, lens.prism[2], 0] : family.prism && lens.prism,
    tilt: family.tilt && lens.tilt,
  })

const holds = (family: LensFamily, lens: Lens.Lens): lens is Lens.Polynomial =>
  lens.kind === 'polynomial' && Lens.Eq.equals(restrict(family, lens), lens)

export interface Sample {
  readonly pixel: Vec2.Vec2
  readonly direction: Vec3
}

/** From edge to edge, and closer together there, which brings least squares near to the least worst error. */
const FRACTIONS = [0, 0.04, 0.15, 0.31, 0.5, 0.69, 0.85, 0.96, 1]

/** Places all over an image, as fractions of its width and height. */
export const GRID = /* @__PURE__ */ FRACTIONS.flatMap((y) => FRACTIONS.map((x): Vec2.Vec2 => [x, y]))

/** The pixels at those places, each with the direction that it sees. Those past 90° count only if `isWide`. */
export const samplesOf = (calibration: Calibration, isWide = false, places = GRID): readonly Sample[] => {
  const { sight } = pinholeModel({ ...calibration, cameraToWorld: Rigid.identity })
  const [width, height] = calibration.size
  const samples: Sample[] = []
  for (const place of places) {
    const pixel: Vec2.Vec2 = [place[0] * width - 0.5, place[1] * height - 0.5]
    const ray = sight(pixel)
    const direction = ray && O.toUndefined(normalize(ray.direction))
    if (direction && (isWide || direction[2] > 0)) samples.push({ pixel, direction })
  }
  return samples
}

/** The numbers of a calibration that a fit may change. */
export const numbersOf = ({ focal, principalPoint, lens }: Calibration): Vector => [
  ...focal,
  ...principalPoint,
  ...Lens.toParameters(lens),
]

/**
 * The x and y by which a calibration misses each sample's pixel, all in one list: Infinity for a sample that it does not
 * see. Without `hasField`, the lens's formula goes on past its folds, which is much quicker.
 */
export const missesOf = (samples: readonly Sample[], calibration: Calibration, hasField = true): Vector => {
  const { focal, skew, principalPoint, lens } = calibration
  const { evaluate } = linearizerOf(lens, hasField)
  const io = new Float64Array(3)
  const misses: number[] = []
  for (const { pixel, direction } of samples) {
    io.set(direction)
    const isSeen = evaluate(io, 0)
    const x = pixel[0] - (focal[0] * io[0]! + skew * io[1]! + principalPoint[0])
    const y = pixel[1] - (focal[1] * io[1]! + principalPoint[1])
    misses.push(isSeen ? x : Infinity, isSeen ? y : Infinity)
  }
  return misses
}

/** The derivatives of the x and y of each sample's pixel by `numbersOf`. */
export const slopesOf = (samples: readonly Sample[], { focal, skew, lens }: Calibration): Matrix => {
  const { length, evaluate } = linearizerOf(lens)
  const io = new Float64Array(length)
  const rows: Vector[] = []
  for (const { direction } of samples) {
    io.set(direction)
    evaluate(io, 2)
    const ofX = [io[0]!, 0, 1, 0]
    const ofY = [0, io[1]!, 0, 1]
    for (let at = BY_PARAMETERS; at < length; at += 2) {
      ofX.push(focal[0] * io[at]! + skew * io[at + 1]!)
      ofY.push(focal[1] * io[at + 1]!)
    }
    rows.push(ofX, ofY)
  }
  return rows
}

/** Fits the radial and tangential terms, in which a pixel is linear, and keeps the other terms of `base`. */
const refit = (family: LensFamily, samples: readonly Sample[], base: PolynomialCalibration): PolynomialCalibration => {
  const marked = restrict(family, Lens.polynomial({ radial: [1, 1, 1, 1, 1, 1], tangential: [1, 1] }))
  const free = Lens.toParameters(marked).flatMap((mark, i) => (mark ? i : []))
  const rows = slopesOf(samples, base).map((row) => free.map((i) => row[4 + i]!))
  const steps = leastSquares(rows, missesOf(samples, base, false)).unknowns
  const stepped = Lens.toParameters(base.lens).map((x, i) => x + (steps[free.indexOf(i)] ?? 0))
  return { ...base, lens: Lens.withParameters(stepped)(base.lens) }
}

/** The family's lenses worth trying: the terms that fit copied over, that fitted again, and a fit from nothing. */
const candidatesOf = (family: LensFamily, samples: readonly Sample[], given: Calibration): PolynomialCalibration[] => {
  const { lens } = given
  // Some lenses magnify at their centre, which a polynomial can only do by its focal length.
  const zoom = lens.kind === 'polynomial' ? 1 : opticsOf(lens).jacobian([0, 0, 1])[0][0]
  const bare = { ...given, focal: Vec2.scale(zoom)(given.focal), lens: Lens.polynomial({ start: family.start }) }
  const copied = lens.kind === 'polynomial' ? { ...given, lens: restrict(family, lens) } : bare
  return [copied, refit(family, samples, copied), refit(family, samples, bare)]
}

/** The calibration with its lens as one of the families': the same lens if possible, else the nearest over the image. */
export const nearestLens =
  (families: readonly LensFamily[]) =>
  (calibration: Calibration): PolynomialCalibration => {
    const lens = simplify(calibration.lens)
    for (const family of families) if (holds(family, lens)) return { ...calibration, lens }
    const isWide = shapeOf(lens) === 'fisheye' && families.some(({ start }) => start === 'angular')
    const [samples, inFront] = [samplesOf(calibration, isWide), samplesOf(calibration)]
    const scored = families
      .flatMap((family) => candidatesOf(family, family.start === 'flat' ? inFront : samples, calibration))
      .map((candidate) => ({ candidate, worst: Math.max(...missesOf(samples, candidate).map(Math.abs)) }))
    return scored.reduce((best, next) => (next.worst < best.worst ? next : best)).candidate
  }
