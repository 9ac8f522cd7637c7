// Where the marks of one point meet, though some may be wrong.
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Model } from '../../camera/model.js'
import { modelOf } from '../../camera/modelOf.js'
import { shortened, triangulateAmong, type Triangulation } from '../../camera/triangulation.js'
import { spaced } from '../../numeric/spacing.js'
import type { Mark, Observations } from './reconstruction.js'
import { pixelOf, type Tracks } from './tracks.js'
import type { NamedCamera } from './types.js'

/** The point that some marks show, and those of them that it was found without. */
export interface Meeting extends Triangulation {
  readonly strays: readonly Mark[]
}

/** A file's cameras, made ready for many marks. */
export interface Sightings {
  readonly modelAt: (camera: number) => Model
  /** The pixels from a mark to the projection of a position, or Infinity if its camera does not see that. */
  readonly missOf: (position: Vec3, mark: Mark) => number
  /** Undefined unless most of the marks, and at least two, meet where their cameras can see. */
  readonly meetingOf: (marks: readonly Mark[]) => Meeting | undefined
}

/** A stray is off by more pixels than this, and by this many times as much as most of the other marks are. */
const STRAY = 8

/** The pairs of so many marks are enough to find two good ones. */
const MOST_PAIRED = 6

/** The observations of a point, as marks. */
export const marksOf = (observations: Observations, { starts, rows, cameras }: Tracks, point: number): Mark[] => {
  const marks: Mark[] = []
  for (let i = starts[point]!; i < starts[point + 1]!; i++)
    marks.push({ camera: cameras[i]!, pixel: pixelOf(observations, rows[i]!) })
  return marks
}

export const sightingsIn = (named: readonly NamedCamera[]): Sightings => {
  const cameras = named.map(({ camera }) => camera)
  const models = new Array<Model | undefined>(cameras.length)
  const modelAt = (camera: number): Model => (models[camera] ??= modelOf(cameras[camera]!))
  const triangulate = triangulateAmong(cameras)

  const missOf: Sightings['missOf'] = (position, { camera, pixel }) => {
    const projected = modelAt(camera).project(position)
    const miss = projected ? Vec2.length(shortened(cameras[camera]!, Vec2.subtract(pixel, projected))) : NaN
    return Number.isNaN(miss) ? Infinity : miss
  }

  const meet = (marks: readonly Mark[]): Triangulation | undefined =>
    triangulate(
      marks.map(({ camera }) => camera),
      marks.map(({ pixel }) => pixel),
    )

  /** Those that agree with the pair that fits most of the marks best. */
  const agreeingAmong = (marks: readonly Mark[]): readonly Mark[] => {
    const some = spaced(marks, MOST_PAIRED)
    let [least, agreeing]: [number, readonly Mark[]] = [Infinity, []]
    for (const pair of some.flatMap((one, i) => some.slice(0, i).map((other) => [one, other]))) {
      const point = meet(pair)?.point
      if (!point) continue
      const misses = marks.map((mark) => missOf(point, mark))
      const usual = misses.toSorted((a, b) => a - b)[marks.length >> 1]!
      if (usual < least) [least, agreeing] = [usual, marks.filter((_, i) => misses[i]! <= STRAY * Math.max(1, usual))]
    }
    return agreeing
  }

  const meetingOf: Sightings['meetingOf'] = (marks) => {
    const ofAll = meet(marks)
    // One stray among n marks leaves a residual of about its error over the root of n.
    const isClean = marks.length < 3 || (ofAll && ofAll.residual * Math.sqrt(marks.length) < STRAY / 2)
    const kept = isClean ? marks : agreeingAmong(marks)
    const met = kept.length === marks.length ? ofAll : meet(kept)
    return met && { point: met.point, residual: met.residual, strays: marks.filter((mark) => !kept.includes(mark)) }
  }

  return { modelAt, missOf, meetingOf }
}
