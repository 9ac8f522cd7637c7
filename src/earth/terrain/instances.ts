import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import { equalRecords } from '../../algebra/record.js'
import type { Terrain } from './types.js'

const gridOf = ({ size, origin, spacing, isLocal = false, warp }: Terrain) => ({
  size,
  origin,
  spacing,
  isLocal,
  warp: warp ?? { column: [], row: [] },
})

/** The same grid, with equal heights and voids. */
export const Eq: EqOf<Terrain> = {
  equals: (a, b) =>
    equalRecords(gridOf(a), gridOf(b)) &&
    a.heights.every((height, at) => height === b.heights[at] || Object.is(height, b.heights[at])),
}

/** A summary: the count of posts and the range of heights. */
export const Show: ShowOf<Terrain> = {
  show: ({ size, range }) => `Terrain(${size.join('×')} posts, from ${range.join(' to ')})`,
}
