// Disjoint sets of indices. Each is a tree, in which an index holds its parent and the root is the least.

/** So many sets of one index each. */
export const createSets = (length: number): Int32Array => new Int32Array(length).map((_, index) => index)

export const rootOf = (sets: Int32Array, index: number): number => {
  let root = index
  while (sets[root] !== root) root = sets[root] = sets[sets[root]!]!
  return root
}

/** False if the two were in one set already. */
export const joinSets = (sets: Int32Array, first: number, second: number): boolean => {
  const a = rootOf(sets, first)
  const b = rootOf(sets, second)
  sets[Math.max(a, b)] = Math.min(a, b)
  return a !== b
}
