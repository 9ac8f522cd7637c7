// Which poses the links tie to the held ones, and which ties rest on a single link.
import { createSets, joinSets, rootOf } from '../../numeric/sets.js'
import { indicesTo } from '../../numeric/spacing.js'
import { groupIndices } from '../../numeric/sparse/pattern.js'
import { type Check, passed, refuse } from '../../solve/errors.js'
import { type Graph, linkName, quoted } from './graph.js'

/** At first the held nodes are in the set of node 0, and each other is alone. */
const setsOf = ({ names, held }: Graph): Int32Array => createSets(names.length).fill(0, 0, held)

/** False if the ends of the link were in one set already. */
const join = (sets: Int32Array, { from, to }: Graph, link: number): boolean => joinSets(sets, from[link]!, to[link]!)

export const checkConnected = (graph: Graph): Check => {
  const { names, held, from, to } = graph
  const [sets, isLinked] = [setsOf(graph), new Uint8Array(names.length)]
  for (let link = 0; link < graph.count; link++) {
    join(sets, graph, link)
    isLinked[from[link]!] = isLinked[to[link]!] = 1
  }
  const unknown = isLinked.indexOf(0)
  if (unknown >= 0) return refuse('invalid', `${quoted(names[unknown]!)} is held, but no link has that name`)
  const loose = names.filter((_, node) => rootOf(sets, node) !== 0)
  if (loose.length === 0) return passed
  const anchor = held === 1 ? quoted(names[0]!) : 'any held pose'
  const some = `${loose.slice(0, 3).map(quoted).join(', ')}${loose.length > 3 ? ` and ${loose.length - 3} more` : ''}`
  return refuse(
    'degenerate',
    `the graph is not connected: no links lead from ${anchor} to ${some}; link its parts, or hold a pose in each`,
  )
}

/** Keeps as many more links as tie every pose to a held one: those with the least residuals, or else the earliest. */
export const reconnect = (graph: Graph, kept: Uint8Array, residuals?: Float64Array): Uint8Array => {
  const sets = setsOf(graph)
  const others: number[] = []
  kept.forEach((isKept, link) => (isKept ? join(sets, graph, link) : others.push(link)))
  if (residuals) others.sort((a, b) => residuals[a]! - residuals[b]!)
  for (const link of others) if (join(sets, graph, link)) kept[link] = 1
  return kept
}

/** Calls `visit` with each link at a node, and the node at its other end. */
export type Around = (node: number, visit: (link: number, other: number) => void) => void

export const aroundIn = ({ names, count, from, to }: Graph): Around => {
  const ends = new Int32Array(2 * count)
  ends.set(from)
  ends.set(to, count)
  const { starts, items } = groupIndices(ends, names.length)
  return (node, visit) => {
    for (let at = starts[node]!; at < starts[node + 1]!; at++)
      visit(items[at]! % count, ends[(items[at]! + count) % ends.length]!)
  }
}

/** A tree of kept links from the held nodes: for each other node, the link that reaches it and how early. */
const treeOf = (graph: Graph, kept: Uint8Array): Record<'links' | 'parents' | 'ranks', Int32Array> => {
  const column = (): Int32Array => new Int32Array(graph.names.length).fill(-1)
  const [links, parents, ranks] = [column(), column(), column().fill(0, 0, graph.held)]
  const [around, reached] = [aroundIn(graph), indicesTo(graph.held)]
  for (const node of reached)
    around(node, (link, other) => {
      if (!kept[link] || ranks[other]! >= 0) return
      links[other] = link
      parents[other] = node
      ranks[other] = reached.push(other)
    })
  return { links, parents, ranks }
}

/** A link is rightly left out only if each kept link that it contradicts is trusted, or lies in a loop that bears it out. */
export const checkUnambiguous = (graph: Graph, kept: Uint8Array): Check => {
  if (!kept.includes(0)) return passed
  const { links, parents, ranks } = treeOf(graph, kept)
  // A node is put in its parent's set once the link between them is beyond doubt.
  const sets = setsOf(graph)
  const doubtedUnder = (link: number): number | undefined => {
    const [a, b] = [rootOf(sets, graph.from[link]!), rootOf(sets, graph.to[link]!)]
    return a === b ? undefined : ranks[a]! > ranks[b]! ? a : b
  }
  kept.forEach((isKept, link) => {
    const isInTree = links[graph.from[link]!] === link || links[graph.to[link]!] === link
    if (!isKept || (isInTree && !graph.trusted[link])) return
    for (let node = doubtedUnder(link); node !== undefined; node = doubtedUnder(link)) sets[node] = parents[node]!
  })
  const link = kept.findIndex((isKept, i) => !isKept && doubtedUnder(i) !== undefined)
  if (link < 0) return passed
  return refuse(
    'ambiguous',
    `a loop through ${linkName(graph, link)} does not close, and nothing shows whether that link is false or another, such as ${linkName(graph, links[doubtedUnder(link)!]!)}; mark the links that cannot be false, such as odometry, as trusted, or keep all with the loss 'squared'`,
  )
}
