// Where each entry of a matrix goes in the panels of its factor. That is worked out once, and used at every factorisation.
import type { Analysis, Panel } from './analysis.js'
import { type Lists, offsetsOf } from './pattern.js'

/**
 * A piece is the part of an entry that lies in a panel. Its numbers are where it starts in the factor and among the
 * values, its rows and its columns, how many of those columns its first row has before it crosses the diagonal, and the
 * strides of the values down and across. An entry from above the diagonal is transposed by those strides.
 */
const PIECE = 7

/** For each panel, the numbers of its pieces. */
export const piecesOf = (
  { pattern, size, firstColumns, entries, panels, rows }: Analysis,
  ranks: Int32Array,
): Lists => {
  const firstOf = ({ first }: Panel): number => entries.starts[ranks[first]!]!
  const endOf = ({ first, width }: Panel): number => entries.starts[ranks[first + width - 1]! + 1]!
  const starts = new Int32Array(panels.length + 1)
  panels.forEach((panel, i) => (starts[i + 1] = starts[i]! + PIECE * (endOf(panel) - firstOf(panel))))
  const [items, places, offsets] = [new Int32Array(starts[panels.length]!), new Int32Array(size), offsetsOf(pattern)]
  let next = 0
  for (const panel of panels) {
    const { first, width, height, at, rowsAt } = panel
    for (let i = 0; i < height; i++) places[rows[rowsAt + i]!] = i
    for (let k = firstOf(panel), end = endOf(panel); k < end; k++) {
      const entry = entries.items[k]!
      const isBelow = firstColumns[pattern.rows[entry]!]! >= firstColumns[pattern.columns[entry]!]!
      const rowBlock = (isBelow ? pattern.rows : pattern.columns)[entry]!
      const columnBlock = (isBelow ? pattern.columns : pattern.rows)[entry]!
      const top = Math.max(firstColumns[rowBlock]!, first)
      const left = Math.max(firstColumns[columnBlock]!, first)
      const down = isBelow ? pattern.sizes[columnBlock]! : 1
      const across = isBelow ? 1 : pattern.sizes[rowBlock]!
      items[next++] = at + places[top]! * width + left - first
      items[next++] =
        offsets[entry]! + (top - firstColumns[rowBlock]!) * down + (left - firstColumns[columnBlock]!) * across
      items[next++] = firstColumns[rowBlock]! + pattern.sizes[rowBlock]! - top
      items[next++] = Math.min(firstColumns[columnBlock]! + pattern.sizes[columnBlock]!, first + width) - left
      items[next++] = top - left + 1
      items[next++] = down
      items[next++] = across
    }
  }
  return { starts, items }
}

/** Adds the pieces of the panel at `index`, which is so wide. */
// prettier-ignore
export const addPieces = ({ starts, items }: Lists, index: number, width: number, values: Float64Array, numbers: Float64Array): void => {
  for (let at = starts[index]!, last = starts[index + 1]!; at < last; at += PIECE) {
    const rows = items[at + 2]!, columns = items[at + 3]!, lead = items[at + 4]!, down = items[at + 5]!, across = items[at + 6]!
    // `| 0` spares a check for overflow at each index.
    for (let i = 0, row = items[at]!, source = items[at + 1]!; i < rows; i++, row = (row + width) | 0, source = (source + down) | 0) {
      const end = (row + Math.min(columns, lead + i)) | 0
      for (let to = row, from = source; to < end; to = (to + 1) | 0, from = (from + across) | 0) numbers[to]! += values[from]!
    }
  }
}
