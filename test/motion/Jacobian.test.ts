import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Arbitrary, checkLaws, jacobianLaws } from '../../laws/index.js'
import { Estimate, Jacobian, Quat, Rigid, Vec3 } from '../../src/index.js'
import { stumpff } from '../../src/numeric/stumpff.js'
import { EPSILON, expectNear } from '../support.js'

const { move } = Estimate.poses
const poses = Arbitrary.rigid({ reach: 10 })
const shortOfHalfTurn = poses.filter(({ rotation }) => Quat.angle(rotation) < 3)
const turnBetween = (from, to) => Quat.toRotationVector(Quat.multiply(to, Quat.invert(from)))
const stepBetween = (from, to) => [
  ...turnBetween(from.rotation, to.rotation),
  ...Vec3.subtract(to.translation, from.translation),
]
const twistOf = (numbers) => ({ angular: numbers.slice(0, 3), linear: numbers.slice(3) })
const flat = ({ angular, linear }) => [...angular, ...linear]
const plus = (numbers, step) => numbers.map((x, i) => x + step[i])
const twists = fc.tuple(Arbitrary.vec3({ reach: 10 }), Arbitrary.vec3({ reach: 10 })).map((parts) => parts.flat())

/** A function of a step from the inputs, and its Jacobian at no step. */
const CASES = {
  ofFromRotationVector: [
    Arbitrary.vec3({ reach: 10 }),
    (v) => [
      (step) => turnBetween(Quat.fromRotationVector(v), Quat.fromRotationVector(plus(v, step))),
      Jacobian.ofFromRotationVector(v),
    ],
  ],
  ofToRotationVector: [
    shortOfHalfTurn,
    ({ rotation }) => [
      (step) => Quat.toRotationVector(Estimate.rotations.move(rotation, step)),
      Jacobian.ofToRotationVector(rotation),
    ],
  ],
  ofExp: [
    twists,
    (twist) => [
      (step) => stepBetween(Rigid.exp(twistOf(twist)), Rigid.exp(twistOf(plus(twist, step)))),
      Jacobian.ofExp(twistOf(twist)),
    ],
  ],
  ofLog: [shortOfHalfTurn, (pose) => [(step) => flat(Rigid.log(move(pose, step))), Jacobian.ofLog(pose)]],
  'ofMultiply, by a': [
    fc.tuple(poses, poses),
    ([a, b]) => [
      (step) => stepBetween(Rigid.multiply(a, b), Rigid.multiply(move(a, step), b)),
      Jacobian.ofMultiply(a, b).byA,
    ],
  ],
  'ofMultiply, by b': [
    fc.tuple(poses, poses),
    ([a, b]) => [
      (step) => stepBetween(Rigid.multiply(a, b), Rigid.multiply(a, move(b, step))),
      Jacobian.ofMultiply(a, b).byB,
    ],
  ],
  ofInvert: [
    poses,
    (pose) => [(step) => stepBetween(Rigid.invert(pose), Rigid.invert(move(pose, step))), Jacobian.ofInvert(pose)],
  ],
  'ofTransformPoint, by the pose': [
    fc.tuple(poses, Arbitrary.vec3()),
    ([pose, p]) => [(step) => Rigid.transformPoint(move(pose, step))(p), Jacobian.ofTransformPoint(pose)(p).byPose],
  ],
  'ofTransformPoint, by the point': [
    fc.tuple(poses, Arbitrary.vec3()),
    ([pose, p]) => [(step) => Rigid.transformPoint(pose)(plus(p, step)), Jacobian.ofTransformPoint(pose)(p).byPoint],
  ],
  ofBodyTwist: [
    poses,
    (pose) => [(step) => stepBetween(pose, Rigid.multiply(pose, Rigid.exp(twistOf(step)))), Jacobian.ofBodyTwist(pose)],
  ],
}

test.each(Object.entries(CASES))('%s holds the derivatives', (_, [inputs, caseOf]) =>
  fc.assert(
    fc.property(inputs, (input) => {
      const [f, rows] = caseOf(input)
      expect(
        checkLaws(
          jacobianLaws(f, () => rows, fc.constant(rows[0].map(() => 0))),
          { numRuns: 1 },
        ),
      ).toEqual([])
    }),
    { numRuns: 40 },
  ),
)

test('the Jacobian of log undoes that of exp, for tiny turns too', () =>
  fc.assert(
    fc.property(Arbitrary.rigid({ reach: 1 }), (pose) => {
      const [log, exp] = [Jacobian.ofLog(pose), Jacobian.ofExp(Rigid.log(pose))]
      const product = log.map((row) => row.map((_, j) => row.reduce((sum, x, k) => sum + x * exp[k][j], 0)))
      expectNear(
        product,
        product.map((row, i) => row.map((_, j) => Number(i === j))),
        32 * EPSILON,
      )
    }),
  ))

test('the series and the closed forms meet', () => expectNear(stumpff(3 - 2 * EPSILON), stumpff(3), 2 * EPSILON))
