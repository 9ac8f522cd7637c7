// How well a model fits its observations, in classes that each have a colour.
import { meansOfPoints, measure } from '../formats/check/errors.js'
import { UNMATCHED } from '../formats/model/tracks.js'
import type { CameraFile } from '../formats/model/types.js'
import { inRuns, type Work } from './slices.js'

/** In pixels. NaN stands for none, and Infinity for an observation that its camera cannot project, or a camera with most so. */
export interface Errors {
  readonly observations: Float64Array
  readonly cameras: readonly number[]
  readonly points: Float64Array
  /** How many observations are in each class. */
  readonly counts: readonly number[]
}

/** The same for every model, so that a colour always means the same. */
export const LIMITS = [0.25, 0.5, 1, 2, 4]

export const CLASS_NAMES: readonly string[] = [
  ...LIMITS.map((limit) => `under ${limit} px`),
  `${LIMITS.at(-1)!} px or more`,
]

/** −1 for no error. */
export const classOf = (error: number): number => {
  let found = 0
  while (found < LIMITS.length && error >= LIMITS[found]!) found++
  return Number.isNaN(error) ? -1 : found
}

export const colourOfClass = (found: number): string => (found < 0 ? 'muted' : `error-${found}`)

export function* errorsOf(file: CameraFile): Work<Errors | undefined> {
  const all = file.observations
  if (!all) return undefined
  const [observations, counts] = [new Float64Array(all.points.length), CLASS_NAMES.map(() => 0)]
  const cameras = yield* inRuns(file.cameras.length, 50, (start, end) => {
    const { totals } = measure(
      { ...file, cameras: file.cameras.slice(start, end) },
      { ...all, starts: all.starts.subarray(start) },
      observations,
    )
    for (let row = all.starts[start]!; row < all.starts[end]!; row++) {
      if (all.points[row] === UNMATCHED) continue
      if (Number.isNaN(observations[row])) observations[row] = Infinity
      counts[classOf(observations[row]!)]!++
    }
    return totals.map(({ sum, count, unprojected }) => (unprojected > count ? Infinity : sum / count))
  })
  return counts.some(Boolean)
    ? { observations, counts, cameras: cameras.flat(), points: meansOfPoints(all, observations) }
    : undefined
}
