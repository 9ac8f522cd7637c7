/** At most so many indices below `length`, evenly spaced. */
export const spacedIndices = (length: number, most: number): number[] => {
  const kept = Math.min(length, most)
  return Array.from({ length: kept }, (_, i) => Math.floor((i * length) / kept))
}

/** At most so many items, evenly spaced. */
export const spaced = <A>(items: readonly A[], most: number): A[] =>
  spacedIndices(items.length, most).map((i) => items[i]!)
