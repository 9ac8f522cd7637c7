// Where each number of the normal equations lies. They are stored as rows of blocks, from the diagonal on:
//
//   ┌─┬─────┬───────┐
//   │V│     │  W    │    A row has its square on the diagonal, its part of the gradient, room for the inverse root of the
//   └─┼─┐   │    W  │    square, and then a cell for each neighbour. Each lies row by row, and of the square
//     └─┼─┐ │W    W │    only the lower triangle counts.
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

/** Writes the column of each product as its target, and lists those of two slots by their rows. */
const listByRow = (pairings: readonly Pairing[], { ranks, blocks }: Ranking, targets: Int32Array): Lists => {
  const lengths = new Int32Array(blocks.length)
  const mark = ({ rows, columns, count, targets: first, left, right }: Pairing): void => {
    for (let i = 0; i < count; i++) {
      const row = rows[i]! < 0 ? -1 : ranks[rows[i]!]!
      const column = columns[i]! < 0 ? -1 : ranks[columns[i]!]!
      const isUsed = row >= 0 && row <= column
      targets[first + i] = isUsed ? column : -1
      if (isUsed && left !== right) lengths[row]!++
    }
  }
  pairings.forEach(mark)
  const starts = startsOf(lengths)
  const [next, items] = [starts.slice(), new Int32Array(starts[blocks.length]!)]
  const file = ({ rows, count, targets: first }: Pairing): void => {
    for (let i = 0; i < count; i++) if (targets[first + i]! >= 0) items[next[ranks[rows[i]!]!]!++] = first + i
  }
  pairings.filter(({ left, right }) => left !== right).forEach(file)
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
  readonly ranking: Ranking
  readonly byRow: Lists
  readonly targets: Int32Array
  readonly places: Float64Array
  readonly starts: Int32Array
  neighbours: Int32Array
  /** For each column, the last row that it was met in, and the place of its cell there. */
  readonly metIn: Int32Array
  readonly cells: Int32Array
}

/** Makes a column a neighbour of the row, unless it is one. */
const meet = (draft: Draft, row: number, column: number): void => {
  if (draft.metIn[column] === row) return
  draft.metIn[column] = row
  draft.neighbours[draft.starts[row + 1]!++] = column
}

/** Starts a row with the neighbours that its terms give it. */
const openRow = (draft: Draft, row: number): void => {
  const { byRow, targets, starts, metIn } = draft
  starts[row + 1] = starts[row]!
  metIn[row] = row
  for (let at = byRow.starts[row]!; at < byRow.starts[row + 1]!; at++) meet(draft, row, targets[byRow.items[at]!]!)
}

/** Places the cells of a row, and aims its terms at them. */
const closeRow = (
  { ranking: { sizes }, byRow, targets, places, starts, neighbours, cells }: Draft,
  row: number,
): void => {
  cells[row] = places[row]!
  let place = places[row]! + headOf(sizes[row]!)
  for (let at = starts[row]!; at < starts[row + 1]!; at++) {
    cells[neighbours[at]!] = place
    place += sizes[row]! * sizes[neighbours[at]!]!
  }
  places[row + 1] = place
  for (let at = byRow.starts[row]!; at < byRow.starts[row + 1]!; at++)
    targets[byRow.items[at]!] = cells[targets[byRow.items[at]!]!]!
}

/** Lays out the eliminated rows, and counts the pairs of their neighbours. */
const layOutEliminated = (draft: Draft): number => {
  const { starts, ranking } = draft
  let pairs = 0
  for (let row = 0; row < ranking.eliminated; row++) {
    openRow(draft, row)
    sortPart(draft.neighbours, starts[row]!, starts[row + 1]!)
    closeRow(draft, row)
    const count = starts[row + 1]! - starts[row]!
    pairs += (count * (count - 1)) / 2
  }
  return pairs
}

/** For each kept row, the eliminated ones that it is a neighbour of. */
interface Sharers extends Lists {
  /** For each place among the neighbours, where those of its row end, and where its pairs with the later ones are listed. */
  readonly ends: Int32Array
  readonly firstPairs: Int32Array
  readonly pairs: Lists
}

const sharersOf = ({ starts, neighbours, ranking: { eliminated, blocks } }: Draft, count: number): Sharers => {
  const [ends, firstPairs] = [new Int32Array(starts[eliminated]!), new Int32Array(starts[eliminated]!)]
  const pairs = { starts: new Int32Array(eliminated + 1), items: new Int32Array(count) }
  for (let row = 0, listed = 0; row < eliminated; pairs.starts[++row] = listed)
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; listed += end - ++at) {
      ends[at] = end
      firstPairs[at] = listed
    }
  const byColumn = groupIndices(neighbours.subarray(0, ends.length), blocks.length)
  return { starts: byColumn.starts, items: byColumn.items, ends, firstPairs, pairs }
}

const layOutKept = (draft: Draft, row: number, sharers: Sharers | undefined): void => {
  if (draft.neighbours.length < draft.starts[row]! + draft.cells.length - row) {
    const longer = new Int32Array(draft.starts[row]! + (draft.starts[row]! >> 1) + draft.cells.length)
    longer.set(draft.neighbours)
    draft.neighbours = longer
  }
  openRow(draft, row)
  if (!sharers) return closeRow(draft, row)
  const [{ neighbours, cells }, { starts, items, ends, firstPairs, pairs }] = [draft, sharers]
  for (let k = starts[row]!; k < starts[row + 1]!; k++)
    for (let at = items[k]! + 1, end = ends[at - 1]!; at < end; at++) meet(draft, row, neighbours[at]!)
  closeRow(draft, row)
  for (let k = starts[row]!; k < starts[row + 1]!; k++)
    for (let at = items[k]! + 1, end = ends[at - 1]!, to = firstPairs[at - 1]!; at < end; at++)
      pairs.items[to++] = cells[neighbours[at]!]!
}

const aimAtDiagonal = ({ targets, places }: Draft, { count, targets: first }: Pairing): void => {
  for (let at = first; at < first + count; at++) if (targets[at]! >= 0) targets[at] = places[targets[at]!]!
}

/** `mostPairs` says how many pairs are worth listing, given how many cells W has. */
export const layOut = (terms: readonly Terms[], ranking: Ranking, mostPairs: (cells: number) => number): Layout => {
  const { eliminated, ranks, blocks } = ranking
  const pairings = pairingsOf(terms, ranks)
  const targets = new Int32Array(pairings.reduce((sum, { count }) => sum + count, 0))
  const byRow = listByRow(pairings, ranking, targets)
  const draft: Draft = {
    ranking,
    byRow,
    targets,
    places: new Float64Array(blocks.length + 1),
    starts: new Int32Array(blocks.length + 1),
    neighbours: new Int32Array(byRow.items.length + blocks.length),
    metIn: new Int32Array(blocks.length).fill(-1),
    cells: new Int32Array(blocks.length),
  }
  const pairCount = layOutEliminated(draft)
  const sharers = pairCount <= mostPairs(draft.starts[eliminated]!) ? sharersOf(draft, pairCount) : undefined
  for (let row = eliminated; row < blocks.length; row++) layOutKept(draft, row, sharers)
  for (const pairing of pairings) if (pairing.left === pairing.right) aimAtDiagonal(draft, pairing)
  const { places, starts } = draft
  const neighbours = draft.neighbours.subarray(0, starts[blocks.length])
  return {
    ...ranking,
    products: pairings,
    targets,
    places,
    starts,
    neighbours,
    pairs: sharers?.pairs,
  }
}
