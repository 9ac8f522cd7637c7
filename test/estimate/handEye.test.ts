import { describe, expect, test } from 'vitest'
import { Estimate, Quat, Rigid, Vec3 } from '../../src/index.js'
import { right } from '../support.js'
import { handPairs } from './scenes.js'
import { codeOf, expectCovariance, expectPose, listOf, stepBetween } from './support.js'

const seenAs = (pairs: readonly Estimate.HandEyePair[], change: (pose: Rigid.Rigid, i: number) => Rigid.Rigid) =>
  pairs.map(({ handToBase, targetToCamera }, i) => ({ handToBase, targetToCamera: change(targetToCamera, i) }))

const messageOf = (pairs: readonly Estimate.HandEyePair[]): string => {
  const { code, message } = Estimate.handEye()(pairs).left
  return `${code}: ${message}`
}

test.each([3, 15])('%i exact pairs give the camera and the target', (total) => {
  const { pairs, truth, targetToBase } = handPairs(total, { total, angle: 0, distance: 0, turns: [2, 2, 2] })
  const found = right(Estimate.handEye()(pairs))
  expectPose(found.value, truth, 1e-12)
  expectPose(found.targetToBase, targetToBase, 1e-12)
  expect(found.inliers).toHaveLength(total)
})

test('the unit of length does not matter, nor the sign of a quaternion', () => {
  const { pairs } = handPairs(1)
  const inMillimetres = ({ rotation, translation }: Rigid.Rigid, i = 0): Rigid.Rigid => ({
    rotation: i % 2 ? (Quat.negate(rotation) as Quat.UnitQuat) : rotation,
    translation: Vec3.scale(1000)(translation),
  })
  const scaled = seenAs(pairs, inMillimetres).map((pair) => ({ ...pair, handToBase: inMillimetres(pair.handToBase) }))
  expectPose(right(Estimate.handEye()(scaled)).value, inMillimetres(right(Estimate.handEye()(pairs)).value), 1e-7)
})

test('a hand that only turns is enough', () => {
  const { pairs, truth } = handPairs(1)
  const turning = pairs.map(({ handToBase: { rotation } }) => {
    const handToBase = Rigid.fromRotation(rotation)
    return {
      handToBase,
      targetToCamera: Rigid.multiply(Rigid.invert(Rigid.multiply(handToBase, truth)), Rigid.fromTranslation([0, 0, 1])),
    }
  })
  expectPose(right(Estimate.handEye()(turning)).value, truth, 1e-12)
})

test.each([undefined, { angle: 0.002, distance: 0.001 }])(
  'the covariance is that of a step to the truth, with the noise %o',
  (noise) =>
    expectCovariance(
      listOf(60, (seed) => {
        const { pairs, truth } = handPairs(seed)
        const { value, covariance } = right(Estimate.handEye({ noise })(pairs))
        return { error: stepBetween(value, truth), covariance }
      }),
    ),
)

test.each<[string, Vec3.Vec3, Vec3.Vec3]>([
  ['a board that is read from its other end', [0, 0, Math.PI], [0.2, 0.1, 0]],
  ['a board that is tilted the wrong way', [0.1, 0, 0], Vec3.zero],
  ['a board that has slipped', Vec3.zero, [0.03, 0, 0]],
])('it leaves out %s', (_, turn, translation) => {
  const { pairs, truth } = handPairs(1)
  const slip = { rotation: Quat.fromRotationVector(turn), translation }
  const found = right(Estimate.handEye()(seenAs(pairs, (pose, i) => (i < 3 ? Rigid.multiply(pose, slip) : pose))))
  expect(found.inliers).toEqual(listOf(12, (i) => i + 3))
  expect(found.angles[0]).toBeCloseTo(Vec3.length(turn), 1)
  expect(found.residuals[0]).toBeCloseTo(Vec3.length(translation), 2)
  expect(Vec3.distance(found.value.translation, truth.translation)).toBeLessThan(3 * found.uncertainty)
})

describe('it refuses', () => {
  test.each([
    ['one axis', { turns: [0, 0, 1] }],
    ['one axis, exactly', { turns: [0, 0, 1], angle: 0, distance: 0 }],
    ['one axis that noise has spread', { turns: [0, 0, 1], ofHand: 0.002, total: 60 }],
    ['no turn', { turns: [0, 0, 0] }],
  ])('%s', (_, scene) => expect(messageOf(handPairs(1, scene).pairs)).toMatch(/^degenerate: .* one axis/))

  test('poses that never change', () =>
    expect(messageOf(listOf(7, () => ({ handToBase: Rigid.identity, targetToCamera: Rigid.identity })))).toMatch(
      /^degenerate/,
    ))

  test('turns that are too small for the noise', () =>
    expect(messageOf(handPairs(1, { turns: [0.05, 0.05, 0.05], distance: 0.01 }).pairs)).toMatch(
      /^uncertain: .* turns farther/,
    ))

  test("the camera's pose in place of the target's", () =>
    expect(messageOf(seenAs(handPairs(1).pairs, Rigid.invert))).toMatch(/^no-consensus: .* inverted/))

  test('millimetres beside metres', () => {
    const pairs = seenAs(handPairs(1).pairs, (pose) => ({ ...pose, translation: Vec3.scale(1000)(pose.translation) }))
    expect(messageOf(pairs)).toMatch(/^no-consensus: the camera travels (99\d|10\d0) times as far/)
  })

  test('pairs that are one moment apart', () => {
    const { pairs } = handPairs(1)
    expect(messageOf(seenAs(pairs, (_, i) => pairs.at(i - 1)!.targetToCamera))).toMatch(/^no-consensus: .* one moment/)
  })

  test('bad input', () => {
    const { pairs } = handPairs(1)
    expect(messageOf(pairs.slice(0, 2))).toMatch(/^too-few/)
    expect(messageOf(seenAs(pairs, (pose, i) => (i === 4 ? Rigid.fromTranslation([NaN, 0, 0]) : pose)))).toMatch(
      /^invalid: pair 4/,
    )
    expect(codeOf(Estimate.handEye({ noise: { angle: 0, distance: 1 } })(pairs))).toBe('invalid')
  })
})
