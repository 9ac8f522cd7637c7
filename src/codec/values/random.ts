import type { Generator } from '../../random/Random.js'
import type { Description } from '../description/description.js'
import { named } from '../description/names.js'
import { struct } from '../description/records.js'
import { integer, number } from '../description/scalars.js'

/** A place in a random sequence, from which the same values follow. */
export const randomGenerator: Description<Generator> = /* @__PURE__ */ named(
  'RandomGenerator',
  /* @__PURE__ */ struct({ seed: number, offset: integer }),
)
