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

/**
 * Moves the point of rank `wanted` along an axis to that place, with none greater before it and none less after.
 * Ties are settled by the other axes and then by index, so that the copies of a point stay together.
 */
export const select = (points: Float64Array, first: number, start: number, end: number, wanted: number): void => {
  let axis = first
  // The pivots wander by the golden ratio, so that no usual order of points is a bad one.
  for (let wander = 0.5; end - start > 1; wander = (wander + 0.618033988749895) % 1) {
    swap(points, POINT * (start + Math.floor(wander * (end - start))), POINT * (end - 1))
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
