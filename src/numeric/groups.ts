/** Adds an item to the list under a key, and starts that list if there is none. */
export const addTo = <K, A>(lists: Map<K, A[]>, key: K, item: A): void => {
  if (!lists.get(key)?.push(item)) lists.set(key, [item])
}
