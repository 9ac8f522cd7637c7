/**
 * Lenses: how a direction in a camera's axes becomes a point of the image, before the focal length scales it.
 * A lens is plain data, so all but the polynomial one are simply written out: `{ kind: 'division', k: -0.1 }`.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { equalRecords, everyNumber, showRecord } from '../algebra/record.js'
import * as Scalar from '../algebra/Scalar.js'
import type { Vec2 } from '../algebra/Vec2.js'
import * as Vec3 from '../algebra/Vec3.js'
import { ifFinite } from './finite.js'
import { linearizerOf, rowsByParameters } from './lens/linearize.js'
import { simplify } from './lens/lookup.js'
import type { Lens } from './lens/models/index.js'
import { type Polynomial, polynomial } from './lens/models/polynomial.js'
import { opticsOf } from './lens/optics.js'
import { areZero } from './lens/terms.js'

export type * from './lens/models/index.js'
export { identity, polynomial, type PolynomialParts } from './lens/models/polynomial.js'
export { toParameters, withParameters } from './lens/parameters.js'
export type { Radial } from './lens/terms.js'

/**
 * The lens of OpenCV's distortion coefficients: the first 4, 5, 8, 12 or 14 of
 * `k1 k2 p1 p2 k3 k4 k5 k6 s1 s2 s3 s4 τx τy`. None for any other count, or a number that is not finite.
 */
export const fromOpenCv = (coefficients: ArrayLike<number>): O.Option<Polynomial> => {
  if (![4, 5, 8, 12, 14].includes(coefficients.length)) return O.none
  return O.map(([k1, k2, p1, p2, k3, k4, k5, k6, s1, s2, s3, s4, tiltX, tiltY]: readonly number[]) =>
    polynomial({
      radial: [k1, k2, k3],
      rational: [k4, k5, k6],
      tangential: [p1, p2],
      prism: [s1, s2, s3, s4],
      tilt: [tiltX, tiltY],
    }),
  )(ifFinite(Array.from(coefficients)))
}

/**
 * OpenCV's distortion coefficients, as `fromOpenCv` reads them: the fewest of 5, 8, 12 or 14 that hold the lens.
 * None for a lens that they cannot hold exactly, such as a fisheye or one with a fourth radial term.
 * @example
 * const lens = Lens.polynomial({ radial: [0.1, 0.2, 0.3], tangential: [0.01, 0.02] })
 * assert.deepStrictEqual(Lens.toOpenCv(lens), { _tag: 'Some', value: [0.1, 0.2, 0.01, 0.02, 0.3] })
 */
export const toOpenCv = (lens: Lens): O.Option<readonly number[]> => {
  const simple = simplify(lens)
  if (simple.kind !== 'polynomial' || simple.start !== 'flat' || !areZero(simple.radial.slice(3))) return O.none
  const { radial, tangential, rational, prism, tilt } = simple
  const all = [radial[0], radial[1], ...tangential, radial[2], ...rational, ...prism, ...tilt]
  return O.some(
    all.slice(
      0,
      [5, 8, 12].find((count) => areZero(all.slice(count))),
    ),
  )
}

/**
 * Where a point in the camera's axes lands. None outside the lens's field: behind a flat lens, or beyond the first
 * fold of its distortion, where the formula turns back and would put the point among others that are really in view.
 */
export const project = (lens: Lens): ((point: Vec3.Vec3) => O.Option<Vec2>) => {
  const optics = opticsOf(lens)
  return (point) => ifFinite(optics.project(point))
}

/** The direction that `project` takes to a point. None if there is no such direction in the lens's field. */
export const unproject = (lens: Lens): ((point: Vec2) => O.Option<Vec3.UnitVec3>) => {
  const optics = opticsOf(lens)
  return (point) => O.flatMap(O.fromNullable(optics.unproject(point)), Vec3.normalize)
}

/**
 * The exact derivatives of `project`'s u, and of its v, by each number of `toParameters`. None outside the field, and on
 * the few pixels where a spike of a rational lens is bridged, since the lens does not follow its formula there.
 * @example
 * const rows = Lens.jacobianByParameters({ kind: 'division', k: 0 })([1, 2, 1])
 * assert.deepStrictEqual(rows, { _tag: 'Some', value: [[5], [10]] })
 */
export const jacobianByParameters = (
  lens: Lens,
): ((direction: Vec3.Vec3) => O.Option<readonly [ofU: readonly number[], ofV: readonly number[]]>) => {
  const [whole, bare] = [linearizerOf(lens, true), linearizerOf(lens)]
  return (direction) => {
    const [image, io] = [Float64Array.from(direction), new Float64Array(bare.length)]
    io.set(direction)
    bare.evaluate(io, 2)
    const followsFormula = whole.evaluate(image, 0) && image[0] === io[0] && image[1] === io[1]
    const rows = rowsByParameters(io)
    return followsFormula && [io[0], io[1], ...rows.flat()].every(Number.isFinite) ? O.some(rows) : O.none
  }
}

/** Whether two lenses are of one model, with each coefficient within the tolerance of its partner. */
export const isClose = (tolerance: Scalar.Tolerance): ((a: Lens, b: Lens) => boolean) =>
  everyNumber(Scalar.isClose(tolerance))

/** The same model with equal coefficients. */
export const Eq: EqOf<Lens> = { equals: equalRecords }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Lens> = { show: showRecord }
