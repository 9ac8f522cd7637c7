import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Collision from '../../../src/scene/Collision.js'
import * as Triangle from '../../../src/shape/Triangle.js'
import { sheet } from '../../shape/support.js'
import { expectNear } from '../../support.js'
import { crate, floorAt, go, impactsOf, targetOf } from './support.js'

const ROUNDING = 1e-14
const target = targetOf({ ground: floorAt(0) })
const room = targetOf({ room: crate([-1, -1, -1], [1, 1, 1]) })
/** With `dive`, it meets the ground at (3, 0, 0), half way. */
const above = { target, position: [0, 0, 4] } as const
const dive = [6, 0, -8] as const

test.each(['basic', 'drop', 'collide', 'bounce', 'stick', 'collideThrough'])('with no target, %s is basic', (mode) => {
  expect(go({ mode, position: [1, 1, 1] }, dive).events).toEqual([{ type: 'set', values: { position: [7, 1, -7] } }])
})

test.each([
  ['basic', [6, 0, -4], ['set']],
  ['drop', [6, 0, 0], ['set']],
  ['stick', [3, 0, 0.01], ['set', 'collide']],
  ['collide', [6, 0, 0.01], ['set', 'collide', 'set']],
  ['bounce', [6 - 0.6e-5, 0, 4 + 0.8e-5], ['set', 'bounce', 'set', 'set']],
  ['collideThrough', [6, 0, -4], ['collide', 'set']],
])('%s against the ground', (mode, expected, types) => {
  const { position, events, impacts } = go({ ...above, mode }, dive)
  expectNear(position, expected, ROUNDING)
  expect(events.map(({ type }) => type)).toEqual(types)
  for (const { id, point, normal, incidence } of impacts) {
    expect([id, incidence.order]).toEqual(['ground', 'xyz'])
    expectNear(
      [point, normal, incidence.angles],
      [
        [3, 0, 0],
        [0, 0, -1],
        [0, Math.atan(3 / 4), 0],
      ],
      ROUNDING,
    )
  }
})

test.each(['collide', 'bounce', 'stick', 'collideThrough'])('%s is free until it meets something', (mode) => {
  for (const offset of [
    [1, 2, -3],
    [0, 0, 0],
    [60, 0, -8],
  ]) {
    const { position, impacts } = go(
      { mode, position: [0, 0, 4], target: targetOf({ low: floorAt(0), high: floorAt(9) }) },
      offset,
    )
    expect([position, impacts]).toEqual([Vec3.add([0, 0, 4], offset), []])
  }
})

test('the back of a triangle is solid too, and the nearest part is named', () => {
  const floors = targetOf({ far: floorAt(7), near: floorAt(5), behind: floorAt(0) })
  const { position, impacts } = go({ ...above, target: floors, mode: 'stick', standOff: 0.25 }, [0, 0, 9])
  expect([position, impacts.map(({ id }) => id)]).toEqual([[0, 0, 4.75], ['near']])
  expect(go({ ...above, target: floors, mode: 'collideThrough' }, [0, 0, 9]).impacts).toHaveLength(1)
})

test('a move that ends on the surface, or a rounding short of it, is a hit', () => {
  const tall = { ...above, target: targetOf({ low: floorAt(0), high: floorAt(9) }), mode: 'stick' }
  for (const z of [-4, -4 + 1e-15]) expectNear(go(tall, [0, 0, z]).position, [0, 0, 0.01], ROUNDING)
})

test('a huge move, or one from far away, stops in the same place', () => {
  expectNear(go({ ...above, mode: 'stick' }, Vec3.scale(1e29)(dive)).position, [3, 0, 0.01], ROUNDING)
  expectNear(go({ target, mode: 'stick', position: [1, 2, 1e30] }, [0, 0, -2e30]).position, [1, 2, 0.01], ROUNDING)
})

test('a point that was put on the ground glides and rises, but does not sink', () => {
  const resting = { target, mode: 'stick', position: [1, 0, 0] }
  expect(
    [
      [5, 1, 0],
      [0, 0, 1],
      [0, 0, -1],
    ].map((offset) => go(resting, offset).position),
  ).toEqual([
    [6, 1, 0],
    [1, 0, 1],
    [1, 0, 0.01],
  ])
})

test('sliding ends in the corner', () => {
  const { position, impacts } = go({ target: room, mode: 'collide' }, [9, 7, 5])
  expectNear(position, [0.99, 0.99, 0.99], ROUNDING)
  expectNear(
    impacts.map(({ normal }) => normal),
    [Vec3.unitX, Vec3.unitY, Vec3.unitZ],
  )
})

test('the stand-off shrinks where there is no room for it', () => {
  const slot = targetOf({ low: floorAt(0), high: floorAt(0.004) })
  expectNear(go({ target: slot, mode: 'stick', position: [0, 0, 0.003] }, [0, 0, -1]).position, [0, 0, 0.0025])
  const crack = targetOf({ low: floorAt(0), high: floorAt(1e-9) })
  expect(go({ target: crack, mode: 'stick', position: [0, 0, 5e-10] }, [0, 0, -1]).position).toEqual([0, 0, 5e-10])
})

test('a move bounces ten times at most', () => {
  const { position, impacts } = go({ target: room, mode: 'bounce' }, [1000, 0, 0])
  expect(impacts).toHaveLength(10)
  expectNear(position, [-1 + 1e-5, 0, 0], ROUNDING)
})

describe('drop', () => {
  const storeys = { mode: 'drop', target: targetOf({ cellar: floorAt(-3), ground: floorAt(0), roof: floorAt(5) }) }

  test.each([
    [9, 5],
    [4.9, 0],
    [0, 0],
    [-1, -3],
    [-9, -3],
  ])('from %d it lands at %d', (z, landing) => {
    expect(go(storeys, [1, 2, z]).position).toEqual([1, 2, landing])
  })

  test('beside the target it keeps the height asked for', () => {
    expect(go(storeys, [11, 0, 7]).position).toEqual([11, 0, 7])
  })

  test('walking level along a slope never falls through it', () => {
    const slope = sheet(7, 7, (i, j) => [i - j * 0.1, j, 0.3 * (i - j * 0.1)])
    let node = Collision.make({ mode: 'drop', target: targetOf({ slope, cellar: floorAt(-3) }), position: [3.3, 0, 9] })
    for (let i = 0; i < 100; i++) node = Collision.step(node, { type: 'translate', offset: [0, 0.061, 0] })[0]
    expectNear(node.position[2], 0.99, ROUNDING)
  })
})

describe('the cube', () => {
  const cube = { centre: [1, 2, 3], size: [2, 4, 0] } as const

  test('a coordinate beyond a face is put just inside, and one of size 0 is pinned', () => {
    expectNear(go({ cube }, [9, -9, 9]).position, [2 - 1e-4, 1e-4, 3])
    expect(go({ cube }, [2, 0, 0]).position).toEqual([2, 0, 3])
    expect(go({ cube, cubeInset: 1.5 }, [9, 9, 9]).position).toEqual([1, 2.5, 3])
  })

  test('it holds in the other modes, and never pulls a node through the target', () => {
    const tall = { centre: [0, 0, 0], size: [2, 2, 20] } as const
    expectNear(go({ ...above, cube: tall, mode: 'collide' }, dive).position, [1 - 1e-4, 0, 0.01], ROUNDING)
    const ledge = targetOf({ ledge: crate([-2, -2, -5], [2, 2, 0]) })
    const { position } = go({ ...above, target: ledge, cube: tall, mode: 'stick' }, dive)
    expectNear(position, [0.49995, 0, 0.01], ROUNDING)
    const buried = { centre: [0, 0, -2], size: [1, 1, 1] } as const
    expectNear(go({ ...above, cube: buried, mode: 'stick' }, [0, 0, 1]).position, [0, 0, 0.01], ROUNDING)
  })
})

describe('inputs', () => {
  const facingLeft = Quat.fromAxisAngle(Vec3.unitZ, Math.PI / 2)
  const run = (node, inputs) => inputs.reduce((state, input) => Collision.step(state, input)[0], node)
  const ticks = (...times) => times.map((time) => ({ type: 'tick', time }))

  test('move takes the axes of the node', () => {
    expectNear(
      run(Collision.make({ orientation: facingLeft }), [{ type: 'move', offset: [0, 2, 0] }]).position,
      [-2, 0, 0],
    )
  })

  test('setting announces the new values; a position passes through the target, but is dropped', () => {
    const node = Collision.make(above)
    const set = (values) => Collision.step(node, { type: 'set', values })
    expect(set({ mode: 'stick', cube: undefined })).toStrictEqual([
      { ...node, mode: 'stick' },
      [{ type: 'set', values: { mode: 'stick' } }],
    ])
    expect(set({ mode: 'stick', position: [0, 0, -1] })[0].position).toEqual([0, 0, -1])
    expect(set({ mode: 'drop', position: [1, 1, 1] })[1]).toEqual([
      { type: 'set', values: { mode: 'drop', position: [1, 1, 0] } },
    ])
  })

  test('the events of one node bring a copy to the same state', () => {
    const node = Collision.make({ target: room, mode: 'bounce', velocity: [1, 0, 0] })
    const [moved, events] = Collision.step(node, { type: 'translate', offset: [5, 3, 2] })
    expect(impactsOf(events).length).toBeGreaterThan(2)
    expect(
      run(
        node,
        events.filter(({ type }) => type === 'set'),
      ),
    ).toEqual(moved)
  })

  test('ticks apply the velocity for the time between them', () => {
    const node = Collision.make({ velocity: [0, 2, 0], orientation: facingLeft })
    expect(run(node, ticks(7000, 7500, 7500, 100, 1100)).position).toEqual([0, 3, 0])
    expectNear(run({ ...node, velocityMode: 'move' }, ticks(0, 1000)).position, [-2, 0, 0])
    expect(Collision.step(run(Collision.make(), ticks(0)), { type: 'tick', time: 9 })[1]).toEqual([])
  })

  test('a bounce redirects the velocity, or the node when the velocity is its own', () => {
    const ball = { ...above, mode: 'bounce', velocity: [0, 5, 0] }
    expectNear(go(ball, dive).velocity, [3, 0, 4], ROUNDING)
    const turned = go({ ...ball, velocityMode: 'move' }, dive)
    expectNear(Quat.toRotationVector(turned.orientation), Vec3.scale(Math.PI / 2)([0.8, 0, -0.6]), ROUNDING)
    expect(turned.velocity).toEqual([0, 5, 0])
  })
})

test('triangles without area are harmless', () => {
  const line = { a: [-1, 0, 0], b: [1, 0, 0], c: [0, 0, 0] } as const
  const { position } = go(
    { target: targetOf({ line: [line, Triangle.reverse(line)] }), mode: 'stick', position: [0, 0, 1] },
    [0, 0, -1],
  )
  expectNear(position, [0, 0, 0.01], ROUNDING)
})

test('a broken triangle does not hide the others', () => {
  const broken = { a: [0, NaN, 1], b: [1, 0, 1], c: [0, 1, 1] } as const
  const { position } = go({ ...above, target: targetOf({ ground: [broken, ...floorAt(0)] }), mode: 'stick' }, dive)
  expectNear(position, [3, 0, 0.01], ROUNDING)
})
