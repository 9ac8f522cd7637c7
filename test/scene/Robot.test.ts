import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import * as Codec from '../../src/codec/index.js'
import { Estimate, Frame, Quat, Rigid, Robot, Vec3 } from '../../src/index.js'
import { expectGolden, refusal, testRoundTrips } from '../codec/support.js'
import { expectNear, right } from '../support.js'

const limits = { lower: -1, upper: 1, velocity: 1, effort: 1 }
const joint = (kind, parent, child, more = {}) => ({
  ...{ kind, name: child, parent, child, origin: Rigid.fromTranslation([1, 0, 0]) },
  ...(kind !== 'fixed' && kind !== 'floating' && { axis: Vec3.unitZ }),
  ...(['revolute', 'continuous', 'prismatic'].includes(kind) && { limits }),
  ...more,
})
const robotOf = (...joints) => ({ name: 'r', links: ['base', ...new Set(joints.map(({ child }) => child))], joints })
const follows = (name, multiplier = 1, offset = 0) => ({ mimic: { joint: name, multiplier, offset } })
const arm = robotOf(
  joint('continuous', 'base', 'a'),
  joint('prismatic', 'a', 'b', follows('a', 2, 1)),
  joint('fixed', 'b', 'tip'),
)
const poseOf = (robot, positions, from, to = 'base', time?) =>
  right(Frame.between(right(Robot.toHierarchy(robot)(positions)))(from, to, time))

testRoundTrips('robot', Codec.robot, Arbitrary.robot())

test('the stored form of a robot is pinned', () => {
  const open = { limits: { ...limits, lower: -Infinity, upper: Infinity } }
  const more = [joint('planar', 'base', 'p'), joint('floating', 'p', 'f'), joint('revolute', 'f', 'r', open)]
  expectGolden('robot', Codec.robot, robotOf(...arm.joints, ...more))
})

test('a stored robot is checked as a made one is', () => {
  const { encode, decode } = Codec.json(Codec.robot)
  expect(refusal(decode(encode({ ...arm, links: ['base'] })))).toContain('no such link')
})

describe('make', () => {
  const [a, b] = [joint('revolute', 'base', 'a'), joint('revolute', 'a', 'b')]
  test.each([
    [
      { code: 'repeated-name', link: 'a' },
      { ...robotOf(a), links: ['base', 'a', 'a'] },
    ],
    [{ code: 'repeated-name', joint: 'a' }, robotOf(a, { ...b, name: 'a' })],
    [{ code: 'unknown-link', joint: 'b' }, robotOf(b)],
    [{ code: 'two-parents', joint: 'again' }, robotOf(a, { ...a, name: 'again' })],
    [{ code: 'loop', joint: 'a' }, robotOf({ ...a, parent: 'b' }, b)],
    [
      { code: 'no-single-root', link: 'loose' },
      { ...robotOf(), links: ['base', 'loose'] },
    ],
    [{ code: 'no-single-root' }, { ...robotOf(), links: [] }],
    [{ code: 'unknown-joint', joint: 'a' }, robotOf({ ...a, ...follows('z') })],
    [{ code: 'bad-mimic', joint: 'b' }, robotOf(joint('planar', 'base', 'a'), { ...b, ...follows('a') })],
    [{ code: 'loop', joint: 'a' }, robotOf({ ...a, ...follows('b') }, { ...b, ...follows('a') })],
  ])('refuses with %j', (error, robot) => {
    expect(Robot.make(robot).left).toMatchObject(error)
    expect(Robot.toHierarchy(robot)({}).left).toMatchObject(error)
  })
})

describe('toHierarchy', () => {
  test('turns, slides and follows, past the limits too', () =>
    expectNear(poseOf(arm, { a: Math.PI / 2 }, 'tip').translation, [1, 2, Math.PI + 1], 1e-15))

  test('a mimic follows a mimic, stays by a fixed joint, and obeys a position of its own', () => {
    const robot = robotOf(
      joint('prismatic', 'b', 'c', follows('b', 3, 5)),
      ...arm.joints,
      joint('prismatic', 'base', 'd', follows('tip', 9, 4)),
    )
    expect(poseOf(robot, { a: 1 }, 'c', 'b').translation[2]).toBe(14)
    expect(poseOf(robot, { a: 1, b: 0 }, 'c', 'b').translation[2]).toBe(5)
    expect(poseOf(robot, {}, 'd').translation[2]).toBe(4)
  })

  test.each([
    [Vec3.unitZ, [3, 3, 0]],
    [Vec3.unitX, [1, 2, 3]],
    [Vec3.unitY, [4, 0, 2]],
  ])('a planar joint about %j slides to %j', (axis, translation) =>
    expect(poseOf(robotOf(joint('planar', 'base', 'a', { axis })), { a: [2, 3, 0.5] }, 'a')).toEqual({
      rotation: Quat.fromAxisAngle(axis, 0.5),
      translation,
    }),
  )

  test('a joint with no position blocks only the look-ups across it', () => {
    const between = Frame.between(right(Robot.toHierarchy(arm)({})))
    expect(between('tip', 'b')._tag).toBe('Right')
    expect(between('tip', 'a').left).toMatchObject({ code: 'no-pose', message: expect.stringContaining('no position') })
  })

  test('between samples a joint goes by its position, over many turns and at dates too', () => {
    const robot = robotOf(...arm.joints, joint('continuous', 'tip', 'c', follows('a', -3)), joint('planar', 'c', 'd'))
    for (const start of [0, 1.7e9]) {
      const samples = (first, last) => [first, last].map((position, i) => ({ time: start + i, position }))
      for (const share of [0.125, 0.5, 0.8125]) {
        const found = poseOf(
          robot,
          { a: samples(0, 20), d: samples([0, 0, 0], [1, 2, -5]) },
          'd',
          'base',
          start + share,
        )
        const expected = poseOf(robot, { a: 20 * share, d: [share, 2 * share, -5 * share] }, 'd')
        expect(Rigid.isClose({ angle: 1e-13, distance: 1e-13 })(found, expected)).toBe(true)
      }
    }
  })

  test('a long turn does not bridge a gap', () => {
    const frames = right(
      Robot.toHierarchy(arm)({ a: [0, 10].map((time) => ({ time, position: 9 * time })) }, { maxGap: 5 }),
    )
    expect(Frame.between(frames)('a', 'base', 5).left.code).toBe('no-pose')
  })

  const all = robotOf(...arm.joints, joint('planar', 'base', 'p'), joint('floating', 'base', 'f'))
  const timed = (...pairs) => ({ a: pairs.map(([time, position]) => ({ time, position })) })
  test.each([
    { a: NaN },
    { a: '1' },
    { tip: 0 },
    { p: 1 },
    { f: 0 },
    { f: null },
    timed([1, 0], [1, 0]),
    timed([0, 0], [1, 1e9]),
  ])('refuses the positions %j', (positions) =>
    expect(Robot.toHierarchy(all)(positions).left).toMatchObject({
      code: 'bad-position',
      joint: Object.keys(positions)[0],
    }),
  )

  test('an unknown joint is named beside those that there are', () => {
    const many = robotOf(...Array.from({ length: 12 }, (_, i) => joint('revolute', 'base', `j${i}`)))
    const errors = [arm, robotOf(), many].map((robot) => Robot.toHierarchy(robot)({ elbow: 0 }).left)
    expect(errors.map(({ code }) => code)).toEqual(Array(3).fill('unknown-joint'))
    expect(errors.map(({ message }) => message.split(' are ')[1].slice(-15))).toEqual([
      '"a", "b"',
      'none',
      '"j9" and 2 more',
    ])
  })

  test('at zero, each link is at its origin', () =>
    expect(poseOf(all, Robot.zeroPositions(all), 'p', 'f')).toEqual(Rigid.identity))
})

describe('jacobian', () => {
  const nudged = (position, index, by) => {
    const step = [0, 0, 0, 0, 0, 0].with(index, by)
    if (typeof position === 'number') return position + by
    return (Array.isArray(position) ? Estimate.vectors : Estimate.poses).move(position, step)
  }

  test('is the change of the pose between any two links', () => {
    const cases = Arbitrary.robot({ reach: 2 })
      .filter(({ joints }) => joints.length > 0)
      .chain((robot) =>
        fc.tuple(
          fc.constant(robot),
          Arbitrary.jointPositions(robot, { reach: 3 }),
          fc.constantFrom(...robot.links),
          fc.constantFrom(...robot.links),
        ),
      )
    fc.assert(
      fc.property(cases, ([robot, positions, from, to]) => {
        const { pose, joints, rows } = right(Robot.jacobian(right(Robot.make(robot)))(from, to, positions))
        expect(Rigid.isClose({ angle: 1e-13, distance: 1e-12 })(pose, poseOf(robot, positions, from, to))).toBe(true)
        joints.forEach((name, column) => {
          const [ahead, behind] = [1e-6, -1e-6].map((by) =>
            poseOf(
              robot,
              { ...positions, [name]: nudged(positions[name], column - joints.indexOf(name), by) },
              from,
              to,
            ),
          )
          const turn = Quat.toRotationVector(Quat.multiply(ahead.rotation, Quat.invert(behind.rotation)))
          const change = [...turn, ...Vec3.subtract(ahead.translation, behind.translation)]
          // Rounding of some 1e-14 over a step of 2e-6.
          expectNear(
            rows.map((row) => row[column]),
            change.map((x) => x / 2e-6),
            1e-7,
          )
        })
      }),
    )
  })

  test("has a mimic in its leader's column, unless it has a position of its own", () => {
    expect(right(Robot.jacobian(arm)('tip', 'base', { a: 0 }))).toMatchObject({
      joints: ['a'],
      rows: [[0], [0], [1], [0], [2], [2]],
    })
    expect(right(Robot.jacobian(arm)('tip', 'base', { b: 0, a: 0 })).rows[5]).toEqual([0, 1])
  })

  test('names what it lacks', () => {
    expect(Robot.jacobian(arm)('tip', 'a', {}).left).toMatchObject({ code: 'missing-position', joint: 'a' })
    expect(Robot.jacobian(arm)('tip', 'z', {}).left).toMatchObject({ code: 'unknown-link', link: 'z' })
    expect(Robot.jacobian(arm)('tip', 'a', { z: 0 }).left.code).toBe('unknown-joint')
    expect(right(Robot.jacobian(robotOf())('base', 'base', {})).pose).toEqual(Rigid.identity)
  })
})
