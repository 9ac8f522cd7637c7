// Where each number of the normal equations lies. They are stored as rows of blocks, from the diagonal on:
//
//   ┌─┬─────┬───────┐
//   │V│     │  W    │    A row has its square on the diagonal, of which only the lower triangle counts, its part of the
//   └─┼─┐   │    W  │    gradient, room for the inverse root of the square, and then a cell for each neighbour.
//     └─┼─┐ │W    W │
//       └─┴─┼───────┤    Eliminating the rows above leaves U − Wᵀ·V⁻¹·W, so U has a cell for every two blocks that are
//           │   U   │    neighbours of one eliminated block. All of these places are looked up once, and listed in the
//           └───────┘    order in which the loops need them.
import { groupIndices, type Lists, startsOf } from '../../numeric/sparse/pattern.js'
import type { Terms } from './problem.js'
import { type Pairing, pairingsOf, type Product } from './products.js'
import type { Ranking } from './ranks.js'

export interface Layout extends Ranking {
  readonly products: readonly Product[]
  /** For each product of each term, where its cell is, or -1 for none. */
  readonly targets: Int32Array
  /** Where each row starts, and then how many numbers there are. */
  readonly places: Float64Array
  /** Those of a row are in `neighbours` from its start up to the next. An eliminated row has them ascending. */
  readonly starts: Int32Array
  readonly neighbours: Int32Array
  /** For each eliminated row and each two of its neighbours, the place of their cell. Undefined if there are too many. */
  readonly pairs: Lists | undefined
}

/** How many numbers of a row come before its neighbours. */
export const headOf = (size: number): number => size * (2 * size + 1)

/** Writes the column of each product as its target, and counts them by their rows. */
const aimAtColumns = (
  rows: Int32Array,
  columns: Int32Array,
  ranks: Int32Array,
  targets: Int32Array,
  counts: Int32Array,
): void => {
  for (let i = 0; i < targets.length; i++) {
    const row = rows[i]! < 0 ? -1 : ranks[rows[i]!]!
    const column = columns[i]! < 0 ? -1 : ranks[columns[i]!]!
    targets[i] = row >= 0 && row <= column ? column : -1
    if (targets[i]! >= 0) counts[row]!++
  }
}

const fileByRow = (
  rows: Int32Array,
  ranks: Int32Array,
  targets: Int32Array,
  first: number,
  next: Int32Array,
  items: Int32Array,
): void => {
  for (let i = 0; i < targets.length; i++) if (targets[i]! >= 0) items[next[ranks[rows[i]!]!]!++] = first + i
}

const aimAtSquares = (blocks: Int32Array, ranks: Int32Array, places: Float64Array, targets: Int32Array): void => {
  for (let i = 0; i < targets.length; i++)
    targets[i] = blocks[i]! < 0 || ranks[blocks[i]!]! < 0 ? -1 : places[ranks[blocks[i]!]!]!
}

const partOf = (targets: Int32Array, { targets: first, count }: Pairing): Int32Array =>
  targets.subarray(first, first + count)

/** For each row, the indices among the targets of its products of two slots. */
const listByRow = (pairings: readonly Pairing[], { ranks, blocks }: Ranking, targets: Int32Array): Lists => {
  const counts = new Int32Array(blocks.length)
  for (const pairing of pairings) aimAtColumns(pairing.rows, pairing.columns, ranks, partOf(targets, pairing), counts)
  const starts = startsOf(counts)
  const [next, items] = [starts.slice(), new Int32Array(starts[blocks.length]!)]
  for (const pairing of pairings) fileByRow(pairing.rows, ranks, partOf(targets, pairing), pairing.targets, next, items)
  return { starts, items }
}

const sortPart = (items: Int32Array, start: number, end: number): void => {
  if (end - start > 32) items.subarray(start, end).sort()
  else
    for (let i = start + 1; i < end; i++) {
      const item = items[i]!
      let to = i
      for (; to > start && items[to - 1]! > item; to--) items[to] = items[to - 1]!
      items[to] = item
    }
}

/** A layout whose rows are made one after another. */
interface Draft {
  readonly sizes: Int32Array
  /** What `listByRow` gives. */
  readonly productStarts: Int32Array
  readonly products: Int32Array
  readonly targets: Int32Array
  readonly places: Float64Array
  readonly starts: Int32Array
  /** For each column, the last row that it was met in, and the place of its cell there. */
  readonly metIn: Int32Array
  readonly cells: Int32Array
}

/** Starts a row with the neighbours that its terms give it. */
const openRow = (
  { productStarts, products, targets, starts, metIn }: Draft,
  neighbours: Int32Array,
  row: number,
): void => {
  let end = starts[row]!
  metIn[row] = row
  for (let at = productStarts[row]!; at < productStarts[row + 1]!; at++) {
    const column = targets[products[at]!]!
    if (metIn[column] !== row) metIn[(neighbours[end++] = column)] = row
  }
  starts[row + 1] = end
}

/** Places the cells of a row, and aims its terms at them. */
const closeRow = (draft: Draft, neighbours: Int32Array, row: number): void => {
  const { sizes, productStarts, products, targets, places, starts, cells } = draft
  cells[row] = places[row]!
  let place = places[row]! + headOf(sizes[row]!)
  for (let at = starts[row]!; at < starts[row + 1]!; at++) {
    cells[neighbours[at]!] = place
    place += sizes[row]! * sizes[neighbours[at]!]!
  }
  places[row + 1] = place
  for (let at = productStarts[row]!; at < productStarts[row + 1]!; at++)
    targets[products[at]!] = cells[targets[products[at]!]!]!
}

/** Gives how many pairs of neighbours the row has. */
const layOutEliminated = (draft: Draft, neighbours: Int32Array, row: number): number => {
  openRow(draft, neighbours, row)
  const count = draft.starts[row + 1]! - draft.starts[row]!
  sortPart(neighbours, draft.starts[row]!, draft.starts[row + 1]!)
  closeRow(draft, neighbours, row)
  return (count * (count - 1)) / 2
}

/** For each kept row, the places at which it is among the neighbours of an eliminated one. */
interface Sharers extends Lists {
  /** For each such place, where its pairs with the later neighbours of that row are listed, up to those of the next. */
  readonly firstPairs: Int32Array
  readonly pairs: Lists
}

const countPairs = (starts: Int32Array, firstPairs: Int32Array, pairStarts: Int32Array): void => {
  for (let row = 0, listed = 0; row < pairStarts.length - 1; pairStarts[++row] = listed)
    for (let at = starts[row]!; at < starts[row + 1]!; firstPairs[at] = listed) listed += starts[row + 1]! - ++at
}

const sharersOf = ({ starts, sizes }: Draft, neighbours: Int32Array, eliminated: number, count: number): Sharers => {
  const firstPairs = new Int32Array(starts[eliminated]! + 1)
  const pairs = { starts: new Int32Array(eliminated + 1), items: new Int32Array(count) }
  countPairs(starts, firstPairs, pairs.starts)
  const byColumn = groupIndices(neighbours.subarray(0, starts[eliminated]), sizes.length)
  return { starts: byColumn.starts, items: byColumn.items, firstPairs, pairs }
}

/** Adds the neighbours that elimination gives to a kept row. */
const fillRow = ({ starts, metIn }: Draft, neighbours: Int32Array, row: number, sharers: Sharers): void => {
  const { items, firstPairs } = sharers
  for (let k = sharers.starts[row]!; k < sharers.starts[row + 1]!; k++)
    for (let at = items[k]!, left = firstPairs[at + 1]! - firstPairs[at]!; left > 0; left--) {
      const column = neighbours[++at]!
      if (metIn[column] !== row) metIn[(neighbours[starts[row + 1]!++] = column)] = row
    }
}

const aimPairs = (
  cells: Int32Array,
  neighbours: Int32Array,
  row: number,
  { starts, items, firstPairs, pairs }: Sharers,
): void => {
  for (let k = starts[row]!; k < starts[row + 1]!; k++)
    for (let at = items[k]!, to = firstPairs[at]!, end = firstPairs[at + 1]!; to < end; to++)
      pairs.items[to] = cells[neighbours[++at]!]!
}

const repeat = (start: number, end: number, act: (index: number) => void): void => {
  for (let index = start; index < end; index++) act(index)
}

/** `mostPairs` says how many pairs are worth listing, given how many cells W has. */
export const layOut = (terms: readonly Terms[], ranking: Ranking, mostPairs: (cells: number) => number): Layout => {
  const { eliminated, ranks, blocks, sizes, firsts, unknowns } = ranking
  const products = pairingsOf(terms, ranks)
  const targets = new Int32Array(products.reduce((sum, { count }) => sum + count, 0))
  const byRow = listByRow(
    products.filter(({ left, right }) => left !== right),
    ranking,
    targets,
  )
  const [places, starts] = [new Float64Array(sizes.length + 1), new Int32Array(sizes.length + 1)]
  const [metIn, cells] = [new Int32Array(sizes.length).fill(-1), new Int32Array(sizes.length)]
  const draft = { sizes, productStarts: byRow.starts, products: byRow.items, targets, places, starts, metIn, cells }

  let [neighbours, pairCount] = [new Int32Array(byRow.items.length + sizes.length), 0]
  repeat(0, eliminated, (row) => (pairCount += layOutEliminated(draft, neighbours, row)))
  const sharers =
    pairCount <= mostPairs(starts[eliminated]!) ? sharersOf(draft, neighbours, eliminated, pairCount) : undefined
  repeat(eliminated, sizes.length, (row) => {
    if (neighbours.length < starts[row]! + sizes.length - row) {
      const longer = new Int32Array(Math.ceil(1.5 * starts[row]!) + sizes.length)
      longer.set(neighbours)
      neighbours = longer
    }
    openRow(draft, neighbours, row)
    if (sharers) fillRow(draft, neighbours, row, sharers)
    closeRow(draft, neighbours, row)
    if (sharers) aimPairs(cells, neighbours, row, sharers)
  })
  for (const product of products)
    if (product.left === product.right) aimAtSquares(product.rows, ranks, places, partOf(targets, product))
  neighbours = neighbours.subarray(0, starts[sizes.length])
  return {
    ranks,
    blocks,
    sizes,
    firsts,
    unknowns,
    eliminated,
    products,
    targets,
    places,
    starts,
    neighbours,
    pairs: sharers?.pairs,
  }
}
