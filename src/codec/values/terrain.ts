import * as E from 'fp-ts/lib/Either.js'
import * as Terrain from '../../camera/Terrain.js'
import { convert } from '../description/adapters.js'
import type { Description, TypeOf } from '../description/description.js'
import { float32Array, uint32Array } from '../description/flat.js'
import { array, tuple } from '../description/lists.js'
import { named } from '../description/names.js'
import { optional, struct } from '../description/records.js'
import { boolean, number } from '../description/scalars.js'
import { vec2 } from './algebra.js'
import { index } from './invariants.js'

const polynomial = /* @__PURE__ */ array(/* @__PURE__ */ array(number))

const stored = /* @__PURE__ */ struct({
  size: /* @__PURE__ */ tuple(index, index),
  origin: vec2,
  spacing: vec2,
  isLocal: /* @__PURE__ */ optional(boolean),
  warp: /* @__PURE__ */ optional(/* @__PURE__ */ struct({ column: polynomial, row: polynomial })),
  heights: /* @__PURE__ */ float32Array(),
  voids: /* @__PURE__ */ uint32Array(),
})

const fromStored = ({
  voids,
  ...parts
}: TypeOf<typeof stored>): E.Either<string | { message: string }, Terrain.Terrain> => {
  if (voids.some((at) => at >= parts.heights.length)) return E.left('a void lies past the last height')
  const heights = parts.heights.slice()
  for (const at of voids) heights[at] = NaN
  return Terrain.make({ ...parts, heights })
}

const toStored = ({ size, origin, spacing, isLocal, warp, heights }: Terrain.Terrain): TypeOf<typeof stored> => ({
  ...{ size, origin, spacing, isLocal, warp },
  heights: heights.map((height) => (Number.isNaN(height) ? 0 : height)),
  voids: Uint32Array.from(heights.keys()).filter((at) => Number.isNaN(heights[at])),
})

/** A grid, its heights with 0 for a void, and the indices of the voids. */
export const terrain: Description<Terrain.Terrain> = /* @__PURE__ */ named(
  'Terrain',
  /* @__PURE__ */ convert(fromStored, toStored)(stored),
)
