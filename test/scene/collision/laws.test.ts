import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { fraction, unitVec3, vec3 } from '../../../laws/arbitrary/algebra.js'
import { collision, collisionInput } from '../../../laws/arbitrary/collision.js'
import { similarity } from '../../../laws/arbitrary/motion.js'
import { box, triangle } from '../../../laws/arbitrary/shape.js'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Similarity from '../../../src/motion/Similarity.js'
import * as Collision from '../../../src/scene/Collision.js'
import { sweep } from '../../../src/scene/collision/hierarchy.js'
import * as Box from '../../../src/shape/Box.js'
import * as Ray from '../../../src/shape/Ray.js'
import * as Segment from '../../../src/shape/Segment.js'
import * as Triangle from '../../../src/shape/Triangle.js'
import { potato, sheet } from '../../shape/support.js'
import { crate, targetOf } from './support.js'

/** The solid angle of the surface decides, so this shares nothing with the casts that it checks. */
const isInside = (triangles: readonly Triangle.Triangle[], point: Vec3.Vec3): boolean => {
  const halfAngles = triangles.map((shape) => {
    const [a, b, c] = Triangle.corners(shape).map((corner) => Vec3.normalize(Vec3.subtract(corner, point)).value)
    return Math.atan2(Vec3.dot(a, Vec3.cross(b, c)), 1 + Vec3.dot(a, b) + Vec3.dot(b, c) + Vec3.dot(c, a))
  })
  return Math.abs(halfAngles.reduce((sum, angle) => sum + angle)) > Math.PI
}

const pierces = (some: readonly Triangle.Triangle[], others: readonly Triangle.Triangle[]): boolean =>
  some.flatMap(Triangle.edges).some((edge) => {
    const hit = O.map(Ray.hitTriangle)(Ray.fromPoints(edge.start, edge.end))
    return O.isSome(hit) && others.map(hit.value).some(O.exists((distance) => distance <= Segment.length(edge)))
  })

/** Each holds the ball of radius 0.4 about the origin, and lies within 6 of it. */
const rooms = [
  crate([-1, -1, -1], [1, 1, 1]),
  potato(1, 5, 4),
  potato(2, 4, 0).map(Triangle.reverse),
  // A spike whose walls close in more slowly than any stand-off.
  crate([-1, -1, -1], [1, 1, 1]).map(({ a, b, c }) => {
    const pinch = (p) => (p[0] > 0 ? [5, p[1] * 1e-4, p[2]] : p)
    return { a: pinch(a), b: pinch(b), c: pinch(c) }
  }),
]

const shard = { a: [0.3, 0, 0], b: [0, 0.3, 0.1], c: [-0.1, 0, -0.2] } as const

describe.each([
  ['a point', () => ({ kind: 'point' }), () => [Vec3.zero]],
  [
    'a sphere',
    (k) => ({ kind: 'sphere', sphere: { centre: [0.2 * k, 0, 0], radius: 0.1 * k } }),
    (body) => [body.sphere.centre],
  ],
  [
    'a mesh',
    (scale) => ({ kind: 'mesh', triangles: [Triangle.transform({ ...Similarity.identity, scale })(shard)] }),
    (body) => Triangle.corners(body.triangles[0]),
  ],
])('%s', (_, bodyOf, pointsOf) => {
  /** Aimed at a corner or an edge: exactly, nearly, or far beyond it. */
  const aimed = fc.record({
    edge: fc.nat(),
    along: fraction(),
    reach: fc.constantFrom(2, 1, 1 - 2 ** -50, 1 - 1e-12, 30, 1e20),
  })
  const moves = fc.array(fc.oneof(aimed, vec3({ reach: 30 })), { minLength: 1, maxLength: 6 })
  const settings = fc.record({
    mode: fc.constantFrom('collide', 'stick', 'bounce'),
    velocityMode: fc.constantFrom('translate', 'move'),
    standOff: fc.constantFrom(0.01, 0, 3),
    bounceStandOff: fc.constantFrom(1e-5, 0, 3),
  })
  const placements = fc.oneof(fc.constant(Similarity.identity), similarity({ reach: 1e6, zoom: 100 }))
  const starts = fc.option(unitVec3().map(Vec3.scale(7)), { freq: 2, nil: Vec3.zero })

  test('no sequence of moves ends behind a closed surface', () =>
    fc.assert(
      fc.property(
        fc.constantFrom(...rooms),
        placements,
        starts,
        settings,
        fc.option(vec3({ reach: 20 }), { freq: 2, nil: Vec3.zero }),
        moves,
        (room, by, start, properties, size, list) => {
          const triangles = room.map(Triangle.transform(by))
          const edges = triangles.flatMap(Triangle.edges)
          const body = bodyOf(by.scale)
          const position = Similarity.transformPoint(by)(start)
          const cube = { centre: by.translation, size: Vec3.scale(by.scale)(size) }
          let node = Collision.make({ ...properties, body, position, cube, target: targetOf({ triangles }) })
          for (const move of list) {
            const offset = move.reach
              ? Vec3.scale(move.reach)(
                  Vec3.subtract(Segment.at(edges[move.edge % edges.length])(move.along), node.position),
                )
              : Vec3.scale(by.scale)(move)
            node = Collision.step(node, { type: 'translate', offset })[0]
            const placed =
              body.triangles?.map(Triangle.transform({ rotation: node.orientation, translation: node.position })) ?? []
            expect(pierces(placed, triangles) || pierces(triangles, placed)).toBe(false)
            for (const local of pointsOf(body)) {
              const point = Vec3.add(node.position, Quat.rotate(node.orientation)(local))
              expect(isInside(triangles, point)).toBe(start === Vec3.zero)
              if (body.kind === 'sphere')
                expect(Math.min(...triangles.map((t) => Triangle.distanceToPoint(t)(point)))).toBeGreaterThan(
                  body.sphere.radius,
                )
            }
          }
        },
      ),
    ))
})

test.each([10, 1e30])('any input within %d leaves every number finite', (reach) => {
  const isFinite = (value) =>
    typeof value === 'object'
      ? Object.values(value).every(isFinite)
      : typeof value !== 'number' || Number.isFinite(value)
  fc.assert(
    fc.property(collision({ reach }), collisionInput({ reach }), (node, input) =>
      isFinite(Collision.step(node, input)),
    ),
  )
})

describe('the hierarchy', () => {
  const visited = (triangles, moving: Box.Box, step: Vec3.Vec3, limit = 1) => {
    const ids: number[] = []
    const { hierarchy } = Collision.surface(triangles.map((shape, i) => ({ id: i, triangles: [shape] })))
    sweep(hierarchy, moving, step, ({ id }) => (ids.push(id), limit))
    return ids
  }

  test('visits every triangle that a moving box meets, once', () =>
    fc.assert(
      fc.property(
        fc.array(triangle(), { maxLength: 30, size: 'max' }),
        box(),
        vec3(),
        fc.constantFrom(0, 0.25, 0.5),
        (triangles, moving, step, t) => {
          const ids = visited(triangles, Box.expand(1e-9)(moving), step)
          const later = Box.translate(Vec3.scale(t)(step))(moving)
          expect(new Set(ids).size).toBe(ids.length)
          triangles.forEach((shape, i) =>
            expect(ids.includes(i) || !Box.intersects(Triangle.bounds(shape), later)).toBe(true),
          )
        },
      ),
    ))

  test('visits a handful of 20,000', () => {
    const hills = sheet(100, 100, (i, j) => [i, j, Math.sin(i) * Math.cos(j)])
    const { length } = visited(hills, { min: [40.2, 60.3, 5], max: [40.2, 60.3, 5] }, [1, 1, -10])
    expect(length).toBeGreaterThan(0)
    expect(length).toBeLessThan(16)
  })
})
