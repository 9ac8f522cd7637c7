// The best points so far for one query. Of two at one distance, the one with the lower index is better.
// Only whole numbers are passed between these functions: an engine would allocate a box for any other.

export interface Found {
  /** How many are wanted. */
  readonly capacity: number
  size: number
  /** Slots of a squared distance and an index. Slot 0 is a newcomer; from slot 1 on is a heap with the worst on top. */
  slots: Float64Array
}

export const createFound = (capacity: number): Found => ({ capacity, size: 0, slots: new Float64Array(64) })

const isBetter = (slots: Float64Array, a: number, b: number): boolean =>
  slots[2 * a]! < slots[2 * b]! || (slots[2 * a] === slots[2 * b] && slots[2 * a + 1]! < slots[2 * b + 1]!)

const move = (slots: Float64Array, from: number, to: number): void => {
  slots[2 * to] = slots[2 * from]!
  slots[2 * to + 1] = slots[2 * from + 1]!
}

const replaceWorst = (slots: Float64Array, size: number): void => {
  let at = 1
  for (let child = 2; child <= size; at = child, child *= 2) {
    if (child < size && isBetter(slots, child, child + 1)) child++
    if (isBetter(slots, child, 0)) break
    move(slots, child, at)
  }
  move(slots, 0, at)
}

const append = (found: Found): void => {
  let at = ++found.size
  if (2 * at === found.slots.length) {
    const larger = new Float64Array(4 * at)
    larger.set(found.slots)
    found.slots = larger
  }
  for (; at > 1 && !isBetter(found.slots, 0, at >> 1); at >>= 1) move(found.slots, at >> 1, at)
  move(found.slots, 0, at)
}

/** Lets the newcomer in, in place of the worst if there is no more room. */
export const admit = (found: Found): void => {
  if (found.size < found.capacity) append(found)
  else replaceWorst(found.slots, found.size)
}

/** Turns the heap into a list from slot 1 on, best first. */
export const sortFound = ({ slots, size }: Found): void => {
  for (let last = size; last > 1; last--) {
    move(slots, last, 0)
    move(slots, 1, last)
    replaceWorst(slots, last - 1)
  }
}
