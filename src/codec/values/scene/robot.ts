import * as Robot from '../../../scene/Robot.js'
import { convert } from '../../description/adapters.js'
import type { Description } from '../../description/description.js'
import { array } from '../../description/lists.js'
import { named } from '../../description/names.js'
import { defaulted, optional, struct, union } from '../../description/records.js'
import { limit, literal, number, string } from '../../description/scalars.js'
import { unitVec3 } from '../algebra.js'
import { rigid } from '../motion.js'

const joint = (): Description<Robot.Joint> => {
  const base = { name: string, parent: string, child: string, origin: rigid }
  const upper = defaulted(limit, Infinity)
  const limits = struct({ lower: defaulted(limit, -Infinity), upper, velocity: upper, effort: upper })
  const mimic = optional(struct({ joint: string, multiplier: number, offset: number }))
  return union('kind', [
    struct({ kind: literal('revolute', 'continuous', 'prismatic'), ...base, axis: unitVec3, limits, mimic }),
    struct({ kind: literal('planar'), ...base, axis: unitVec3 }),
    struct({ kind: literal('fixed', 'floating'), ...base }),
  ])
}

/** Links and joints that `Robot.make` accepts. A limit that is infinite is left out. */
export const robot: Description<Robot.Robot> = /* @__PURE__ */ named(
  'Robot',
  /* @__PURE__ */ convert<Robot.Robot, Robot.Robot>(
    Robot.make,
    (value) => value,
  )(
    /* @__PURE__ */ struct({
      name: string,
      links: /* @__PURE__ */ array(string),
      joints: /* @__PURE__ */ array(/* @__PURE__ */ joint()),
    }),
  ),
)
