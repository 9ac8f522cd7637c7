import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { equalRecords } from '../algebra/record.js'
import * as Terrain from '../earth/terrain/instances.js'
import type { FrameCategory } from '../motion/category.js'
import * as Trajectory from '../motion/Trajectory.js'
import { describe } from './check.js'
import { andThen, identity } from './make.js'
import { kindOf, type Step } from './steps/index.js'
import type { Chain, End } from './types.js'

const equalFields = (type: string, a: unknown, b: unknown): boolean => {
  if (a === b || a === undefined || b === undefined) return a === b
  if (type.startsWith('terrain')) return Terrain.Eq.equals(a as never, b as never)
  return type.startsWith('trajectory') ? Trajectory.Eq.equals(a as never, b as never) : equalRecords(a, b)
}

const equalSteps = (a: Step, b: Step): boolean => {
  const { fields } = kindOf(a)
  if (a.kind !== b.kind || !fields) return equalRecords(a, b)
  return Object.entries<string>(fields).every(([key, type]) =>
    equalFields(type, a[key as keyof Step], b[key as keyof Step]),
  )
}

/** Equal steps in the same order. Steps of your own are equal if they have the very same functions. */
export const Eq: EqOf<Chain> = {
  equals: (a, b) => a.steps.length === b.steps.length && a.steps.every((step, i) => equalSteps(step, b.steps[i]!)),
}

/** A summary: the steps in words. */
export const Show: ShowOf<Chain> = { show: (chain) => `Chain(${describe(chain).join('; ')})` }

/** The name under which fp-ts knows the type. */
export const URI = 'alidade/Chain'

/** The type of `URI`. */
export type URI = typeof URI

declare module 'fp-ts/HKT.js' {
  interface URItoKind2<E, A> {
    readonly 'alidade/Chain': Chain<Extract<E, End>, Extract<A, End>>
  }
}

/** Ends as objects and chains as arrows. `compose(second, first)` is `andThen`, and its laws hold exactly. */
export const Category: FrameCategory<URI> = {
  URI,
  id: () => identity,
  compose: (second, first) => andThen(second)(first),
}
