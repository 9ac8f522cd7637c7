type Numbers = Float64Array | Float32Array | readonly number[]

/** Of more values than this, a sample first shows where the median lies. */
const MANY = 16_384

const sortedNumbers = (values: Numbers): Numbers => new Float64Array(values).filter((x) => !Number.isNaN(x)).sort()

/** The values from `low` to `high`, the count of those below, and that of all but NaN. */
const within = (values: Numbers, low: number, high: number): { near: number[]; below: number; total: number } => {
  const near: number[] = []
  let below = 0
  let total = 0
  for (let i = 0; i < values.length; i++) {
    const x = values[i]!
    // Arithmetic in place of branches, which would be guessed wrong half of the time.
    total += Number(x === x)
    below += Number(x < low)
    if (Number(x >= low) & Number(x <= high)) near.push(x)
  }
  return { near, below, total }
}

/** The value at a rank, which may be a half and depends on how many are not NaN. About `share` of them lie below it. */
const valueAt = (values: Numbers, share: number, rankAmong: (total: number) => number): number => {
  if (values.length > MANY) {
    const length = Math.min(Math.floor(values.length / 16), 65_536)
    const step = values.length / length
    const sample = sortedNumbers(Float64Array.from({ length }, (_, i) => values[Math.floor(i * step)]!))
    const at = (share: number): number | undefined => sample[Math.floor(share * sample.length)]
    // Eight standard deviations of the place of a sample's median among all the values.
    const margin = 4 / Math.sqrt(length)
    const { near, below, total } = within(values, at(share - margin) ?? -Infinity, at(share + margin) ?? Infinity)
    const rank = rankAmong(total) - below
    if (rank >= 0 && rank <= near.length - 1 && near.length < values.length / 2)
      return valueAt(near, rank / near.length, () => rank)
  }
  const sorted = sortedNumbers(values)
  const rank = rankAmong(sorted.length)
  return (sorted[Math.floor(rank)]! + sorted[Math.ceil(rank)]!) / 2
}

/** The median of the values that are not NaN, or NaN if there are none. Of many, only those near it are sorted. */
export const median = (values: Numbers): number => valueAt(values, 0.5, (total) => (total - 1) / 2)
