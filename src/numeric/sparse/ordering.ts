// An order of elimination that keeps a Cholesky factor sparse.
//
// Eliminating a node joins all its neighbours. That clique is kept as one list, under the node's number, so the graph
// never grows. Degrees are bounded as in approximate minimum degree (Amestoy, Davis and Duff, 1996), but the next node
// is the one that adds the least fill for each of its unknowns (Rothberg and Eisenstat, 1998), which takes fewer flops.
import { haveSameNumbers } from '../indexed.js'
import type { Lists } from './pattern.js'
import { createQueue } from './queue.js'

interface Graph {
  /** The unknowns of a node and of those merged into it. It is 0 for a node that is out of the graph. */
  readonly weights: Int32Array
  /** The neighbours of a node that none of its cliques accounts for. */
  readonly neighbours: number[][]
  readonly cliques: number[][]
  /** The nodes of a clique, and their weight. That is 0 once a later clique holds them all. */
  readonly members: number[][]
  readonly cliqueWeights: Int32Array
  /** The weight of a clique, or of a node's neighbours, outside the newest clique. */
  readonly cliqueOutside: Int32Array
  readonly nodeOutside: Int32Array
  /** The last pivot whose clique held a node, or met a clique. */
  readonly nodeMet: Int32Array
  readonly cliqueMet: Int32Array
  /** Nodes that are eliminated together form a ring. */
  readonly next: Int32Array
  /** Equal for nodes with the same neighbours and cliques. */
  readonly hashes: Int32Array
  /** A table of hashes that is empty between pivots: the first node of each slot, and the one after each node. */
  readonly slots: Int32Array
  readonly nextInSlot: Int32Array
}

const createGraph = ({ starts, items }: Lists, weights: Int32Array): Graph => {
  const filled = (value: number): Int32Array => new Int32Array(weights.length).fill(value)
  const [neighbours, cliques, members]: [number[][], number[][], number[][]] = [[], [], []]
  for (let node = 0; node < weights.length; node++) {
    const own: number[] = []
    for (let at = starts[node]!; at < starts[node + 1]!; at++) own.push(items[at]!)
    neighbours.push(own)
    cliques.push([])
    members.push(own)
  }
  return {
    weights,
    neighbours,
    cliques,
    members,
    cliqueWeights: filled(0),
    cliqueOutside: filled(0),
    nodeOutside: filled(0),
    nodeMet: filled(-1),
    cliqueMet: filled(-1),
    next: weights.map((_, node) => node),
    hashes: filled(0),
    slots: filled(-1),
    nextInSlot: filled(-1),
  }
}

/** Takes `node` out of the graph, to be eliminated with `leader`. */
const follow = ({ weights, next }: Graph, leader: number, node: number): void => {
  const after = next[leader]!
  next[leader] = next[node]!
  next[node] = after
  weights[node] = 0
}

/** Takes the pivot out of the graph, and gives all the nodes that it was joined to. */
const cliqueAround = (graph: Graph, pivot: number): number[] => {
  const { weights, nodeMet, cliqueWeights } = graph
  const clique: number[] = []
  const gather = (nodes: readonly number[]): void => {
    for (const node of nodes) {
      if (weights[node]! > 0 && nodeMet[node] !== pivot) clique.push(node)
      nodeMet[node] = pivot
    }
  }
  weights[pivot] = 0
  gather(graph.neighbours[pivot]!)
  for (const older of graph.cliques[pivot]!) {
    if (cliqueWeights[older]! > 0) gather(graph.members[older]!)
    cliqueWeights[older] = 0
  }
  return clique
}

const measureOlderCliques = (graph: Graph, pivot: number, clique: readonly number[]): void => {
  const { weights, cliqueWeights, cliqueOutside, cliqueMet } = graph
  for (const node of clique) {
    for (const older of graph.cliques[node]!) {
      cliqueOutside[older] = (cliqueMet[older] === pivot ? cliqueOutside : cliqueWeights)[older]! - weights[node]!
      cliqueMet[older] = pivot
    }
  }
}

/** Puts the pivot's clique in the place of all that it accounts for among a node's neighbours and cliques. */
const prune = (graph: Graph, pivot: number, node: number): void => {
  const { weights, nodeMet, cliqueOutside } = graph
  const [neighbours, cliques] = [graph.neighbours[node]!, graph.cliques[node]!]
  let [outside, hash, kept] = [0, 0, 0]
  for (const older of cliques) {
    if (cliqueOutside[older]! > 0) {
      outside += cliqueOutside[older]!
      hash += cliques[kept++] = older
    } else graph.cliqueWeights[older] = 0
  }
  cliques[kept++] = pivot
  while (cliques.length > kept) cliques.pop()
  kept = 0
  for (const other of neighbours) {
    if (weights[other] === 0 || nodeMet[other] === pivot) continue
    outside += weights[other]!
    hash += neighbours[kept++] = other
  }
  while (neighbours.length > kept) neighbours.pop()
  graph.nodeOutside[node] = outside
  graph.hashes[node] = hash % weights.length
}

/**
 * Merges the nodes of a clique that have the same neighbours, since they will have them to the end. Neighbours stay
 * ascending and cliques in the order of their making, so equal sets are equal lists.
 */
const mergeTwins = (graph: Graph, clique: readonly number[]): void => {
  const { weights, neighbours, cliques, hashes, slots, nextInSlot } = graph
  for (const node of clique) {
    if (weights[node] === 0) continue
    let twin = slots[hashes[node]!]!
    while (
      twin >= 0 &&
      !(haveSameNumbers(cliques[twin]!, cliques[node]!) && haveSameNumbers(neighbours[twin]!, neighbours[node]!))
    )
      twin = nextInSlot[twin]!
    if (twin < 0) {
      nextInSlot[node] = slots[hashes[node]!]!
      slots[hashes[node]!] = node
    } else {
      weights[twin]! += weights[node]!
      follow(graph, twin, node)
    }
  }
  for (const node of clique) slots[hashes[node]!] = -1
}

/** Eliminates a node, with those that have no neighbour outside its clique, and gives what is left of the clique. */
const eliminate = (graph: Graph, pivot: number): readonly number[] => {
  const clique = cliqueAround(graph, pivot)
  measureOlderCliques(graph, pivot, clique)
  for (const node of clique) prune(graph, pivot, node)
  for (const node of clique) if (graph.nodeOutside[node] === 0) follow(graph, pivot, node)
  mergeTwins(graph, clique)
  const left = clique.filter((node) => graph.weights[node]! > 0)
  graph.cliqueWeights[pivot] = weightOf(graph, left)
  return (graph.members[pivot] = left)
}

const weightOf = ({ weights }: Graph, nodes: readonly number[]): number =>
  nodes.reduce((sum, node) => sum + weights[node]!, 0)

/** The pairs of a node's neighbours that are not known to be joined, for each of its unknowns. */
const fillOf = (weight: number, inside: number, outside: number): number => (outside * (outside + 2 * inside)) / weight

/**
 * The blocks in the order in which to eliminate them. One that is joined to a great many, as a shared lens is, would be
 * visited at every step, so it is set aside and comes last.
 */
export const fillReducingOrder = (sizes: Int32Array, neighbours: Lists): Int32Array => {
  const { starts } = neighbours
  const isCrowded = (node: number): boolean => starts[node + 1]! - starts[node]! > 10 * Math.sqrt(sizes.length)
  const weights = sizes.map((size, node) => (isCrowded(node) ? 0 : Math.max(size, 1)))
  const graph = createGraph(neighbours, weights)
  const queue = createQueue(sizes.length)
  const [order, crowded]: [number[], number[]] = [[], []]
  weights.forEach((weight, node) => {
    if (weight === 0) crowded.push(node)
    else queue.set(node, fillOf(weight, 0, weightOf(graph, graph.neighbours[node]!)))
  })
  for (let pivot = queue.take(); pivot >= 0; pivot = queue.take()) {
    if (weights[pivot] === 0) continue
    for (const node of eliminate(graph, pivot))
      queue.set(node, fillOf(weights[node]!, graph.cliqueWeights[pivot]! - weights[node]!, graph.nodeOutside[node]!))
    order.push(pivot)
    for (let node = graph.next[pivot]!; node !== pivot; node = graph.next[node]!) order.push(node)
  }
  return Int32Array.from(order.concat(crowded))
}
