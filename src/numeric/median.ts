type Numbers = Float64Array | Float32Array | readonly number[]

/** Of more values than this, a sample first shows where the median lies. */
const MANY = 16_384

const middleOf = (sorted: Numbers, total: number, skipped: number): number =>
  (sorted[Math.floor((total - 1) / 2) - skipped]! + sorted[Math.floor(total / 2) - skipped]!) / 2

const sortedNumbers = (values: Numbers): Numbers => new Float64Array(values).filter((x) => !Number.isNaN(x)).sort()

/** NaN unless the median lies from `low` to `high`. */
const medianWithin = (values: Numbers, low: number, high: number): number => {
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
  return middleOf(Float64Array.from(near).sort(), total, below)
}

/** The median of the values that are not NaN, or NaN if there are none. Of many, only those near it are sorted. */
export const median = (values: Numbers): number => {
  if (values.length > MANY) {
    const length = Math.min(Math.floor(values.length / 16), 65_536)
    const step = values.length / length
    const sample = sortedNumbers(Float64Array.from({ length }, (_, i) => values[Math.floor(i * step)]!))
    const at = (share: number): number => sample[Math.floor(share * sample.length)]!
    // Eight standard deviations of the place of a sample's median among all the values.
    const margin = 4 / Math.sqrt(length)
    const [low, high] = [at(0.5 - margin), at(0.5 + margin)]
    const found = medianWithin(values, low, high)
    if (!Number.isNaN(found)) return found
  }
  const sorted = sortedNumbers(values)
  return middleOf(sorted, sorted.length, 0)
}
