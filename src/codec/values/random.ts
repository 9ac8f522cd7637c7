import type { Generator } from '../../random/Random.js'
import type { Description } from '../description/description.js'
import { namedStruct } from '../description/names.js'
import { integer, number } from '../description/scalars.js'

/** A place in a random sequence, from which the same values follow. */
export const randomGenerator: Description<Generator> = /* @__PURE__ */ namedStruct('RandomGenerator', {
  seed: number,
  offset: integer,
})
