/**
 * A node that is kept in a box and stops at, slides along, bounces off or stands on a surface of triangles.
 * Under `stick`, `collide` and `bounce`, no sequence of moves takes a body that starts clear of a closed surface to its
 * other side. Clear means farther than about 1e-13 of the surface's largest coordinate.
 * @example
 * const target = Collision.surface([{ id: 'wall', triangles: [{ a: [-9, 2, -9], b: [9, 2, -9], c: [0, 2, 9] }] }])
 * const node = Collision.make({ mode: 'collide', target, position: [0, 0, 1] })
 * const [moved, events] = Collision.step(node, { type: 'move', offset: [0, 5, 0] })
 * assert.ok(moved.position[1] <= 2 && events.length > 0)
 * @module
 */
import * as O from 'fp-ts/lib/Option.js'
import * as Quat from '../algebra/Quat.js'
import { definedIn } from '../algebra/record.js'
import * as Vec3 from '../algebra/Vec3.js'
import { build, type Facet } from './collision/hierarchy.js'
import { assign, travel } from './collision/travel.js'
import type { Collision, Input, Part, Properties, Step, Surface } from './collision/types.js'

export type * from './collision/types.js'

const facetsOf = ({ id, triangles }: Part): readonly Facet[] =>
  triangles
    .map(({ a, b, c }) => ({ a, b, c, id }))
    .filter(({ a, b, c }) => Number.isFinite(Vec3.dot(Vec3.one, Vec3.add(Vec3.add(a, b), c))))

/**
 * Indexes triangles, once, so that a move costs about the logarithm of their number. A triangle with a coordinate that is
 * not finite is never hit. With no parts it is no target.
 */
export const surface = (parts: readonly Part[]): Surface => ({ parts, hierarchy: build(parts.flatMap(facetsOf)) })

const defaults = (): Properties => ({
  position: Vec3.zero,
  orientation: Quat.identity,
  mode: 'basic',
  target: surface([]),
  body: { kind: 'point' },
  cube: { centre: Vec3.zero, size: Vec3.zero },
  velocity: Vec3.zero,
  velocityMode: 'translate',
  standOff: 0.01,
  bounceStandOff: 1e-5,
  cubeInset: 1e-4,
})

/** A node as given. Otherwise it is a point at rest at the origin, in `basic` mode, with no target and no cube. */
export const make = (given: Partial<Properties> = {}): Collision => ({
  ...defaults(),
  ...definedIn(given),
  time: O.none,
})

const tick = (state: Collision, time: number): Step => {
  const timed = { ...state, time: O.some(time) }
  const seconds = O.isSome(state.time) ? (time - state.time.value) / 1000 : 0
  return seconds > 0 && !Vec3.Eq.equals(state.velocity, Vec3.zero)
    ? step(timed, { type: state.velocityMode, offset: Vec3.scale(seconds)(state.velocity) })
    : [timed, []]
}

/**
 * The state after an input, and the events on the way. A move slides or bounces at most ten times, and drops what is
 * left. The cube gives way where it would pull the node through the target. A point that was put on a triangle counts as being in front of it.
 */
export const step = (state: Collision, input: Input): Step => {
  switch (input.type) {
    case 'set':
      return assign(state, definedIn(input.values))
    case 'translate':
      return travel(state, input.offset)
    case 'move':
      return travel(state, Quat.rotate(state.orientation)(input.offset))
    case 'tick':
      return tick(state, input.time)
  }
}
