import type { Option } from 'fp-ts/lib/Option.js'
import type { UnitQuat } from '../../algebra/Quat.js'
import type { UnitVec3, Vec3 } from '../../algebra/Vec3.js'
import type { Euler } from '../../motion/Euler.js'
import type { Sphere } from '../../shape/Sphere.js'
import type { Triangle } from '../../shape/Triangle.js'
import type { Hierarchy } from './hierarchy.js'

/**
 * What the target does to a moving node.
 * - `basic`: nothing.
 * - `drop`: the node's origin lands on the nearest surface at or below it, or else on the nearest above.
 * - `collide`: the node stops and slides along it.
 * - `bounce`: the node is reflected, and so is its steady motion.
 * - `stick`: the node stops.
 * - `collideThrough`: the node passes, and the first contact of each move is reported.
 */
export type Mode = 'basic' | 'drop' | 'collide' | 'bounce' | 'stick' | 'collideThrough'

/** What of the node collides, in its own axes: its origin, a sphere, or triangles. */
export type Body =
  | { readonly kind: 'point' }
  | { readonly kind: 'sphere'; readonly sphere: Sphere }
  | { readonly kind: 'mesh'; readonly triangles: readonly Triangle[] }

/** Triangles in the parent's axes, under the name that events give them. */
export interface Part {
  readonly id: string
  readonly triangles: readonly Triangle[]
}

/** Parts with an index for finding their triangles quickly. It comes from `surface`. */
export interface Surface {
  readonly parts: readonly Part[]
  readonly hierarchy: Hierarchy
}

/** A box that confines the node's origin. All three sizes 0 switch it off; otherwise a size of 0 pins that coordinate. */
export interface Cube {
  readonly centre: Vec3
  readonly size: Vec3
}

/** All of a node that can be set. Places are in the parent's axes, in which z is up; the node's own +y is forward. */
export interface Properties {
  readonly position: Vec3
  readonly orientation: UnitQuat
  readonly mode: Mode
  /** Both sides of its triangles are solid. */
  readonly target: Surface
  readonly body: Body
  readonly cube: Cube
  /** The steady motion that ticks apply, for each second. */
  readonly velocity: Vec3
  /** Whether the velocity is in the parent's axes, as for `translate`, or in the node's, as for `move`. */
  readonly velocityMode: 'translate' | 'move'
  /** How far from the surface `stick` and `collide` stop, where there is room: 0.01 unless given. */
  readonly standOff: number
  /** How far short of the surface `bounce` turns: 1e-5 unless given. */
  readonly bounceStandOff: number
  /** How far inside a face of the cube a node that passed it is put: 1e-4 unless given. */
  readonly cubeInset: number
}

/** A node whose motion is limited. */
export interface Collision extends Properties {
  /** The time of the last tick, in milliseconds. */
  readonly time: Option<number>
}

/** New values: as an input it sets them, and as an event it announces them. */
export interface Assignment {
  readonly type: 'set'
  readonly values: Partial<Properties>
}

/**
 * What a node is asked to do. `translate` takes the parent's axes and `move` the node's own. A `tick` applies the velocity
 * for the milliseconds since the last one. Setting a position obeys `drop` and the cube, but passes through the target.
 */
export type Input =
  | Assignment
  | { readonly type: 'translate' | 'move'; readonly offset: Vec3 }
  | { readonly type: 'tick'; readonly time: number }

/** A contact with the target. */
export interface Impact {
  readonly type: 'collide' | 'bounce'
  /** The id of the part that was hit. */
  readonly id: string
  /** Where on the surface. */
  readonly point: Vec3
  /** It points into the surface, never against the motion. */
  readonly normal: UnitVec3
  /** The shortest rotation from the motion to the normal, in the order `'xyz'`. All 0 for a hit head on. */
  readonly incidence: Euler
}

/** What happened. A move announces each position that it reaches. */
export type Event = Assignment | Impact

/** The next state, and what happened on the way, in order. */
export type Step = readonly [state: Collision, events: readonly Event[]]
