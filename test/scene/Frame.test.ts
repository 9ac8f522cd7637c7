import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import { Constraint, Frame, Quat, Rigid, Trajectory, Vec3 } from '../../src/index.js'
import { expectNear } from '../support.js'
import { left, right, rounding } from './support.js'

const quarter = Quat.fromAxisAngle(Vec3.unitZ, Math.PI / 2)
const shift = Rigid.fromTranslation
const drive = right(
  Trajectory.fromSamples(
    [0, 10, 100].map((time) => ({ time, pose: shift([6e6 + time, 0, 0]) })),
    { maxGap: 20 },
  ),
)
const rig = right(
  Frame.fromLinks([
    { name: 'lidar', parent: 'body', pose: { rotation: quarter, translation: [0.1, 0, 2] } },
    { name: 'body', pose: drive },
    { name: 'camera', parent: 'body', pose: shift([0, 1, 0]) },
  ]),
)

describe('between', () => {
  test('follows a trajectory, either way', () => {
    expectNear(Rigid.transformPoint(right(Frame.between(rig)('lidar', 'world', 5)))([1, 0, 0]), [6e6 + 5.1, 1, 2], 1e-9)
    expect(right(Frame.between(rig)('world', 'camera', 5)).translation).toEqual([-6e6 - 5, -1, 0])
  })

  test('needs no time for two sensors on one body, and loses no digits', () => {
    expect(right(Frame.between(rig)('lidar', 'camera'))).toEqual({ rotation: quarter, translation: [0.1, -1, 2] })
    expect(right(Frame.between(rig)('world', 'world'))).toEqual(Rigid.identity)
  })

  test('is the same by way of any third frame', () => {
    const name = fc.constantFrom('world', 'frame 0', 'frame 1', 'frame 2', 'frame 3')
    fc.assert(
      fc.property(Arbitrary.frameHierarchy({ reach: 10 }), name, name, name, (hierarchy, a, b, c) => {
        const [first, second] = [Frame.between(hierarchy)(a, b), Frame.between(hierarchy)(b, c)]
        fc.pre(E.isRight(first) && E.isRight(second))
        return Rigid.isClose(rounding)(right(Frame.between(hierarchy)(a, c)), Rigid.multiply(second.right, first.right))
      }),
    )
  })
})

describe('errors name the link', () => {
  const cut = Frame.withoutLink('body')(rig)
  const apart = right(Frame.withLink({ name: 'map', pose: Rigid.identity })(cut))
  const idle = right(Frame.withLink({ name: 'body', pose: Trajectory.empty() })(rig))
  const link = (name, parent) => ({ name, parent, pose: Rigid.identity })

  test.for([
    [Frame.between(apart)('lidar', 'map'), 'missing-link', 'body', '"lidar" to "map"'],
    [Frame.between(apart)('map', 'lidar'), 'missing-link', 'body', 'the link from "body" to "world"'],
    [Frame.between(rig)('lidar', 'toString'), 'unknown-frame', 'toString', '"toString"'],
    [Frame.between(rig)('radar', 'radar'), 'unknown-frame', 'radar', 'no frame named'],
    [Frame.between(rig)('lidar', 'world'), 'no-pose', 'body', 'a time is needed'],
    [Frame.between(rig)('world', 'lidar', 101), 'no-pose', 'body', '0 to 100'],
    [Frame.at(rig)('lidar', 50), 'no-pose', 'body', '20 apart'],
    [Frame.at(idle)('body', 0), 'no-pose', 'body', 'has no samples yet'],
    [Frame.at(rig)('world'), 'missing-link', 'world', '"world" has no link to a parent'],
    [Frame.modify('radar', Frame.invert)(rig), 'unknown-frame', 'radar', 'no frame named'],
    [Frame.modify('body', Frame.invert, 5)(rig), 'moving-link', 'body', 'cannot be moved'],
    [Frame.withLink(link('world', 'lidar'))(rig), 'loop', 'world', '"world" to "lidar"'],
    [Frame.withLink(link('a', 'a'))(Frame.empty), 'loop', 'a', 'loop'],
    [Frame.fromLinks([link('tail', 'a'), link('a', 'b'), link('b', 'a')]), 'loop', 'a', 'the link from "a" to "b"'],
    [Frame.fromLinks([link('a', 'b'), link('a', 'c')]), 'repeated-frame', 'a', '"a" has two links'],
  ])('%$', ([result, code, frame, words]) => {
    expect(left(result)).toEqual({ code, frame, message: expect.stringContaining(words) })
  })
})

test('any text is a name, and a long chain is no trouble', () => {
  const odd = right(Frame.withLink({ name: '__proto__', pose: shift([1, 0, 0]) })(Frame.empty))
  expect([Frame.has(odd)('__proto__'), Frame.has(odd)('constructor'), Frame.toLinks(odd).length]).toEqual([
    true,
    false,
    1,
  ])
  const links = Array.from({ length: 20_000 }, (_, i) => ({ name: `${i}`, parent: `${i + 1}`, pose: shift([1, 0, 0]) }))
  expect(right(Frame.between(right(Frame.fromLinks(links)))('0', '20000')).translation).toEqual([20_000, 0, 0])
})

test('modify moves one frame, under a moving parent too, and leaves the old hierarchy alone', () => {
  const moved = right(Frame.modify('camera', Frame.moveToInWorld({ translation: [6e6, 0, 0] }), 10)(rig))
  expect([moved, rig].map((frames) => right(Frame.between(frames)('camera', 'body')).translation)).toEqual([
    [-10, 0, 0],
    [0, 1, 0],
  ])
})

describe('a frame', () => {
  const child = Frame.make({ pose: shift([1, 0, 0]), parentToWorld: { rotation: quarter, translation: [10, 0, 0] } })

  test('turns about a point of the world under a parent', () => {
    const pose = Frame.toWorld(Frame.rotateAround([10, 3, 0], quarter)(child))
    expectNear(pose, { rotation: [0, 0, 1, 0], translation: [12, 3, 0] }, rounding)
  })

  test('is set and inverted whatever its constraint', () => {
    const fixed = Frame.withConstraint(
      Constraint.world({ translation: Constraint.forbidden, rotation: Constraint.forbidden }),
    )(child)
    const goal = { rotation: Quat.identity, translation: [1, 2, 3] }
    expect(Frame.moveToInWorld(goal)(fixed)).toEqual(fixed)
    expectNear(Frame.toWorld(Frame.withWorldPose(goal)(fixed)), goal, rounding)
    expectNear(Frame.invert(fixed).pose.translation, [-1, 0, 0])
  })

  test('reaches any goal when it is free', () => {
    fc.assert(
      fc.property(Arbitrary.frame({ reach: 10 }), Arbitrary.rigid({ reach: 10 }), (frame, goal) =>
        Rigid.isClose(rounding)(
          pipe(frame, Frame.withConstraint(Constraint.empty), Frame.moveToInWorld(goal), Frame.toWorld),
          goal,
        ),
      ),
    )
  })

  test('filters a goal’s translation as it was before turning, and a swing’s after', () => {
    const railed = Frame.make({
      pose: shift([1, 0, 0]),
      constraint: Constraint.local({ translation: Constraint.axis(Vec3.unitX) }),
    })
    expectNear(Frame.moveTo({ rotation: quarter, translation: [5, 7, 0] })(railed).pose.translation, [5, 0, 0])
    expectNear(Frame.rotateAround(Vec3.zero, quarter)(railed).pose.translation, [1, 1, 0])
  })
})

test('a large hierarchy that grows link by link is the one made at once, and its earlier versions stay as they were', () => {
  const name = fc.oneof(
    fc.nat(150).map((n) => `f${n}`),
    fc.constantFrom('__proto__', 'world', '7'),
  )
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.noBias(name), fc.noBias(name)), { minLength: 150, maxLength: 200 }), (steps) => {
      let [hierarchy, links] = [Frame.empty, new Map()]
      const versions = steps.map(([name, parent], i) => {
        const link = { name, parent, pose: shift([i, 0, 0]) }
        const more = new Map(links).set(name, link)
        const [grown, atOnce] = [Frame.withLink(link)(hierarchy), Frame.fromLinks([...more.values()])]
        expect(grown._tag).toBe(atOnce._tag)
        if (E.isRight(grown)) [hierarchy, links] = [grown.right, more]
        return [hierarchy, [...links.values()]] as const
      })
      for (const [version, parts] of [versions[20], versions[100], versions.at(-1)]) {
        const expected = right(Frame.fromLinks(parts))
        expect(Frame.at(version)(parts[5].name)).toEqual(Frame.at(expected)(parts[5].name))
        expect(JSON.stringify(version)).toBe(JSON.stringify(expected))
      }
    }),
    { numRuns: 10 },
  )
})

test('a link keeps the parent and the constraint that a change leaves out', () => {
  const constraint = Constraint.world({ translation: Constraint.forbidden })
  const arm = right(Frame.fromLinks([{ name: 'hand', parent: 'arm', pose: Rigid.identity, constraint }]))
  const pose = shift([1, 0, 0])
  const changed = (parts) => Frame.toLinks(right(Frame.withLink(parts)(arm)))
  expect(changed({ name: 'hand', pose })).toEqual([{ name: 'hand', parent: 'arm', pose, constraint }])
  expect(changed(Frame.link('hand', 'world', pose))).toEqual([{ name: 'hand', parent: 'world', pose, constraint }])
  expect(changed({ name: 'hand', pose, constraint: Constraint.empty })[0].constraint).toBe(Constraint.empty)
})
