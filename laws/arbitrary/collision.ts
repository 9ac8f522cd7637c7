import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Collision from '../../src/scene/Collision.js'
import { fraction, type Reach, scalar, unitQuat, vec3 } from './algebra.js'
import { mixture } from './combinators.js'
import { sphere, triangle } from './shape.js'

const plain = { noNullPrototype: true }

/** Targets of up to three parts, each a few loose triangles of any shape. */
export const collisionSurface = (options: Reach = {}): fc.Arbitrary<Collision.Surface> =>
  fc
    .array(fc.array(triangle(options), { maxLength: 6 }), { maxLength: 3 })
    .map((parts) => Collision.surface(parts.map((triangles, i) => ({ id: `part ${i}`, triangles }))))

/** Points, spheres and meshes of a few triangles. */
export const collisionBody = (options: Reach = {}): fc.Arbitrary<Collision.Body> =>
  mixture<Collision.Body>(
    [1, fc.constant({ kind: 'point' })],
    [1, sphere(options).map((ball) => ({ kind: 'sphere', sphere: ball }))],
    [1, fc.array(triangle(options), { maxLength: 3 }).map((triangles) => ({ kind: 'mesh', triangles }))],
  )

const properties = (options: Reach): { [K in keyof Collision.Properties]: fc.Arbitrary<Collision.Properties[K]> } => ({
  position: vec3(options),
  orientation: unitQuat(),
  mode: fc.constantFrom('basic', 'stick', 'collide', 'bounce', 'drop', 'collideThrough'),
  target: collisionSurface(options),
  body: collisionBody(options),
  cube: mixture<Collision.Cube>(
    [2, fc.constant({ centre: [0, 0, 0], size: [0, 0, 0] })],
    [1, fc.record({ centre: vec3(options), size: vec3(options) }, plain)],
  ),
  velocity: vec3(options),
  velocityMode: fc.constantFrom('translate', 'move'),
  standOff: mixture([3, fc.constant(0.01)], [1, fraction()]),
  bounceStandOff: mixture([3, fc.constant(1e-5)], [1, fraction()]),
  cubeInset: mixture([3, fc.constant(1e-4)], [1, fraction()]),
})

/** Nodes in every mode and with every body, often overlapping their target or outside their cube. */
export const collision = (options: Reach = {}): fc.Arbitrary<Collision.Collision> =>
  fc.record(
    { ...properties(options), time: mixture([1, fc.constant(O.none)], [1, scalar(options).map(O.some)]) },
    plain,
  )

/** Inputs for a node, mostly moves. */
export const collisionInput = (options: Reach = {}): fc.Arbitrary<Collision.Input> =>
  mixture<Collision.Input>(
    [4, fc.record({ type: fc.constantFrom('translate', 'move'), offset: vec3(options) }, plain)],
    [1, scalar(options).map((time) => ({ type: 'tick', time }))],
    [1, fc.record(properties(options), { ...plain, requiredKeys: [] }).map((values) => ({ type: 'set', values }))],
  )
