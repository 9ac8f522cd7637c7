// Chooses, among some families of lenses, the one that is or comes nearest to a camera's.
import * as O from 'fp-ts/lib/Option.js'
import { mapTuple } from '../algebra/tuple.js'
import * as Vec2 from '../algebra/Vec2.js'
import type { Vec3 } from '../algebra/Vec3.js'
import * as Camera from '../camera/Camera.js'
import * as Lens from '../camera/Lens.js'
import { shapeOf, simplify } from '../camera/lens/lookup.js'
import { opticsOf } from '../camera/lens/optics.js'
import type { Pinhole } from '../camera/Pinhole.js'
import * as Rigid from '../motion/Rigid.js'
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
    ...radialLens(family.start, lens.radial.slice(0, family.radial)),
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

const atOrigin = (calibration: Calibration): Pinhole => ({ ...calibration, cameraToWorld: Rigid.identity })

/** Pixels all over the image, each with the direction that it sees. Those past 90° count only if `isWide`. */
export const samplesOf = (calibration: Calibration, isWide = false): readonly Sample[] => {
  const rayOf = Camera.ray(atOrigin(calibration))
  const [width, height] = calibration.size
  return FRACTIONS.flatMap((y) => FRACTIONS.map((x): Vec2.Vec2 => [x * width - 0.5, y * height - 0.5])).flatMap(
    (pixel) => {
      const ray = rayOf(pixel)
      return O.isSome(ray) && (isWide || ray.value.direction[2] > 0) ? [{ pixel, direction: ray.value.direction }] : []
    },
  )
}

/** The x and y by which a calibration misses each sample's pixel, all in one list. */
export const missesOf = (samples: readonly Sample[], calibration: Calibration): readonly number[] => {
  const project = Camera.project(atOrigin(calibration))
  return samples.flatMap(({ pixel, direction }) => {
    const found = project(direction)
    return O.isSome(found) ? Vec2.subtract(pixel, found.value) : [Infinity, Infinity]
  })
}

const startPoint = (start: LensFamily['start'], [x, y, z]: Vec3): Vec2.Vec2 => {
  const offAxis = Math.hypot(x, y)
  return Vec2.scale(start === 'flat' || offAxis === 0 ? 1 / z : Math.atan2(offAxis, z) / offAxis)([x, y])
}

/** Fits the radial and tangential terms, in which a pixel is linear, and keeps the other terms of `base`. */
const refit = (family: LensFamily, samples: readonly Sample[], base: PolynomialCalibration): PolynomialCalibration => {
  const [fx, fy] = base.focal
  const [d1, d2, d3] = base.lens.rational
  const rows = samples.flatMap(({ direction }) => {
    const [a, b] = startPoint(family.start, direction)
    const r2 = a * a + b * b
    const divisor = 1 + r2 * (d1 + r2 * (d2 + r2 * d3))
    const radial = Array.from({ length: family.radial }, (_, i) => Vec2.scale(r2 ** (i + 1) / divisor)([a, b]))
    const tangential: Vec2.Vec2[] = [
      [2 * a * b, r2 + 2 * b * b],
      [r2 + 2 * a * a, 2 * a * b],
    ]
    const effects = [...radial, ...tangential.slice(0, family.tangential ?? 0)]
    return [effects.map(([x]) => fx * x), effects.map(([, y]) => fy * y)]
  })
  const steps = leastSquares(rows, missesOf(samples, base)).unknowns
  const stepped = <A extends readonly number[]>(terms: A, by: readonly number[]): A =>
    mapTuple(terms, (x, i) => x + (by[i] ?? 0))
  const radial = stepped(base.lens.radial, steps.slice(0, family.radial))
  const tangential = stepped(base.lens.tangential, steps.slice(family.radial))
  return { ...base, lens: { ...base.lens, radial, tangential } }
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
