// Where a Cholesky factor is not zero, in blocks. A column's rows are those of the matrix and of its children in the
// elimination tree, and a run of columns with the same rows is a supernode, which is worked on as one dense matrix.
import { groupIndices, type Lists } from './pattern.js'

/** The blocks from `first` up to `end` in the order of elimination, and the later ones in their columns, ascending. */
export interface Supernode {
  readonly first: number
  readonly end: number
  readonly below: Int32Array
}

/** For each item of an order, its place in it. */
export const ranksOf = (order: Int32Array): Int32Array => {
  const ranks = new Int32Array(order.length)
  for (let rank = 0; rank < order.length; rank++) ranks[order[rank]!] = rank
  return ranks
}

/** For each column, the first row below its diagonal that is not zero, or else the number of columns (Liu, 1986). */
const eliminationTree = ({ starts, items }: Lists, order: Int32Array): Int32Array => {
  const ranks = ranksOf(order)
  const parents = new Int32Array(order.length).fill(order.length)
  const ancestors = parents.slice()
  for (let row = 0; row < order.length; row++) {
    for (let at = starts[order[row]!]!; at < starts[order[row]! + 1]!; at++) {
      for (let column = ranks[items[at]!]!; column < row;) {
        const above = ancestors[column]!
        ancestors[column] = row
        if (above === order.length) parents[column] = row
        column = above
      }
    }
  }
  return parents
}

/** An order with the same fill in which each subtree is one run, so that columns with the same rows are adjacent. */
export const postorder = (neighbours: Lists, order: Int32Array): Int32Array => {
  const parents = eliminationTree(neighbours, order)
  const counts = new Int32Array(order.length + 1).fill(1)
  for (let column = 0; column < order.length; column++) counts[parents[column]!]! += counts[column]!
  // From the roots down, each subtree takes the last run that is free below its parent.
  const free = new Int32Array(order.length + 1).fill(order.length)
  const sorted = new Int32Array(order.length)
  for (let column = order.length - 1; column >= 0; column--) {
    free[column] = free[parents[column]!]! - 1
    free[parents[column]!]! -= counts[column]!
    sorted[free[column]!] = order[column]!
  }
  return sorted
}

/** The supernodes of the factor, for a `postorder`. */
export const supernodesOf = (neighbours: Lists, order: Int32Array): readonly Supernode[] => {
  const [ranks, parents] = [ranksOf(order), eliminationTree(neighbours, order)]
  const children = groupIndices(parents, order.length + 1)
  const supernodes: Supernode[] = []
  const endingAt = new Int32Array(order.length)
  // The rows found so far in a chain of columns, each the parent of the one before. `chain` is its first column.
  const [rows, foundIn] = [new Int32Array(order.length), new Int32Array(order.length).fill(-1)]
  let [chain, first, count] = [0, 0, 0]

  const add = (row: number, column: number): void => {
    if (row <= column || foundIn[row] === chain) return
    foundIn[row] = chain
    rows[count++] = row
  }
  /** Ends a supernode that has the first `known` rows, and drops its own columns from those. */
  const close = (end: number, known: number): void => {
    let kept = 0
    for (let at = 0; at < known; at++) if (rows[at]! >= end) rows[kept++] = rows[at]!
    endingAt[end - 1] = supernodes.push({ first, end, below: rows.slice(0, kept).sort() }) - 1
    rows.copyWithin(kept, known, count)
    count -= known - kept
    first = end
  }

  for (let column = 0; column < order.length; column++) {
    const known = count
    for (let at = neighbours.starts[order[column]!]!; at < neighbours.starts[order[column]! + 1]!; at++)
      add(ranks[neighbours.items[at]!]!, column)
    for (let at = children.starts[column]!; at < children.starts[column + 1]! - 1; at++)
      for (const row of supernodes[endingAt[children.items[at]!]!]!.below) add(row, column)
    if (column > first && count > known) close(column, known)
    if (parents[column] === column + 1 && column + 1 < order.length) continue
    close(column + 1, count)
    chain = first
    count = 0
  }
  return supernodes
}
