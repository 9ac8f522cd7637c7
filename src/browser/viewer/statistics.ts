import * as Vec3 from '../../algebra/Vec3.js'

/** The value that this share of them do not exceed, or 0 if there are none. */
export const quantile = (values: readonly number[], share: number): number =>
  Float64Array.from(values).sort()[Math.floor(share * (values.length - 1))] ?? 0

/** At most so many indices below `length`, evenly spaced. */
export const spacedIndices = (length: number, most: number): number[] => {
  const kept = Math.min(length, most)
  return Array.from({ length: kept }, (_, i) => Math.floor((i * length) / kept))
}

/** At most so many items, evenly spaced. */
export const spaced = <A>(items: readonly A[], most: number): A[] =>
  spacedIndices(items.length, most).map((i) => items[i]!)

/** The median of each coordinate. */
export const median = (points: readonly Vec3.Vec3[]): Vec3.Vec3 => {
  const of = (axis: 0 | 1 | 2): number =>
    quantile(
      points.map((point) => point[axis]),
      0.5,
    )
  return [of(0), of(1), of(2)]
}

/**
 * Tells whether a point is within `slack` times the distance from the median that holds nine in ten of `points`, or
 * within `least`. Fewer than five points, or ones that mostly coincide, have no strays.
 */
export const isTypical = (points: readonly Vec3.Vec3[], slack: number, least = 0): ((point: Vec3.Vec3) => boolean) => {
  const centre = median(points)
  const reach = Math.max(
    slack *
      quantile(
        points.map((point) => Vec3.distance(point, centre)),
        0.9,
      ),
    least,
  )
  return (point) => points.length < 5 || reach === 0 || Vec3.distance(point, centre) <= reach
}
