// A binary heap of the numbers below a count, whose scores may change while they wait.

export interface Queue {
  /** Adds an item, or gives a new score to one that is waiting. */
  readonly set: (item: number, score: number) => void
  /** Removes the item with the lowest score and gives it, or -1 if none is left. */
  readonly take: () => number
}

export const createQueue = (count: number): Queue => {
  const heap = new Int32Array(count)
  const places = new Int32Array(count).fill(-1)
  const scores = new Float64Array(count)
  let length = 0

  const put = (item: number, place: number): number => {
    heap[place] = item
    return (places[item] = place)
  }

  /** Moves the gap at `place` up or down to where `item` belongs. */
  const settle = (item: number, place: number): void => {
    const score = scores[item]!
    for (; place > 0 && scores[heap[(place - 1) >> 1]!]! >= score; place = (place - 1) >> 1)
      put(heap[(place - 1) >> 1]!, place)
    for (let child = 2 * place + 1; child < length; place = child, child = 2 * place + 1) {
      if (child + 1 < length && scores[heap[child + 1]!]! < scores[heap[child]!]!) child++
      if (scores[heap[child]!]! >= score) break
      put(heap[child]!, place)
    }
    put(item, place)
  }

  return {
    set: (item, score) => {
      scores[item] = score
      settle(item, places[item]! < 0 ? length++ : places[item]!)
    },
    take: () => {
      if (length === 0) return -1
      const first = heap[0]!
      if (--length > 0) settle(heap[length]!, 0)
      places[first] = -1
      return first
    },
  }
}
