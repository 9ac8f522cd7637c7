import * as fc from 'fast-check'
import type * as Uncertain from '../../src/estimate/Uncertain.js'
import { dot } from '../../src/numeric/dense.js'
import { type Reach, scalar, vec2, vec3 } from './algebra.js'
import { rigid } from './motion.js'

/** Values with correlated errors of up to about 0.01. Often some direction has none. */
const uncertain = <A>(
  values: fc.Arbitrary<A>,
  size: number,
): fc.Arbitrary<{ value: A; covariance: Uncertain.Covariance }> => {
  const errors = fc.array(fc.array(scalar({ reach: 0.01 }), { minLength: size, maxLength: size }), {
    maxLength: size + 1,
    size: 'max',
  })
  return fc.tuple(values, errors).map(([value, causes]) => {
    const rows = Array.from({ length: size }, (_, i) => causes.map((cause) => cause[i]!))
    return { value, covariance: rows.map((a) => rows.map((b) => dot(a, b))) }
  })
}

/** Poses with a covariance, which may be singular. */
export const uncertainPose = (options: Reach = {}): fc.Arbitrary<Uncertain.Pose> => uncertain(rigid(options), 6)

/** Points with a covariance, which may be singular. */
export const uncertainPoint = (options: Reach = {}): fc.Arbitrary<Uncertain.Point> => uncertain(vec3(options), 3)

/** Pixels with a covariance, which may be singular. */
export const uncertainPixel = (options: Reach = {}): fc.Arbitrary<Uncertain.Pixel> => uncertain(vec2(options), 2)
