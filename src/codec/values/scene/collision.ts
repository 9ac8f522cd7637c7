import * as E from 'fp-ts/lib/Either.js'
import * as Collision from '../../../scene/Collision.js'
import { convert, option } from '../../description/adapters.js'
import type { Description } from '../../description/description.js'
import { array, tuple } from '../../description/lists.js'
import { named, namedStruct } from '../../description/names.js'
import { struct, union } from '../../description/records.js'
import { limit, literal, number, string } from '../../description/scalars.js'
import { unitQuat, vec3 } from '../algebra.js'
import { sphere, triangle } from '../shape.js'

const triangles = /* @__PURE__ */ array(triangle)

/** Only the parts are stored. Decoding indexes them anew. */
export const collisionSurface: Description<Collision.Surface> = /* @__PURE__ */ named(
  'CollisionSurface',
  /* @__PURE__ */ convert(
    ({ parts }: Pick<Collision.Surface, 'parts'>) => E.right(Collision.surface(parts)),
    ({ parts }) => ({ parts }),
  )(struct({ parts: array(struct({ id: string, triangles })) })),
)

/** The whole state of a node, its target included. */
export const collision: Description<Collision.Collision> = /* @__PURE__ */ namedStruct('Collision', {
  position: vec3,
  orientation: unitQuat,
  mode: literal('basic', 'drop', 'collide', 'bounce', 'stick', 'collideThrough'),
  body: union('kind', [
    struct({ kind: literal('point') }),
    struct({ kind: literal('sphere'), sphere }),
    struct({ kind: literal('mesh'), triangles }),
  ]),
  cube: struct({ centre: vec3, size: tuple(limit, limit, limit) }),
  velocity: vec3,
  velocityMode: literal('translate', 'move'),
  standOff: number,
  bounceStandOff: number,
  cubeInset: number,
  time: option(number),
  target: collisionSurface,
})
