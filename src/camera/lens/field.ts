// How far from the centre `r · N(r²) / D(r²)` keeps growing. Calibrations of a rational lens often find an N and a D
// that nearly share a root inside the image. The curve is then smooth but for a spike a few pixels wide, which is
// bridged, since the lens has no such thing. All radii here are squared.
import { positiveRoots, trimmed, valueAt } from '../../numeric/roots.js'

/** Between `from` and `to`, N / D is replaced by the straight line that joins its values there. */
export interface Bridge {
  readonly from: number
  readonly to: number
  /** The value at `from`, and its growth for each unit. */
  readonly factor: number
  readonly rate: number
}

export interface Field {
  readonly bridges: readonly Bridge[]
  /** Where the radius stops growing or meets a pole for good. Infinity if it does neither. */
  readonly fold: number
}

/** The least and the most of its own radius by which a bridge reaches to either side. */
const [NARROWEST, WIDEST] = [1e-7, 0.25]

/** How much the slope may change along a bridge and at its ends. A stricter bound would replace more of the curve. */
const MOST_BEND = 8

/** One for each root that D can have. */
export const MOST_BRIDGES = 3

export const fieldOf = (radial: readonly number[], rational: readonly number[]): Field => {
  const above = [1, ...radial]
  const below = [1, ...rational]
  // The derivative by r, times D²: each pair of terms nᵢ·r²ⁱ and dⱼ·r²ʲ gives (1 + 2i − 2j)·nᵢ·dⱼ·r²⁽ⁱ⁺ʲ⁾.
  const growth = [...above, ...rational].map((_, power) =>
    below.reduce((sum, d, j) => sum + (1 + 2 * power - 4 * j) * (above[power - j] ?? 0) * d, 0),
  )
  const factorAt = (s: number): number => valueAt(above, s) / valueAt(below, s)
  const bridgeOver = (trouble: number, start: number): Bridge | undefined => {
    for (let reach = NARROWEST; reach <= WIDEST; reach *= 1.25) {
      const [from, to] = [trouble * (1 - reach), trouble * (1 + reach)]
      const [factor, end] = [factorAt(from), factorAt(to)]
      const rate = (end - factor) / (to - from)
      const outside = [from, to].map((s) => valueAt(growth, s) / valueAt(below, s) ** 2)
      const slopes = [...outside, factor + 2 * from * rate, end + 2 * to * rate]
      const isSmooth = MOST_BEND * Math.min(...slopes) > Math.max(...slopes) && Math.min(factor, end, ...slopes) > 0
      if (isSmooth && from > start) return { from, to, factor, rate }
    }
    return undefined
  }
  const troubles = [growth, below].flatMap((polynomial) => positiveRoots(trimmed(polynomial))).sort((a, b) => a - b)
  const bridges: Bridge[] = []
  for (const trouble of troubles) {
    const start = bridges.at(-1)?.to ?? 0
    if (trouble < start) continue
    // A spike is a pole between two folds, or a pole alone, and is best bridged from its middle.
    const near = troubles.filter((other) => other >= trouble && other < trouble * (1 + WIDEST))
    const middles = rational.some((d) => d !== 0) ? near.map((last) => (trouble + last) / 2) : []
    const bridge = middles
      .flatMap((middle) => bridgeOver(middle, start) ?? [])
      .filter(({ from, to }) => from < trouble && to > trouble)
      .sort((a, b) => a.to - a.from - (b.to - b.from))[0]
    if (!bridge || bridges.length === MOST_BRIDGES) return { bridges, fold: trouble }
    bridges.push(bridge)
  }
  return { bridges, fold: Infinity }
}
