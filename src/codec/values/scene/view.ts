import type { View } from '../../../scene/View.js'
import { refine } from '../../description/adapters.js'
import type { Description } from '../../description/description.js'
import { tuple } from '../../description/lists.js'
import { namedStruct } from '../../description/names.js'
import { struct, union } from '../../description/records.js'
import { limit, literal, number, positive } from '../../description/scalars.js'
import { unitVec3, vec3 } from '../algebra.js'
import { nonNegative } from '../invariants.js'
import { rigid } from '../motion.js'

export const fieldOfView: Description<number> = /* @__PURE__ */ refine(
  (angle: number) => angle < Math.PI,
  (angle) => `found ${angle}, but expected radians below π`,
)(positive)

/** What a control shows, and what it saves for `reset`. */
export const view: Description<View> = /* @__PURE__ */ namedStruct('View', {
  pose: rigid,
  centre: vec3,
  up: unitVec3,
  projection: union('kind', [
    struct({ kind: literal('perspective'), fieldOfView }),
    struct({ kind: literal('orthographic'), left: number, right: number, bottom: number, top: number }),
  ]),
  zoom: positive,
  near: number,
  far: limit,
  size: tuple(nonNegative, nonNegative),
})
