/** Whether they are all numbers, each above the last. That shows them distinct in far less time and memory than a set does. */
export const areRising = (keys: ArrayLike<unknown>): boolean => {
  for (let i = 0, last = -Infinity; i < keys.length; i++) {
    const key = keys[i]
    if (!(typeof key === 'number' && key > last)) return false
    last = key
  }
  return true
}

/** For each key, the index of its first place in the list. Two lists that agree in this are grouped alike. */
export const groupsOf = (keys: readonly unknown[]): readonly number[] => {
  if (areRising(keys)) return keys.map((_, i) => i)
  const firsts = new Map<unknown, number>()
  return keys.map((key, i) => firsts.get(key) ?? (firsts.set(key, i), i))
}

/** Adds an item to the list under a key, and starts that list if there is none. */
export const addTo = <K, A>(lists: Map<K, A[]>, key: K, item: A): void => {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}

/** Items by a key, in the order of their first appearance. */
export const groupedBy = <K, A>(items: readonly A[], keyOf: (item: A) => K): Map<K, A[]> => {
  const lists = new Map<K, A[]>()
  for (const item of items) addTo(lists, keyOf(item), item)
  return lists
}
