// Which blocks of a sparse symmetric matrix are there, and the graph that they make.

/**
 * A symmetric matrix as a list of blocks, in any order and in either triangle. A pair that is listed twice is summed.
 * Each block lies row by row in an array of values, and of one on the diagonal only the lower triangle is read.
 */
export interface BlockPattern {
  /** How many unknowns each block has. A vector holds the blocks one after another. */
  readonly sizes: Int32Array
  /** For each entry, the block of its rows and the block of its columns. */
  readonly rows: Int32Array
  readonly columns: Int32Array
  /** Where each entry starts among the values. Unless given, they follow one another. */
  readonly offsets?: ArrayLike<number>
}

/** A full matrix, row by row. */
export const densePattern = (size: number): BlockPattern => ({
  sizes: Int32Array.of(size),
  rows: Int32Array.of(0),
  columns: Int32Array.of(0),
})

/** Lists that lie end to end. List `i` is `items` from `starts[i]` up to `starts[i + 1]`. */
export interface Lists {
  readonly starts: Int32Array
  readonly items: Int32Array
}

/** Where each of these lengths starts when they are laid end to end, and then their sum. */
export const startsOf = (lengths: Int32Array): Int32Array => {
  const starts = new Int32Array(lengths.length + 1)
  for (let i = 0; i < lengths.length; i++) starts[i + 1] = starts[i]! + lengths[i]!
  return starts
}

/** For each key below `count`, the indices at which it occurs, ascending. */
export const groupIndices = (keys: Int32Array, count: number): Lists => {
  const lengths = new Int32Array(count)
  for (let i = 0; i < keys.length; i++) lengths[keys[i]!]!++
  const starts = startsOf(lengths)
  const [next, items] = [starts.slice(), new Int32Array(keys.length)]
  for (let i = 0; i < keys.length; i++) items[next[keys[i]!]!++] = i
  return { starts, items }
}

/** For each block, the other blocks that it shares an entry with, ascending and each once. */
export const neighboursOf = ({ sizes, rows, columns }: BlockPattern): Lists => {
  const ends = new Int32Array(2 * rows.length)
  ends.set(rows)
  ends.set(columns, rows.length)
  const { starts, items: byBlock } = groupIndices(ends, sizes.length)
  const [next, items] = [starts.slice(), new Int32Array(ends.length)]
  // Each block in turn adds itself to the lists of its neighbours, which therefore come out sorted.
  for (let at = 0; at < ends.length; at++) {
    const end = byBlock[at]!
    const block = ends[end]!
    const other = ends[end < rows.length ? end + rows.length : end - rows.length]!
    if (other !== block && (next[other] === starts[other] || items[next[other]! - 1] !== block))
      items[next[other]!++] = block
  }
  const packed = startsOf(sizes.map((_, block) => next[block]! - starts[block]!))
  for (let block = 0; block < sizes.length; block++) items.copyWithin(packed[block]!, starts[block]!, next[block])
  return { starts: packed, items }
}

/** Where each entry starts among the values. */
export const offsetsOf = ({ sizes, rows, columns, offsets }: BlockPattern): ArrayLike<number> =>
  offsets ?? startsOf(rows.map((row, entry) => sizes[row]! * sizes[columns[entry]!]!))
