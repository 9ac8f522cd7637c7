import { haveSameNumbers } from '../../../numeric/indexed.js'
import { count } from '../../../text/wording.js'
import type { Observations } from '../reconstruction.js'
import { countMatched, featureOf, signed, tracksOf, UNMATCHED } from '../tracks.js'
import type { CameraFile, Loss } from '../types.js'
import { dropped, joinRows, pickRows, same, type Part, type PartEdits } from './part.js'

const ofRows = (observations: Observations, starts: Uint32Array, rows: Uint32Array): Observations => {
  const { pixels, points, pointCount, features, ranks } = observations
  return {
    starts,
    pixels: pickRows(pixels, rows, 2),
    points: pickRows(points, rows),
    pointCount,
    ...(features && { features: pickRows(features, rows) }),
    ...(ranks && { ranks: pickRows(ranks, rows) }),
  }
}

const ofCameras = (observations: Observations, cameras: readonly number[]): Observations => {
  const before = observations.starts
  if (cameras.length === before.length - 1 && cameras.every((camera, i) => camera === i)) return observations
  const starts = new Uint32Array(cameras.length + 1)
  cameras.forEach((camera, i) => (starts[i + 1] = starts[i]! + before[camera + 1]! - before[camera]!))
  const rows = new Uint32Array(starts[cameras.length]!)
  cameras.forEach((camera, i) => {
    for (let row = starts[i]!; row < starts[i + 1]!; row++) rows[row] = before[camera]! + row - starts[i]!
  })
  return ofRows(observations, starts, rows)
}

/** The observations of cameras that each have one of these lists of rows. A row keeps its number among the features. */
export const withRows = (observations: Observations, lists: readonly (readonly number[])[]): Observations => {
  const starts = new Uint32Array(lists.length + 1)
  lists.forEach((list, i) => (starts[i + 1] = starts[i]! + list.length))
  const rows = new Uint32Array(starts[lists.length]!)
  lists.forEach((list, i) => {
    rows.set(list, starts[i])
  })
  const { features, ...rest } = ofRows({ ...observations, features: featuresOf(observations) }, starts, rows)
  return haveSameNumbers(features!, featuresOf(rest)) ? rest : { ...rest, features }
}

/** The rows of a dropped point stay, unmatched, so that the others keep their numbers among the features. */
const ofPoints = (observations: Observations, kept: ArrayLike<number>): Observations => {
  const renumbered = new Uint32Array(observations.pointCount).fill(UNMATCHED)
  for (let i = 0; i < kept.length; i++) renumbered[kept[i]!] = i
  const points = observations.points.map((point) => (point === UNMATCHED ? point : renumbered[point]!))
  return { ...observations, points, pointCount: kept.length }
}

/** Those of a file, with no rows if it has none. */
export const observationsOf = ({ cameras, points, observations }: CameraFile): Observations =>
  observations ?? {
    starts: new Uint32Array(cameras.length + 1),
    pixels: new Float64Array(0),
    points: new Uint32Array(0),
    pointCount: (points?.positions.length ?? 0) / 3,
  }

/** The number of every row among the features of its image. */
export const featuresOf = ({ starts, points, features }: Observations): Uint32Array => {
  if (features) return features
  const counted = new Uint32Array(points.length)
  for (let camera = 0; camera + 1 < starts.length; camera++)
    for (let row = starts[camera]!; row < starts[camera + 1]!; row++) counted[row] = row - starts[camera]!
  return counted
}

/** Those of two files side by side. */
export const joinObservations = (a: Observations, b: Observations): Observations => {
  const ranksOf = ({ points, ranks }: Observations): Uint32Array => ranks ?? new Uint32Array(points.length)
  const starts = b.starts.slice(1).map((start) => start + a.points.length)
  const points = b.points.map((point) => (point === UNMATCHED ? point : point + a.pointCount))
  return {
    starts: joinRows(a.starts, starts),
    pixels: joinRows(a.pixels, b.pixels),
    points: joinRows(a.points, points),
    pointCount: a.pointCount + b.pointCount,
    ...((a.features ?? b.features) && { features: joinRows(featuresOf(a), featuresOf(b)) }),
    ...((a.ranks ?? b.ranks) && { ranks: joinRows(ranksOf(a), ranksOf(b)) }),
  }
}

const firstUnsound = (points: Int32Array, pixels: Float64Array, cloud: number): number => {
  for (let row = 0; row < points.length; row++)
    if (points[row]! >= cloud || points[row]! < -1 || (pixels[2 * row]! + pixels[2 * row + 1]!) * 0 !== 0) return row
  return -1
}

const faultOf = (observations: Observations, file: CameraFile): string | undefined => {
  const { starts, pixels, points, pointCount, features, ranks } = observations
  const cloud = (file.points?.positions.length ?? 0) / 3
  if (starts.length !== file.cameras.length + 1)
    return `the observations are of ${count(starts.length - 1, 'camera')}, but the file has ${file.cameras.length}`
  if (pointCount !== cloud) return `the observations are of ${count(pointCount, 'point')}, but the file has ${cloud}`
  const rows = points.length
  if ([pixels.length / 2, features?.length, ranks?.length].some((length = rows) => length !== rows))
    return 'the columns of the observations differ in length'
  if (starts[0] !== 0 || starts.at(-1) !== rows || starts.some((start, i) => i > 0 && start < starts[i - 1]!))
    return `the starts of the observations must rise from 0 to ${rows}`
  const row = firstUnsound(signed(points), pixels, cloud)
  if (row === -1) return undefined
  return Number.isFinite(pixels[2 * row]! + pixels[2 * row + 1]!)
    ? `observation ${row} is of point ${points[row]!}, but the file has ${count(cloud, 'point')}`
    : `observation ${row} has no finite pixel`
}

/** Printing and the change of a pixel's origin leave less than this. */
const ROUNDING = 1e-6

/** What differs between two sets of as many observations. Unless their rows are the same, they are paired by track. */
const changesBetween = (
  before: Observations,
  after: Observations,
  haveSameRows: boolean,
): { shift: number; renumbered: number } => {
  const changes = { shift: 0, renumbered: 0 }
  const compare = (camera: number, from: number, to: number): void => {
    const dx = before.pixels[2 * from]! - after.pixels[2 * to]!
    const dy = before.pixels[2 * from + 1]! - after.pixels[2 * to + 1]!
    changes.shift = Math.max(changes.shift, Math.sqrt(dx * dx + dy * dy))
    if (featureOf(before, camera, from) !== featureOf(after, camera, to)) changes.renumbered++
  }
  if (haveSameRows) {
    for (let camera = 0; camera + 1 < before.starts.length; camera++)
      for (let row = before.starts[camera]!; row < before.starts[camera + 1]!; row++) compare(camera, row, row)
  } else {
    const [a, b] = [tracksOf({ ...before, ranks: undefined }), tracksOf({ ...after, ranks: undefined })]
    a.cameras.forEach((camera, i) => {
      if (camera === b.cameras[i]) compare(camera, a.rows[i]!, b.rows[i]!)
      else changes.shift = Infinity
    })
  }
  return changes
}

const lostOf = (before: Observations, back: CameraFile): readonly Loss[] => {
  const after = back.observations
  const haveSameRows =
    !!after && haveSameNumbers(before.starts, after.starts) && haveSameNumbers(before.points, after.points)
  if (haveSameRows && before.features === after.features && haveSameNumbers(before.pixels, after.pixels)) return []
  const [matched, kept] = [countMatched(before), after ? countMatched(after) : 0]
  const unmatched = before.points.length - matched - ((after?.points.length ?? 0) - kept)
  const { shift = 0, renumbered = 0 } = after && kept === matched ? changesBetween(before, after, haveSameRows) : {}
  const all = `the ${count(matched, 'observation')}`
  return [
    ...dropped(back, matched - kept, kept === 0 ? all : `${matched - kept} of ${all}`),
    ...dropped(back, unmatched, `the ${count(unmatched, 'unmatched 2D point')}`),
    ...dropped(back, renumbered, `the feature numbers of ${count(renumbered, 'observation')}`),
    ...(shift > ROUNDING ? [{ message: `${back.format} cannot hold the exact pixels of ${all}`, pixels: shift }] : []),
  ]
}

export const observations = {
  selected: (observations, { cameras, points }) => {
    const seen = cameras ? ofCameras(observations, cameras) : observations
    return points ? ofPoints(seen, points) : seen
  },
  lost: lostOf,
  fault: faultOf,
} satisfies Part<Observations>

export const editsOfObservations = {
  moved: same,
  resampled: (observations, changes) => {
    const { starts, pixels: before } = observations
    const pixels = new Float64Array(before.length)
    changes.forEach(({ factor, shift }, camera) => {
      for (let i = 2 * starts[camera]!; i < 2 * starts[camera + 1]!; i++)
        pixels[i] = before[i]! * factor[i % 2]! + shift[i % 2]!
    })
    return { ...observations, pixels }
  },
  joined: (_, __, { first, second }) => joinObservations(observationsOf(first), observationsOf(second)),
} satisfies PartEdits<Observations>
