export const areParentsFirst = (parents: Int32Array): boolean => {
  for (let node = 0; node < parents.length; node++) if (!(parents[node]! < node && parents[node]! >= -1)) return false
  return true
}

const [UNSEEN, ON_THE_WAY, PLACED] = [0, 1, 2]

/** The nodes, each after its parent. It throws for a parent that is no node, and for a loop. */
export const parentsFirst = (parents: Int32Array): Int32Array => {
  const [order, states] = [new Int32Array(parents.length), new Uint8Array(parents.length)]
  const refuse = (node: number, why: string): never => {
    throw new RangeError(`Fast.worldMatrices: node ${node} has the parent ${parents[node]!}, ${why}`)
  }
  const way: number[] = []
  for (let first = 0, placed = 0; first < parents.length; first++) {
    for (let node = first; states[node] === UNSEEN; node = parents[node]!) {
      states[node] = ON_THE_WAY
      way.push(node)
      if (parents[node]! < -1 || parents[node]! >= parents.length)
        refuse(node, 'but needs another node, or -1 for none')
      if (states[parents[node]!] === ON_THE_WAY) refuse(node, 'which closes a loop')
    }
    for (let node = way.pop(); node !== undefined; node = way.pop()) {
      states[node] = PLACED
      order[placed++] = node
    }
  }
  return order
}
