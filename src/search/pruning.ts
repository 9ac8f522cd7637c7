/** How far a computed metric may break the triangle inequality: as a share of the distances, and of the finest radius. */
const RELATIVE_SLACK = 1e-6
const FINEST_SLACK = 1e-3

/** What to add to a bound before `exceeds` may rule by it. */
export const slackOf = (radii: readonly number[]): number => FINEST_SLACK * Math.max(radii[0] ?? 0, 0)

/** Whether one distance is surely longer than another by more than `bound`. Never where either is infinite. */
export const exceeds = (long: number, short: number, bound: number): boolean =>
  long - short > bound + RELATIVE_SLACK * (long + short + bound)

/** Whether two items at these distances from one key are surely more than `bound` apart. */
export const areApart = (a: number, b: number, bound: number): boolean =>
  Math.abs(a - b) > bound + RELATIVE_SLACK * (a + b + bound)
