// Finding the median of a run of points, in place.

/** A point is four numbers: x, y, z and then its index. */
export const POINT = 4
export const INDEX = 3

const swap = (points: Float64Array, a: number, b: number): void => {
  const x = points[a]!
  const y = points[a + 1]!
  const z = points[a + 2]!
  const index = points[a + 3]!
  points[a] = points[b]!
  points[a + 1] = points[b + 1]!
  points[a + 2] = points[b + 2]!
  points[a + 3] = points[b + 3]!
  points[b] = x
  points[b + 1] = y
  points[b + 2] = z
  points[b + 3] = index
}

/**
 * Moves to the front the points that lie before the one of rank `pivot` on an axis, or with `orLevel` those that do not
 * lie after it, and gives the rank at which the others start. It swaps every point, since a branch would be slower.
 */
const partition = (
  points: Float64Array,
  axis: number,
  start: number,
  end: number,
  pivot: number,
  orLevel: boolean,
): number => {
  const limit = points[POINT * pivot + axis]!
  let front = start
  for (let rank = start; rank < end; rank++) {
    const x = points[POINT * rank + axis]!
    swap(points, POINT * rank, POINT * front)
    front += orLevel ? Number(x <= limit) : Number(x < limit)
  }
  return front
}

const GOLDEN = 0.618033988749895

/** The rank of a point that is likely to be near the wanted one: its like in a small sample (Floyd and Rivest, 1975). */
const pivotFor = (points: Float64Array, axis: number, start: number, end: number, wanted: number): number => {
  const count = end - start
  if (count < 32) return start + (count >> 1)
  const sample = Math.floor(Math.sqrt(count))
  // Steps of the golden ratio fall in with no period that the points may have.
  for (let i = 0; i < sample; i++)
    swap(points, POINT * (start + i), POINT * (start + Math.floor((((i + 1) * GOLDEN) % 1) * count)))
  const rank = start + Math.floor(((wanted - start) / count) * sample)
  select(points, axis, start, start + sample, rank)
  return rank
}

/**
 * Moves the point of rank `wanted` along an axis to that place, with none greater before it and none less after.
 * Ties are settled by the other axes and then by index, so that the copies of a point stay together.
 */
export const select = (points: Float64Array, first: number, start: number, end: number, wanted: number): void => {
  let axis = first
  while (end - start > 1) {
    swap(points, POINT * pivotFor(points, axis, start, end, wanted), POINT * (end - 1))
    const place = partition(points, axis, start, end - 1, end - 1, false)
    swap(points, POINT * place, POINT * (end - 1))
    // When nothing is less than the pivot, its equals are set aside with it. That keeps repeated keys from being slow.
    const after = place === start ? partition(points, axis, place + 1, end, place, true) : place + 1
    if (wanted < place) end = place
    else if (wanted >= after) start = after
    else {
      start = place
      end = after
      axis = (axis + 1) % 3 === first ? INDEX : (axis + 1) % 3
    }
  }
}
