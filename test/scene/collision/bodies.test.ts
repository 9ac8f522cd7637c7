import { describe, expect, test } from 'vitest'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import { expectNear } from '../../support.js'
import { crate, floorAt, go, targetOf } from './support.js'

/** A body with extent stops half a skin early, which is 1e-13 of the target's size. */
const SKIN = 1e-11
const ground = targetOf({ ground: floorAt(0) })
const block = targetOf({ block: crate([-4, -4, -4], [0, 0, 0]) })
const ball = (radius: number, centre = Vec3.zero) => ({ kind: 'sphere', sphere: { centre, radius } })
const cube = { kind: 'mesh', triangles: crate([-1, -1, -1], [1, 1, 1]) }
const contactOf = (properties, offset) => {
  const { position, impacts } = go({ mode: 'stick', standOff: 0.01, ...properties }, offset)
  const [{ point, normal }] = impacts
  return { at: Vec3.add(position, Vec3.scale(0.01)(normal)), point, normal }
}

describe('a sphere', () => {
  test.each([
    ['a face', 5, [-1, -2], [-1, -2, 0]],
    ['an edge', 4, [3, -2], [0, -2, 0]],
    ['a corner', 3, [2.4, 3.2], [0, 0, 0]],
  ])('stops where it first touches %s', (_, z, [x, y], point) => {
    const normal = Vec3.scale(1 / 5)(Vec3.subtract(point, [x, y, z]))
    const contact = contactOf({ target: block, body: ball(5), position: [x, y, 9] }, [0, 0, -30])
    expectNear(contact, { at: [x, y, z], point, normal }, SKIN)
  })

  test('passes a corner that it just clears', () => {
    expect(go({ mode: 'stick', target: block, body: ball(5), position: [3, 4.01, 9] }, [0, 0, -30]).impacts).toEqual([])
  })

  test.each([1, 0])('of radius %d is carried off centre by the orientation', (radius) => {
    const orientation = Quat.fromAxisAngle(Vec3.unitX, -Math.PI / 2)
    const { at } = contactOf(
      { target: ground, body: ball(radius, [0, 2, 0]), orientation, position: [0, 0, 9] },
      [0, 0, -9],
    )
    expectNear(at, [0, 0, 2 + radius], SKIN)
  })
})

describe('a mesh', () => {
  const wedge = (apex: Vec3.Vec3, b: Vec3.Vec3, c: Vec3.Vec3) => [{ a: apex, b, c }]
  const falling = (triangles, target) =>
    contactOf({ target: targetOf({ target }), body: { kind: 'mesh', triangles }, position: [0, 0, 5] }, [0, 0, -20])

  test('stops when its corner meets a face', () => {
    const contact = falling(wedge([0.5, 0.2, -1], [1, 0, 1], [0, 1, 1]), floorAt(0))
    expectNear(contact, { at: [0, 0, 1], point: [0.5, 0.2, 0], normal: [0, 0, -1] }, SKIN)
  })

  test('stops when its face meets a spike', () => {
    const contact = falling(cube.triangles, wedge([0.3, 0.1, 2], [0.5, 0, 0], [0, 0.5, 0]))
    expectNear(contact, { at: [0, 0, 3], point: [0.3, 0.1, 2], normal: [0, 0, -1] }, SKIN)
  })

  test('stops when its edge crosses an edge, though no corner touches anything', () => {
    const contact = falling(wedge([0, 0, 3], [-4, 0, -3], [4, 0, 3]), wedge([0, 0, -2], [0, -1, 1], [0, 1, 1]))
    expectNear(contact, { at: [0, 0, 1], point: [0, 0, 1], normal: [0.6, 0, -0.8] }, SKIN)
  })

  test('stops against a triangle in its own plane', () => {
    const contact = falling(wedge([0, 0, 0], [-1, 0, 4], [1, 0, 4]), wedge([-4, 0, -3], [4, 0, 3], [4, 0, -3]))
    expectNear(contact, { at: [0, 0, 0], point: [0, 0, 0], normal: [0.6, 0, -0.8] }, SKIN)
  })

  test('that lies flat on the ground does not fall through it', () => {
    const plate = { kind: 'mesh', triangles: wedge([0, 0, 0], [1, 0, 0], [0, 1, 0]) }
    const heights = [-1, 0, 1].map((z) => go({ target: ground, mode: 'stick', body: plate }, [1, 0, z]).position[2])
    expectNear(heights, [0.01, 0, 1], SKIN)
  })

  test('keeps its orientation when a bounce would turn it into the target, and travels sideways', () => {
    const bouncing = { target: ground, mode: 'bounce', velocityMode: 'move', velocity: [0, 5, 0], position: [0, 0, 5] }
    const { orientation, velocity } = go({ ...bouncing, body: cube }, [0, 6, -8])
    expectNear([orientation, velocity], [Quat.identity, [0, 3, 4]], SKIN)
    expectNear(Quat.rotate(go({ ...bouncing, body: ball(1) }, [0, 6, -8]).orientation)(Vec3.unitY), [0, 0.6, 0.8], SKIN)
  })
})

describe.each([
  ['a sphere', ball(1)],
  ['a mesh', cube],
])('%s', (_, body) => {
  const from = (z: number, offset, mode = 'collide') => go({ target: ground, mode, body, position: [0, 0, z] }, offset)

  test('slides over the edges between tiles, and bounces', () => {
    for (const x of [1, 2, 4, 6]) expectNear(from(3, [x, 2, -4]).position, [x, 2, 1.01], SKIN)
    expectNear(from(5, [6, 0, -8], 'bounce').position, [6 - 0.6e-5, 0, 5 + 0.8e-5], SKIN)
  })

  test('stands off when a move ends in touch', () => {
    expectNear(from(3, [0, 0, -2 + 1e-12]).position, [0, 0, 1.01], SKIN)
  })

  test('that rests on the ground glides and rises without an event, but does not sink', () => {
    expect([from(1, [7, 3, 0]).impacts, from(1, [1, 0, 1]).impacts]).toEqual([[], []])
    expectNear(from(1, [3, 0, -1]).position, [3, 0, 1.01], SKIN)
  })

  test.each([1, -1])('that overlaps the ground from side %d may leave, but not go deeper', (side) => {
    expectNear(from(side / 2, [0, 0, side * 0.2]).position, [0, 0, side * 0.7], SKIN)
    expectNear(from(side / 2, [0, 0, -side * 9], 'stick').position, [0, 0, side * 0.51], SKIN)
  })

  test('whose centre is in the ground counts as above it', () => {
    expectNear([from(0, [0, 0, 3], 'stick').position[2], from(0, [0, 0, -3], 'stick').position[2]], [3, 0.01], SKIN)
  })
})
