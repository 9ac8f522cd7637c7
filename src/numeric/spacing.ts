import type { Indexed } from './indexed.js'

/** At most so many indices below `length`, evenly spaced. */
export const spacedIndices = (length: number, most: number): number[] => {
  const kept = Math.min(length, most)
  return Array.from({ length: kept }, (_, i) => Math.floor((i * length) / kept))
}

/** The items at some indices. */
export const pick = <A>(items: Indexed<A>, indices: readonly number[]): A[] => indices.map((i) => items.at(i)!)

/** At most so many items, evenly spaced. */
export const spaced = <A>(items: Indexed<A>, most: number): A[] => pick(items, spacedIndices(items.length, most))

/** So many numbers, two or more, from one to another in even steps. */
export const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))

/** The indices from 0 up to `count`. */
export const indicesTo = (count: number): number[] => {
  const indices: number[] = []
  for (let i = 0; i < count; i++) indices.push(i)
  return indices
}
