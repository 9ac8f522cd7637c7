import type * as Uncertain from '../../estimate/Uncertain.js'
import { symmetricEigenpairs } from '../../numeric/eigen.js'
import { refine } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { repeat } from '../description/lists.js'
import { namedStruct } from '../description/names.js'
import { number } from '../description/scalars.js'
import { vec2, vec3 } from './algebra.js'
import { rigid } from './motion.js'

/** Relative to the largest entry. It allows for float32, and for six printed digits. */
const SLACK = 1e-5

const isCovariance = (rows: Uncertain.Covariance): boolean => {
  const largest = Math.max(...rows.flat().map(Math.abs)) || 1
  const scaled = rows.map((row) => row.map((x) => x / largest))
  const isSymmetric = scaled.every((row, i) => row.every((x, j) => Math.abs(x - scaled[j]![i]!) <= SLACK))
  return isSymmetric && symmetricEigenpairs(scaled).every(({ value }) => value >= -SLACK)
}

const covariance = (size: number): Description<Uncertain.Covariance> =>
  refine(
    isCovariance,
    'expected a symmetric matrix with no negative variance in any direction',
  )(repeat<Uncertain.Covariance>(size, repeat<readonly number[]>(size, number)))

/** A pose, and six rows of six numbers. */
export const uncertainPose: Description<Uncertain.Pose> = /* @__PURE__ */ namedStruct('UncertainPose', {
  value: rigid,
  covariance: /* @__PURE__ */ covariance(6),
})

/** A point, and three rows of three numbers. */
export const uncertainPoint: Description<Uncertain.Point> = /* @__PURE__ */ namedStruct('UncertainPoint', {
  value: vec3,
  covariance: /* @__PURE__ */ covariance(3),
})

/** A pixel, and two rows of two numbers. */
export const uncertainPixel: Description<Uncertain.Pixel> = /* @__PURE__ */ namedStruct('UncertainPixel', {
  value: vec2,
  covariance: /* @__PURE__ */ covariance(2),
})
