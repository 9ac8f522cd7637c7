import * as E from 'fp-ts/lib/Either.js'
import { check, checkStorable } from '../../chain/check.js'
import type { FieldType } from '../../chain/kind.js'
import { kinds, type Step } from '../../chain/steps/index.js'
import type { Chain } from '../../chain/types.js'
import { convert } from '../description/adapters.js'
import type { Description } from '../description/description.js'
import { array } from '../description/lists.js'
import { named } from '../description/names.js'
import { defaulted, type Fields, optional, struct, union } from '../description/records.js'
import { boolean, literal, number, numberIn } from '../description/scalars.js'
import { mat4, vec3 } from './algebra.js'
import { camera } from './camera.js'
import { rigid, similarity, trajectory } from './motion.js'
import { terrain } from './terrain.js'

const stepOfAnyKind = (): Description<Step> => {
  const zone = struct({ number: numberIn({ min: 1, max: 60, integer: true }), hemisphere: literal('north', 'south') })
  const byType: Readonly<Record<Exclude<FieldType, 'flag'>, Description<unknown>>> = {
    number,
    pose: rigid,
    similarity,
    matrix: mat4,
    trajectory,
    camera,
    terrain,
    place: vec3,
    zone,
  }
  const fieldOf = (type: string): Fields[string] => {
    if (type === 'flag') return defaulted(boolean, false)
    const description = byType[type.replace('?', '') as keyof typeof byType]
    return type.endsWith('?') ? optional(description) : description
  }
  const members = Object.entries(kinds).flatMap(([kind, { fields }]) => {
    if (!fields) return []
    const parts = Object.entries<string>(fields).map(([name, type]) => [name, fieldOf(type)] as const)
    return [struct({ kind: literal(kind), ...Object.fromEntries(parts) })]
  })
  return union('kind', members) as Description<Step>
}

const storable = (value: Chain): Chain => {
  const checked = checkStorable(value)
  if (E.isLeft(checked)) throw new TypeError(checked.left.message)
  return value
}

/**
 * The steps of a chain, which must fit together. Its ends are not stored, so a decoded chain can be given any. To
 * encode a chain that `Chain.checkStorable` refuses, such as one with a step of your own, throws a `TypeError` that names the step.
 */
export const chain: Description<Chain> = /* @__PURE__ */ named(
  'Chain',
  /* @__PURE__ */ convert<Chain, Chain>(
    (stored) => E.map(() => stored)(check(stored)),
    storable,
  )(/* @__PURE__ */ struct({ steps: /* @__PURE__ */ array(/* @__PURE__ */ stepOfAnyKind()) })),
)
