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

/** Indices below `length` by the golden ratio. Evenly spaced ones could all fall on one camera of a rig, or one column of a board. */
export const scatteredAt = (k: number, length: number): number => {
  const turns = k * 0.6180339887498949
  return Math.floor((turns - Math.floor(turns)) * length)
}

/** So many different indices below `length`, ascending: one scattered within each of as many even parts. */
export const stratifiedIndices = (length: number, count: number): number[] =>
  spacedIndices(length, count).map((start, k, starts) => start + scatteredAt(k, (starts[k + 1] ?? length) - start))

/** So many numbers, two or more, from one to another in even steps. */
export const evenly = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1))

/** Those of the indices below `count` that pass a test. The list is cut to size, since one that grows leaves twice its size behind. */
export const indicesWhere = (count: number, test: (index: number) => boolean): number[] => {
  const indices = new Array<number>(count)
  let passed = 0
  // Every index is written, since a branch would be guessed wrong half of the time.
  for (let i = 0; i < count; i++) {
    indices[passed] = i
    passed += Number(test(i))
  }
  indices.length = passed
  return indices
}

/** The indices from 0 up to `count`. */
export const indicesTo = (count: number): number[] => {
  const indices: number[] = []
  for (let i = 0; i < count; i++) indices.push(i)
  return indices
}
