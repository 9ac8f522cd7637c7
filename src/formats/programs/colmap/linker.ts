// COLMAP stores each observation twice: as a keypoint of an image that names a point, and as an item of that point's track.
import { count } from '../../../text/wording.js'
import { noteIf } from '../../io/input/notes.js'
import type { Observations } from '../../model/reconstruction.js'
import { signed, UNMATCHED } from '../../model/tracks.js'
import { rowsInPlace, type Keypoints } from './keypoints.js'

/** A point's id in 32 bits, or `UNMATCHED` for none. It need not be unique, as it only confirms what a track says. */
export const keyOf = (id: number): number => (id < 0 ? UNMATCHED : id < UNMATCHED ? id : id % UNMATCHED)

/** Joins the keypoints of all images to the points, track by track. */
export class Linker {
  private readonly starts: Uint32Array
  private readonly pixels: Float64Array
  /** A row's key until a track has claimed it, and then its point. */
  private readonly points: Int32Array
  /** A bit for each row. */
  private readonly claimed: Int32Array
  /** Made for the first track that is not in the order of its rows. */
  private ranks: Uint32Array | undefined = undefined
  private readonly cameraById: number[] = []
  /** Those of the last track. */
  private rows = new Int32Array(0)
  private strayItems = 0
  private point = 0

  constructor(images: readonly { readonly id: number; readonly keypoints: Keypoints }[]) {
    const starts = new Uint32Array(images.length + 1)
    images.forEach(({ keypoints }, i) => (starts[i + 1] = starts[i]! + keypoints.count))
    const rows = starts[images.length]!
    const inPlace = rowsInPlace(
      images.map(({ keypoints }) => keypoints),
      starts,
    )
    const { pixels, keys } = inPlace ?? { pixels: new Float64Array(2 * rows), keys: new Uint32Array(rows) }
    this.starts = starts
    this.pixels = pixels
    this.points = signed(keys)
    this.claimed = new Int32Array((rows >> 5) + 1)
    images.forEach(({ id, keypoints }, i) => {
      this.cameraById[id] = i
      if (!inPlace) keypoints.copyTo(pixels, keys, starts[i]!)
    })
  }

  /** Takes the track of the next point: so many pairs of an image's id and an index, each a u32, from a byte on. */
  addTrack(pointId: number, items: DataView, first: number, total: number): void {
    if (this.rows.length < total) this.rows = new Int32Array(2 * total)
    const { starts, points, claimed, cameraById, rows } = this
    const point = this.point++
    const key = keyOf(pointId) | 0
    let length = 0
    let lastRow = -1
    let isOrdered = true
    for (let at = first | 0, end = (first + 8 * total) | 0; at < end; at += 8) {
      const camera = cameraById[items.getUint32(at, true)]
      const index = items.getInt32(at + 4, true)
      const row = camera === undefined || index < 0 ? -1 : (starts[camera]! + index) | 0
      if (row < 0 || row >= starts[camera! + 1]! || points[row] !== key || claimed[row >> 5]! & (1 << row))
        this.strayItems++
      else {
        if (row < lastRow) isOrdered = false
        claimed[row >> 5]! |= 1 << row
        points[row] = point
        rows[length++] = lastRow = row
      }
    }
    if (isOrdered) return
    this.ranks ??= new Uint32Array(points.length)
    for (let rank = 0; rank < length; rank++) this.ranks[rows[rank]!] = rank
  }

  /** Where the two disagree, as after an edit by hand, the keypoints are believed. `ids` are those of the points. */
  finish(ids: Float64Array): { readonly observations?: Observations; readonly warnings: readonly string[] } {
    const { starts, pixels, claimed, ranks, strayItems } = this
    const points = new Uint32Array(this.points.buffer, 0, this.points.length)
    let pointByKey: Map<number, number> | undefined
    let untracked = 0
    let dangling = 0
    for (let row = 0; row < points.length; row++) {
      // A sound model's rows are mostly claimed, so they are passed a word at a time.
      if (claimed[row >> 5] === -1) row |= 31
      if (claimed[row >> 5]! & (1 << row) || points[row] === UNMATCHED) continue
      pointByKey ??= new Map(Array.from(ids, (id, point) => [keyOf(id), point]))
      points[row] = pointByKey.get(points[row]!) ?? UNMATCHED
      if (points[row] === UNMATCHED) dangling++
      else untracked++
    }
    const observations = { starts, pixels, points, pointCount: ids.length, ...(ranks && { ranks }) }
    return {
      ...(points.length > 0 && { observations }),
      warnings: [
        ...noteIf(strayItems > 0, `skipped ${count(strayItems, 'track item')} that the images do not confirm`),
        ...noteIf(untracked > 0, `added ${count(untracked, 'observation')} of the images that the tracks lack`),
        ...noteIf(dangling > 0, `unmatched ${count(dangling, '2D point')} whose 3D point the model does not have`),
      ],
    }
  }
}
