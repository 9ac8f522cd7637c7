// The factorisation A = L·Lᵀ of a block-sparse matrix, in the order that its analysis chose.
//
//   ┌───┐
//   │ ╲ │              Panels are made from left to right. Each is filled from the matrix, takes an update A·Bᵀ from
//   ├───┤ ┌───┐        every earlier panel that has rows among its columns, and is then factored as a dense matrix.
//   │ B │ │ ╲ │        B is those rows, and A is B with all the rows below it. A finished panel waits in the list of
//   ├───┤ ├───┤        the next panel that it must update (Ng and Peyton, 1993).
//   │   │ │   │
//   └───┘ └───┘
import type { Matrix } from '../dense.js'
import type { Analysis, Panel } from './analysis.js'
import { addPieces, piecesOf } from './assembly.js'
import { type PanelKernels, type Panels, plainPanels, STRIP } from './panels.js'
import { type Lists, startsOf } from './pattern.js'

/** The memory of a factor. Vectors and blocks are in the order of the pattern. The rest use the last `factor`. */
export interface Cholesky {
  /**
   * Factors the matrix with these values, and with `damping` added to its diagonal. If that is not positive definite
   * within rounding, it gives the block at which this showed.
   */
  readonly factor: (values: Float64Array, damping?: Float64Array) => number | undefined
  /** Writes the x of A·x = `right` into `out`, which may be `right`. */
  readonly solve: (right: Float64Array, out: Float64Array) => void
  /** The rows and columns of A⁻¹ that belong to these blocks. Each costs less than half a `solve`. */
  readonly inverseBlock: (blocks: readonly number[]) => Matrix
}

/** A pivot that is a smaller part than this of the number that it started as is only rounding. */
const LEAST_PIVOT = 16 * Number.EPSILON

/** Below this many flops, plain loops are done before kernels have their memory. */
const LEAST_KERNEL_FLOPS = 1e5

/** `numbers` holds the factor and then one vector, and `indices` the place of each row and then the lists of rows. */
interface Factor extends Omit<Analysis, 'flops' | 'entries'> {
  readonly loops: Panels
  readonly pieces: Lists
  /** For each column: its unknown, the place of its block in the order, and its panel. */
  readonly unknowns: Int32Array
  readonly ranks: Int32Array
  readonly owners: Int32Array
  /** For each panel: the first that waits to update it, the next in the list that it waits in, and its rows that are used. */
  readonly waiting: Int32Array
  readonly nextWaiting: Int32Array
  readonly used: Int32Array
}

const allocate = (analysis: Analysis, kernels: PanelKernels | undefined): Factor => {
  const { pattern, size, fill, flops, order, firstColumns, panels, rows } = analysis
  const lengths = [fill + size, size + rows.length] as const
  const loops = (flops < LEAST_KERNEL_FLOPS ? undefined : kernels?.(...lengths)) ?? plainPanels(...lengths)
  loops.indices.set(rows, size)
  const [unknowns, ranks, owners] = [new Int32Array(size), new Int32Array(size), new Int32Array(size)]
  const starts = startsOf(pattern.sizes)
  order.forEach((block, rank) => {
    for (let k = 0; k < pattern.sizes[block]!; k++) {
      unknowns[firstColumns[block]! + k] = starts[block]! + k
      ranks[firstColumns[block]! + k] = rank
    }
  })
  panels.forEach(({ first, width }, i) => owners.fill(i, first, first + width))
  const perPanel = (): Int32Array => new Int32Array(panels.length)
  const [waiting, nextWaiting, used] = [perPanel(), perPanel(), perPanel()]
  const pieces = piecesOf(analysis, ranks)
  // Named one by one, since a spread would give each factor a shape of its own, and slow every loop that reads it.
  return {
    pattern,
    size,
    fill,
    order,
    firstColumns,
    panels,
    rows,
    loops,
    pieces,
    unknowns,
    ranks,
    owners,
    waiting,
    nextWaiting,
    used,
  }
}

/** Fills a panel from the matrix, and keeps its diagonal in the vector to judge the pivots by. */
const assemble = (factor: Factor, index: number, values: Float64Array, damping: Float64Array | undefined): void => {
  const { first, width, height, at, rowsAt } = factor.panels[index]!
  const { pieces, rows, unknowns, fill } = factor
  const { numbers, indices } = factor.loops
  for (let i = 0; i < height; i++) indices[rows[rowsAt + i]!] = i
  numbers.fill(0, at, at + width * height)
  addPieces(pieces, index, width, values, numbers)
  for (let j = 0; j < width; j++) {
    if (damping) numbers[at + j * width + j]! += damping[unknowns[first + j]!]!
    numbers[fill + first + j] = numbers[at + j * width + j]!
  }
}

/** Puts a panel in the list of the one that owns its first row after the `used` ones. */
const wait = (factor: Factor, index: number, used: number): void => {
  const { height, rowsAt } = factor.panels[index]!
  if (used === height) return
  const owner = factor.owners[factor.rows[rowsAt + used]!]!
  factor.used[index] = used
  factor.nextWaiting[index] = factor.waiting[owner]!
  factor.waiting[owner] = index
}

const takeUpdates = (factor: Factor, index: number): void => {
  const { panels, rows, size, loops } = factor
  const target = panels[index]!
  for (let source = factor.waiting[index]!; source >= 0;) {
    const { width, height, at, rowsAt } = panels[source]!
    const from = factor.used[source]!
    let to = from + 1
    while (to < height && rows[rowsAt + to]! < target.first + target.width) to++
    loops.update(
      at + from * width,
      width,
      width,
      size + rowsAt + from,
      height - from,
      to - from,
      target.at,
      target.width,
    )
    const next = factor.nextWaiting[source]!
    wait(factor, source, to)
    source = next
  }
}

/** Factors a panel that has all its updates. Gives the first column whose pivot is lost, or -1. */
const factorPanel = ({ loops, size, fill }: Factor, { first, width, height, at, rowsAt }: Panel): number => {
  for (let j = 0; j < width; j += STRIP) {
    const count = Math.min(STRIP, width - j)
    if (j > 0) loops.update(at + j * width, width, j, size + rowsAt + j, height - j, count, at, width)
    loops.divide(at + j * width + j, width, height - j, count)
  }
  for (let j = 0; j < width; j++) {
    const root = loops.numbers[at + j * width + j]!
    if (!(root * root > LEAST_PIVOT * loops.numbers[fill + first + j]!)) return first + j
  }
  return -1
}

const factorAll = (factor: Factor, values: Float64Array, damping: Float64Array | undefined): number | undefined => {
  factor.waiting.fill(-1)
  for (let index = 0; index < factor.panels.length; index++) {
    const panel = factor.panels[index]!
    assemble(factor, index, values, damping)
    takeUpdates(factor, index)
    const lost = factorPanel(factor, panel)
    if (lost >= 0) return factor.order[factor.ranks[lost]!]
    wait(factor, index, panel.width)
  }
  return undefined
}

const solve = ({ loops, panels, unknowns, size, fill }: Factor, right: Float64Array, out: Float64Array): void => {
  const { numbers, forward, backward } = loops
  for (let column = 0; column < size; column++) numbers[fill + column] = right[unknowns[column]!]!
  for (const { at, width, rowsAt, height } of panels) forward(at, width, size + rowsAt, height, fill)
  for (let index = panels.length - 1; index >= 0; index--) {
    const { at, width, rowsAt, height } = panels[index]!
    backward(at, width, size + rowsAt, height, fill)
  }
  for (let column = 0; column < size; column++) out[unknowns[column]!] = numbers[fill + column]!
}

/** A column of L⁻¹. Only the panels from its own up to the root of the elimination tree add to it. */
const inverseColumn = ({ loops, panels, owners, rows, size, fill }: Factor, column: number): Float64Array => {
  loops.numbers.fill(0, fill)[fill + column] = 1
  for (let next = column; ;) {
    const { at, width, rowsAt, height } = panels[owners[next]!]!
    loops.forward(at, width, size + rowsAt, height, fill)
    if (height === width) return loops.numbers.slice(fill)
    next = rows[rowsAt + width]!
  }
}

// Not the `dot` of dense.ts, which would slow down for all its callers once it had seen a typed array.
const dotOf = (a: Float64Array, b: Float64Array): number => {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!
  return sum
}

const inverseBlock = (factor: Factor, blocks: readonly number[]): Matrix => {
  const columns = blocks.flatMap((block) =>
    Array.from({ length: factor.pattern.sizes[block]! }, (_, k) =>
      inverseColumn(factor, factor.firstColumns[block]! + k),
    ),
  )
  return columns.map((a) => columns.map((b) => dotOf(a, b)))
}

/** Takes the memory for the factor of any matrix with the pattern that was analysed. */
export const createCholesky = (analysis: Analysis, kernels?: PanelKernels): Cholesky => {
  const factor = allocate(analysis, kernels)
  return {
    factor: (values, damping) => factorAll(factor, values, damping),
    solve: (right, out) => {
      solve(factor, right, out)
    },
    inverseBlock: (blocks) => inverseBlock(factor, blocks),
  }
}
