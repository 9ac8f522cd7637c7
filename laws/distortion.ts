// OpenCV's two lenses, which are the ones that other code most often copies.
import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import type { Vec3 } from '../src/algebra/Vec3.js'
import * as Lens from '../src/camera/Lens.js'
import { mixture } from './arbitrary/combinators.js'
import { eighths } from './arbitrary/grid.js'
import { type Allowance, closeness } from './closeness.js'
import { compare } from './compare.js'
import { law, type Laws, type LawsByOperation } from './law.js'
import { holds } from './verdict.js'

type Projection = (point: Vec3, coefficients: readonly number[]) => Iterable<number>

/** Each takes a point before the camera, in its axes, and gives where it lands at a focal length of 1. */
export interface Distortions {
  /** Is given `k1 k2 p1 p2 k3`. */
  readonly projectOpenCv?: Projection
  /** Is given `k1 k2 k3 k4`. */
  readonly projectFisheye?: Projection
}

/** The laws of `agreementLaws` for them. */
export const distortionLaws = (allowance: Allowance): LawsByOperation<Distortions> => {
  const { tuple } = closeness({ ...allowance, reach: 1 })
  const points = mixture<Vec3>(
    [9, fc.tuple(eighths(-1, 1), eighths(-1, 1), eighths(1, 4))],
    [1, fc.constant([0, 0, 1])],
  )
  const projection =
    (name: string, count: number, lensOf: (coefficients: readonly number[]) => Lens.Lens) =>
    (theirs: Projection): Laws => {
      const coefficients = fc.array(
        eighths(-1, 1).map((x) => x / 16),
        { minLength: count, maxLength: count },
      )
      return law(`the image of a point through ${name} is right`, [points, coefficients], (point, terms) => {
        const ours = Lens.project(lensOf(terms))(point)
        return O.isSome(ours) ? compare(tuple, [...theirs(point, terms)], ours.value) : holds
      })
    }
  return {
    projectOpenCv: projection("OpenCV's lens", 5, (terms) => O.toUndefined(Lens.fromOpenCv(terms))!),
    projectFisheye: projection("OpenCV's fisheye", 4, ([k1, k2, k3, k4]) =>
      Lens.polynomial({ start: 'angular', radial: [k1, k2, k3, k4] }),
    ),
  }
}
