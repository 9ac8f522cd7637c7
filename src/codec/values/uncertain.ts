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

const uncertain = <A>(name: string, value: Description<A>, size: number) => {
  const rows = repeat<Uncertain.Covariance>(size, repeat<readonly number[]>(size, number))
  const covariance = refine(
    isCovariance,
    'expected a symmetric matrix with no negative variance in any direction',
  )(rows)
  return namedStruct(name, { value, covariance })
}

/** A pose, and six rows of six numbers. */
export const uncertainPose: Description<Uncertain.Pose> = /* @__PURE__ */ uncertain('UncertainPose', rigid, 6)

/** A point, and three rows of three numbers. */
export const uncertainPoint: Description<Uncertain.Point> = /* @__PURE__ */ uncertain('UncertainPoint', vec3, 3)

/** A pixel, and two rows of two numbers. */
export const uncertainPixel: Description<Uncertain.Pixel> = /* @__PURE__ */ uncertain('UncertainPixel', vec2, 2)
