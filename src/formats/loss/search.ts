// The largest value of a function over an image: a grid, the rim of what a lens sees, then a climb from the worst points.
import * as Vec2 from '../../algebra/Vec2.js'

/** A shift of up to this many pixels is rounding, not a loss. */
export const NEGLIGIBLE = 1e-6

/** The shift of a pixel that shows nothing, such as one beyond the fold of a lens. */
export const UNSEEN = -1

/** How hard to look. */
export interface Effort {
  /** Along each side of the grid. */
  readonly cells: number
  /** From how many of the worst points to climb. */
  readonly climbs: number
}

/** Comes within a few percent of the largest shift. */
export const THOROUGH: Effort = { cells: 10, climbs: 3 }

/** Takes a tenth of the time, and is enough to rank cameras by. */
export const ROUGH: Effort = { cells: 4, climbs: 0 }

const CLIMB_HALVINGS = 8
/** Down to one pixel in a large image. */
const RIM_HALVINGS = 12
const STEPS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y): Vec2.Vec2[] => (x === 0 && y === 0 ? [] : [[x, y]])))

interface Sample {
  /** From 0 to 1 across the image. */
  readonly at: Vec2.Vec2
  readonly shift: number
}

type Sampler = (at: Vec2.Vec2) => Sample

const isSeen = ({ shift }: Sample): boolean => shift !== UNSEEN

const byShift = (a: Sample, b: Sample): number => b.shift - a.shift || 0

const climb = (sample: Sampler, start: Sample, cells: number): number => {
  let best = start
  for (let halving = 1; halving <= CLIMB_HALVINGS; halving++) {
    const length = 1 / cells / 2 ** halving
    const { at } = best
    for (const step of STEPS) {
      const next = Vec2.add(at, Vec2.scale(length)(step))
      const candidate = next.every((x) => x >= 0 && x <= 1) ? sample(next) : best
      if (candidate.shift > best.shift) best = candidate
    }
  }
  return best.shift
}

/** The worst sample met while closing in on the rim, from a point that is seen toward one that is not. */
const towardRim = (sample: Sampler, from: Sample, unseen: Vec2.Vec2): Sample => {
  let [worst, inside, outside] = [from, from.at, unseen]
  for (let halving = 0; halving < RIM_HALVINGS; halving++) {
    const middle = sample(Vec2.lerp(inside, outside, 0.5))
    if (isSeen(middle)) inside = middle.at
    else outside = middle.at
    if (middle.shift > worst.shift) worst = middle
  }
  return worst
}

/** Samples along the rim of what is seen, where that cuts the image. The worst shift is usually there. */
const rimOf = (sample: Sampler, grid: readonly Sample[]): readonly Sample[] => {
  const beyond = grid.filter((point) => !isSeen(point) && point.at.some((x) => x === 0 || x === 1))
  const seen = grid.filter(isSeen)
  if (beyond.length === 0 || seen.length === 0) return []
  const middle = sample(Vec2.scale(1 / seen.length)(seen.map(({ at }) => at).reduce(Vec2.add)))
  return beyond.map(({ at }) => towardRim(sample, middle, at))
}

/** The largest shift between two corners of an image, or 0 if nothing is seen. */
export const worstOver = (
  { cells, climbs }: Effort,
  [from, to]: readonly [Vec2.Vec2, Vec2.Vec2],
  shiftAt: (pixel: Vec2.Vec2) => number,
): number => {
  const extent = Vec2.subtract(to, from)
  const sample: Sampler = (at) => ({ at, shift: shiftAt(Vec2.add(from, Vec2.multiply(at, extent))) })
  const samples: Sample[] = []
  for (let y = 0; y <= cells; y++) for (let x = 0; x <= cells; x++) samples.push(sample([x / cells, y / cells]))
  if (!samples.every(isSeen)) samples.push(...rimOf(sample, samples))
  const shift = samples.reduce((worst, one) => Math.max(worst, one.shift), 0)
  if (climbs === 0 || shift < NEGLIGIBLE / 10 || shift === Infinity) return shift
  const starts = samples.sort(byShift).slice(0, climbs)
  return Math.max(shift, ...starts.map((start) => climb(sample, start, cells)))
}
