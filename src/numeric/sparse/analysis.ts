// All that a Cholesky factorisation can know from the pattern alone: the order, the layout of the factor, and its cost.
import { fillReducingOrder } from './ordering.js'
import { type BlockPattern, groupIndices, type Lists, neighboursOf, startsOf } from './pattern.js'
import { postorder, ranksOf, type Supernode, supernodesOf } from './supernodes.js'

/** A supernode is cut into panels of at most so many columns, so that the rows which an update reuses stay in the cache. */
const PANEL_WIDTH = 96

/** Adjacent columns of the factor, as a dense matrix that is stored row by row. Its first rows are the square on the diagonal. */
export interface Panel {
  /** Its first column. */
  readonly first: number
  readonly width: number
  readonly height: number
  /** Where its numbers start in the factor. */
  readonly at: number
  /** Where its rows are listed in `Analysis.rows`. */
  readonly rowsAt: number
}

/** Rows and columns of the factor count single unknowns, in the order of elimination. */
export interface Analysis {
  readonly pattern: BlockPattern
  /** How many unknowns there are. */
  readonly size: number
  /** How many numbers the factor takes. */
  readonly fill: number
  /** The multiplications and additions of one factorisation. */
  readonly flops: number
  /** The blocks in the order of elimination, and for each block its first column. */
  readonly order: Int32Array
  readonly firstColumns: Int32Array
  /** For each place in the order, the entries of the pattern that lie in its columns, on or below the diagonal. */
  readonly entries: Lists
  readonly panels: readonly Panel[]
  readonly rows: Int32Array
}

/** `starts` has the first column of each place in the order. */
const layOut = (supernodes: readonly Supernode[], starts: Int32Array): Pick<Analysis, 'panels' | 'rows' | 'fill'> => {
  const heights = Int32Array.from(supernodes, ({ first, end, below }) =>
    below.reduce((sum, rank) => sum + starts[rank + 1]! - starts[rank]!, starts[end]! - starts[first]!),
  )
  const rows = new Int32Array(heights.reduce((sum, height) => sum + height, 0))
  const panels: Panel[] = []
  let [fill, listed] = [0, 0]
  const list = (from: number, to: number): void => {
    for (let row = starts[from]!; row < starts[to]!; row++) rows[listed++] = row
  }
  supernodes.forEach(({ first, end, below }, i) => {
    const columns = starts[end]! - starts[first]!
    for (let done = 0; done < columns; done += PANEL_WIDTH) {
      const [width, height] = [Math.min(PANEL_WIDTH, columns - done), heights[i]! - done]
      panels.push({ first: starts[first]! + done, width, height, at: fill, rowsAt: listed + done })
      fill += width * height
    }
    list(first, end)
    for (const rank of below) list(rank, rank + 1)
  })
  return { panels, rows, fill }
}

/** A column of n numbers takes about n² operations, and this is the sum of the squares up to n. */
const flopsUpTo = (n: number): number => (n * (n + 1) * (2 * n + 1)) / 6

/**
 * Plans the factorisation of every matrix with this pattern. It takes no memory of the factor's size. The `order` of an
 * earlier analysis of the same graph spares the search for one.
 */
export const analyse = (pattern: BlockPattern, known?: Int32Array): Analysis => {
  const { sizes, rows, columns } = pattern
  const neighbours = neighboursOf(pattern)
  const order = postorder(neighbours, known ?? fillReducingOrder(sizes, neighbours))
  const [ranks, starts] = [ranksOf(order), startsOf(order.map((block) => sizes[block]!))]
  const layout = layOut(supernodesOf(neighbours, order), starts)
  const earlier = rows.map((row, entry) => Math.min(ranks[row]!, ranks[columns[entry]!]!))
  return {
    ...layout,
    pattern,
    size: starts[order.length]!,
    flops: layout.panels.reduce((sum, { width, height }) => sum + flopsUpTo(height) - flopsUpTo(height - width), 0),
    order,
    firstColumns: ranks.map((rank) => starts[rank]!),
    entries: groupIndices(earlier, order.length),
  }
}
