// Whether two files hold the same points. Either may have fewer of them, or another order.
import { tripleAt } from '../algebra/triples.js'
import * as Vec3 from '../algebra/Vec3.js'
import { spacedIndices } from '../numeric/spacing.js'
import type { Work } from './slices.js'
import { quantile } from './statistics.js'

export interface Likeness {
  /** `'alike'` is for other points on the same surfaces, as those of a sparse and a dense cloud. */
  readonly kind: 'same' | 'alike' | 'apart'
  /** The median distance from a point of the smaller cloud that is not in the larger, to the nearest that is. */
  readonly gap: number
}

const SAMPLES = 100

/** As shares of a point's distance from the viewpoint. The first allows for float32, and for six digits of text. */
const [SAME, ALIKE] = [1e-4, 0.02]

/** How many of a cloud's own spacings another sampling of its surfaces may lie from it. */
const SPACINGS = 3

const samplesOf = (positions: Float64Array): Vec3.Vec3[] =>
  spacedIndices(positions.length / 3, SAMPLES).map((i) => tripleAt(positions, i))

const nearestIn = (positions: Float64Array, [x, y, z]: Vec3.Vec3, skipsItself: boolean): number => {
  let least = Infinity
  for (let at = 0; at < positions.length; at += 3) {
    const square = (positions[at]! - x) ** 2 + (positions[at + 1]! - y) ** 2 + (positions[at + 2]! - z) ** 2
    if (square < least && (square > 0 || !skipsItself)) least = square
  }
  return Math.sqrt(least)
}

function* gapsTo(positions: Float64Array, points: readonly Vec3.Vec3[], skipsItself: boolean): Work<number[]> {
  const gaps: number[] = []
  for (const point of points) {
    gaps.push(nearestIn(positions, point, skipsItself))
    yield
  }
  return gaps
}

/** Seeks a sample of the smaller cloud in the larger. Neither may be empty. */
export function* likenessOf(a: Float64Array, b: Float64Array, viewpoint: Vec3.Vec3): Work<Likeness> {
  const [smaller, larger] = a.length < b.length ? [a, b] : [b, a]
  const samples = samplesOf(smaller)
  const reaches = samples.map((point) => Vec3.distance(point, viewpoint))
  const misses = (yield* gapsTo(larger, samples, false)).filter((gap, i) => gap > SAME * reaches[i]!)
  const gap = quantile(misses, 0.5)
  if (misses.length === 0) return { kind: 'same', gap }
  const spacing = quantile(yield* gapsTo(larger, samplesOf(larger), true), 0.5)
  return { kind: gap <= Math.min(SPACINGS * spacing, ALIKE * quantile(reaches, 0.5)) ? 'alike' : 'apart', gap }
}
