/**
 * Rotations as three turns about coordinate axes, in all 24 orders.
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import * as Quat from '../algebra/Quat.js'
import { type Axes, type Axis, fromThreeTurns, toThreeTurns } from '../algebra/quat/threeTurns.js'
import * as Vec3 from '../algebra/Vec3.js'

/** The orders of three different axes, each as the turns before have left it. These are three.js's. */
export type TaitBryanOrder = 'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX'

/** Upper case turns about the moving axes (intrinsic). */
export type IntrinsicOrder = TaitBryanOrder | 'XYX' | 'XZX' | 'YXY' | 'YZY' | 'ZXZ' | 'ZYZ'

/** Upper case turns about the moving axes (intrinsic), lower case about the fixed ones (extrinsic), as in SciPy. */
export type Order = IntrinsicOrder | Lowercase<IntrinsicOrder>

/** Three angles in radians, listed as the order names them: `'ZYX'` takes `[z, y, x]`. */
export interface Euler {
  readonly angles: Vec3.Vec3
  readonly order: Order
}

/** All 24 orders. */
// prettier-ignore
export const orders: readonly Order[] = [
  'XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX', 'XYX', 'XZX', 'YXY', 'YZY', 'ZXZ', 'ZYZ',
  'xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx', 'xyx', 'xzx', 'yxy', 'yzy', 'zxz', 'zyz',
]

/** Whether a value is one of the 24 orders. */
export const isOrder = (value: unknown): value is Order => orders.includes(value as Order)

const isExtrinsic = (order: Order): boolean => order >= 'x'

const reverse = <A>(three: readonly [A, A, A]): readonly [A, A, A] => [three[2], three[1], three[0]]

/** Turns about the fixed axes are the same turns about the moving axes, taken backward. */
const asIntrinsic = <A>(order: Order, three: readonly [A, A, A]): readonly [A, A, A] =>
  isExtrinsic(order) ? reverse(three) : three

const axisOf = (letter: string): Axis => ('XYZxyz'.indexOf(letter) % 3) as Axis

const intrinsicAxes = (order: Order): Axes =>
  asIntrinsic(order, [axisOf(order[0]!), axisOf(order[1]!), axisOf(order[2]!)])

/** The rotation that the three turns make. */
export const toQuat = ({ angles, order }: Euler): Quat.UnitQuat =>
  fromThreeTurns(intrinsicAxes(order), asIntrinsic(order, angles))

/**
 * The angles of a rotation. The outer two are within ±π; the middle one is within ±π/2, or 0 to π where the order
 * repeats an axis. `toQuat` gives the rotation back to rounding, in and near gimbal lock too. In the lock only the sum
 * or difference of the outer angles is settled; where the lock is exact, the third is 0.
 */
export const fromQuat =
  (order: Order) =>
  (q: Quat.UnitQuat): Euler => ({
    angles: asIntrinsic(order, toThreeTurns(intrinsicAxes(order), q, isExtrinsic(order) ? 0 : 2)),
    order,
  })

/** The same rotation in another order. Whole turns are lost. */
export const reorder =
  (order: Order) =>
  (euler: Euler): Euler =>
    fromQuat(order)(toQuat(euler))

/**
 * Reads three.js's `[x, y, z, order]`, which lists the angles by axis whatever the order; that is `'XYZ'` unless
 * given. None for an angle that is not finite, or an order that three.js lacks.
 */
export const fromArray = (array: ArrayLike<unknown>, offset = 0): O.Option<Euler> => {
  const order = array[offset + 3] ?? 'XYZ'
  if (!isOrder(order) || isExtrinsic(order) || order[0] === order[2]) return O.none
  const [first, second, third] = intrinsicAxes(order)
  const byOrder = (byAxis: Vec3.Vec3): Euler => ({ angles: [byAxis[first], byAxis[second], byAxis[third]], order })
  return O.map(byOrder)(Vec3.fromArray(array as ArrayLike<number>, offset))
}

/** The same rotation as three.js's `[x, y, z, order]`. An order that repeats an axis is first reordered to `'XYZ'`. */
export const toArray = (euler: Euler): readonly [x: number, y: number, z: number, order: TaitBryanOrder] => {
  const { angles, order } = euler.order[0] === euler.order[2] ? reorder('XYZ')(euler) : euler
  const about = (axis: string): number => angles[order.toUpperCase().indexOf(axis)]!
  const letters = intrinsicAxes(order).map((axis) => 'XYZ'[axis])
  return [about('X'), about('Y'), about('Z'), letters.join('') as TaitBryanOrder]
}

/** Whether two sets of angles, in any orders, make rotations within `angle` radians of each other. */
export const isClose =
  (angle: number) =>
  (a: Euler, b: Euler): boolean =>
    Quat.isClose(angle)(toQuat(a), toQuat(b))

/** The same order and equal angles. To compare the rotations use `isClose`. */
export const Eq: EqOf<Euler> = { equals: (a, b) => a.order === b.order && Vec3.Eq.equals(a.angles, b.angles) }

/** As the value is written in code, with every digit. */
export const Show: ShowOf<Euler> = {
  show: ({ angles, order }) => `{ angles: ${Vec3.Show.show(angles)}, order: '${order}' }`,
}
