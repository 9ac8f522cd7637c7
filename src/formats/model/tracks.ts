// Observations lie camera by camera. This finds them point by point.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Observations } from './reconstruction.js'

/** In `Observations.points`, a 2D point that shows no point of the cloud. */
export const UNMATCHED = 0xffffffff

/** The observations of each point. */
export interface Tracks {
  /** Point `i` has the items from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Uint32Array
  /** For each item, its row in the `Observations`. */
  readonly rows: Uint32Array
  /** For each item, the index of its camera. */
  readonly cameras: Uint32Array
}

/** How many rows show a point. */
export const countMatched = ({ points }: Observations): number => {
  const shown = signed(points)
  let unmatched = 0
  // By the sign, since the two kinds of row follow each other at random.
  for (let row = 0; row < shown.length; row++) unmatched = (unmatched - (shown[row]! >> 31)) | 0
  return shown.length - unmatched
}

/** All the rows of a camera. */
export const rowsOfCamera = ({ starts }: Observations, camera: number): number[] =>
  Array.from({ length: starts[camera + 1]! - starts[camera]! }, (_, i) => starts[camera]! + i)

/** The first so many rows of a camera that show a point. */
export const matchedRowsOf = ({ starts, points }: Observations, camera: number, most = Infinity): number[] => {
  const rows: number[] = []
  for (let row = starts[camera]!; row < starts[camera + 1]! && rows.length < most; row++)
    if (points[row] !== UNMATCHED) rows.push(row)
  return rows
}

/** Where in its image a row lies. */
export const pixelOf = ({ pixels }: Observations, row: number): Vec2 => [pixels[2 * row]!, pixels[2 * row + 1]!]

/** The number that a row has among the features of its camera's image. */
export const featureOf = ({ features, starts }: Observations, camera: number, row: number): number =>
  features ? features[row]! : row - starts[camera]!

/** Adds the rows of a camera to the tracks, each of which has been filled up to its place in `ends`. */
const addRows = (
  observations: Observations,
  camera: number,
  { starts, rows, cameras }: Tracks,
  ends: Uint32Array,
): void => {
  const [points, { ranks }] = [signed(observations.points), observations]
  for (let row = observations.starts[camera]!, end = observations.starts[camera + 1]!; row < end; row++) {
    const point = points[row]!
    if (point < 0) continue
    // Tracks are short, so each item is simply inserted at its rank.
    let at = ends[point]!++
    for (; ranks && at > starts[point]! && ranks[rows[at - 1]!]! > ranks[row]!; at--) {
      rows[at] = rows[at - 1]!
      cameras[at] = cameras[at - 1]!
    }
    rows[at] = row
    cameras[at] = camera
  }
}

/** The track of every point, each in the order that its file gave it. */
export const tracksOf = (observations: Observations): Tracks => {
  const ends = trackLengthsOf(observations)
  const starts = new Uint32Array(ends.length + 1)
  ends.forEach((length, point) => (starts[point + 1] = starts[point]! + length))
  ends.set(starts.subarray(0, -1))
  const tracks = { starts, rows: new Uint32Array(starts.at(-1)!), cameras: new Uint32Array(starts.at(-1)!) }
  for (let camera = 0; camera + 1 < observations.starts.length; camera++) addRows(observations, camera, tracks, ends)
  return tracks
}

/** How many observations each point has. */
export const trackLengthsOf = ({
  points,
  pointCount,
}: {
  points: Uint32Array | Int32Array
  pointCount: number
}): Uint32Array => {
  const [lengths, shown] = [new Uint32Array(pointCount), signed(points)]
  for (let row = 0; row < shown.length; row++) if (shown[row]! >= 0) lengths[shown[row]!]!++
  return lengths
}

/** The same column with −1 for `UNMATCHED`, which keeps a loop over millions of rows in small integers. */
export const signed = (column: Uint32Array | Int32Array): Int32Array =>
  new Int32Array(column.buffer, column.byteOffset, column.length)
