import * as E from 'fp-ts/lib/Either.js'
import type { Grid, Terrain, TerrainError } from './types.js'

/** What a terrain is made from. */
export interface Parts extends Grid {
  /** Row by row, with NaN for a void. They are kept as float32, and a `Float32Array` is not copied. */
  readonly heights: ArrayLike<number>
}

/** Each level of `peaks` has blocks that are 2 to this power times as wide as those of the one before. */
export const LEVEL_BITS = 2

const SIDE = 1 << LEVEL_BITS

/** How many blocks of a level lie along so many cells. Level 0 is the cells themselves. */
const blocksAlong = (cells: number, level: number): number => ((cells - 1) >> (LEVEL_BITS * level)) + 1

/** The greatest of each block of some values, and of those that lie `before` and `after` it. A NaN is passed over. */
const greatestOfBlocks = (
  values: Float32Array,
  width: number,
  [across, down]: readonly [number, number],
  before: number,
  after: number,
): Float32Array => {
  const [peaks, line] = [new Float32Array(across * down).fill(-Infinity), new Float32Array(across)]
  for (let row = 0; row * width < values.length; row++) {
    for (let block = 0; block < across; block++) {
      let peak = -Infinity
      const end = row * width + Math.min(SIDE * (block + 1) + after, width)
      for (let at = row * width + Math.max(SIDE * block - before, 0); at < end; at++)
        if (values[at]! > peak) peak = values[at]!
      line[block] = peak
    }
    const last = Math.min((row + before) >> LEVEL_BITS, down - 1)
    for (let band = Math.max(row - after, 0) >> LEVEL_BITS; band <= last; band++)
      for (let block = 0, at = band * across; block < across; block++, at++)
        if (line[block]! > peaks[at]!) peaks[at] = line[block]!
  }
  return peaks
}

/** A block answers for one more cell all round, since a long step along a curved line may end a little off its mark. */
const peaksOf = ([columns, rows]: Grid['size'], heights: Float32Array): Float32Array[] => {
  const sizeAt = (level: number) => [blocksAlong(columns - 1, level), blocksAlong(rows - 1, level)] as const
  const peaks = [greatestOfBlocks(heights, columns, sizeAt(1), 1, 2)]
  while (peaks.at(-1)!.length > 1)
    peaks.push(greatestOfBlocks(peaks.at(-1)!, sizeAt(peaks.length)[0], sizeAt(peaks.length + 1), 0, 0))
  return peaks
}

/** A grid that goes round the Earth gets its first column again as its last, so that it has no seam. */
const closed = ([columns, rows]: Grid['size'], heights: Float32Array): Pick<Terrain, 'size' | 'heights'> => {
  const wider = new Float32Array((columns + 1) * rows)
  for (let row = 0; row < rows; row++) {
    wider.set(heights.subarray(row * columns, (row + 1) * columns), row * (columns + 1))
    wider[row * (columns + 1) + columns] = heights[row * columns]!
  }
  return { size: [columns + 1, rows], heights: wider }
}

const refuse = (code: TerrainError['code'], message: string): E.Either<TerrainError, never> => E.left({ code, message })

const checkGrid = ({ size, origin, spacing, heights, warp }: Parts): E.Either<TerrainError, void> => {
  if (!size.every((side) => Number.isInteger(side) && side >= 2))
    return refuse('bad-grid', `the size is ${size.join('×')}, but must be whole, and 2×2 or more`)
  if (heights.length !== size[0] * size[1])
    return refuse(
      'wrong-length',
      `there are ${heights.length} heights, but a grid of ${size.join('×')} has ${size[0] * size[1]}`,
    )
  if (spacing.includes(0)) return refuse('bad-grid', 'a spacing is 0')
  const numbers = [origin, spacing, ...(warp?.column ?? []), ...(warp?.row ?? [])].flat()
  return numbers.every(Number.isFinite)
    ? E.right(undefined)
    : refuse('not-finite', 'the origin, the spacing and the warp must be finite')
}

/** The terrain of a grid of heights, or what is wrong with them. */
export const make = (parts: Parts): E.Either<TerrainError, Terrain> => {
  const checked = checkGrid(parts)
  if (E.isLeft(checked)) return checked
  const { origin, spacing, isLocal, warp } = parts
  const given = parts.heights instanceof Float32Array ? parts.heights : Float32Array.from(parts.heights)
  const isRound = !isLocal && !warp && Math.abs(parts.size[0] - 360 / Math.abs(spacing[0])) < 1e-3
  const { size, heights } = isRound ? closed(parts.size, given) : { size: parts.size, heights: given }
  const peaks = peaksOf(size, heights)
  let low = Infinity
  for (let at = 0; at < heights.length; at++) if (heights[at]! < low) low = heights[at]!
  const range = [low, peaks.at(-1)![0]!] as const
  if (!range.every(Number.isFinite))
    return low > range[1] ? refuse('empty', 'every post is a void') : refuse('not-finite', 'a height is infinite')
  return E.right({ size, origin, spacing, ...(isLocal && { isLocal }), ...(warp && { warp }), heights, range, peaks })
}
