// COLMAP stores each observation twice: as a keypoint of an image that names a point, and as an item of that point's track.
import { count } from '../../../text/wording.js'
import { noteIf } from '../../convert/notes.js'
import type { Observations } from '../../model/reconstruction.js'
import { UNMATCHED } from '../../model/tracks.js'

/** The 2D points of an image. */
export interface Keypoints {
  readonly count: number
  /** Writes them from a row on: their pixels, from our origin, and the key of the point that each names. */
  readonly copyTo: (pixels: Float64Array, keys: Uint32Array, firstRow: number) => void
}

/** A point's id in 32 bits, or `UNMATCHED` for none. It need not be unique, as it only confirms what a track says. */
export const keyOf = (id: number): number => (id < 0 ? UNMATCHED : id < UNMATCHED ? id : id % UNMATCHED)

/** Joins the keypoints of all images to the points, track by track. */
export class Linker {
  private readonly starts: Uint32Array
  private readonly pixels: Float64Array
  private readonly points: Uint32Array
  /** A row's key until a track has claimed it, and then its rank in that track. */
  private readonly keys: Uint32Array
  private readonly cameraById: number[] = []
  private isOrdered = true
  private strayItems = 0
  private point = -1
  private key = 0
  private rank = 0
  private lastRow = 0

  constructor(images: readonly { readonly id: number; readonly keypoints: Keypoints }[]) {
    const starts = new Uint32Array(images.length + 1)
    images.forEach(({ keypoints }, i) => (starts[i + 1] = starts[i]! + keypoints.count))
    const rows = starts[images.length]!
    this.starts = starts
    this.pixels = new Float64Array(2 * rows)
    this.points = new Uint32Array(rows).fill(UNMATCHED)
    this.keys = new Uint32Array(rows)
    images.forEach(({ id, keypoints }, i) => {
      this.cameraById[id] = i
      keypoints.copyTo(this.pixels, this.keys, starts[i]!)
    })
  }

  /** Starts the track of the next point. */
  startTrack(pointId: number): void {
    this.point++
    this.key = keyOf(pointId) | 0
    this.rank = this.lastRow = 0
  }

  addItem(imageId: number, index: number): void {
    const { starts, points, keys } = this
    const camera = this.cameraById[imageId]
    const row = camera === undefined ? Infinity : starts[camera]! + index
    if (
      camera === undefined ||
      row >= starts[camera + 1]! ||
      (keys[row]! | 0) !== this.key ||
      points[row] !== UNMATCHED
    )
      this.strayItems++
    else {
      if (row < this.lastRow) this.isOrdered = false
      points[row] = this.point
      keys[row] = this.rank++
      this.lastRow = row
    }
  }

  /** Where the two disagree, as after an edit by hand, the keypoints are believed. `ids` are those of the points. */
  finish(ids: Float64Array): { readonly observations?: Observations; readonly warnings: readonly string[] } {
    const { starts, pixels, points, keys, strayItems } = this
    let pointByKey: Map<number, number> | undefined
    let untracked = 0
    let dangling = 0
    for (let row = 0; row < points.length; row++) {
      if (points[row] !== UNMATCHED) continue
      if (keys[row] !== UNMATCHED) {
        pointByKey ??= new Map(Array.from(ids, (id, point) => [keyOf(id), point]))
        points[row] = pointByKey.get(keys[row]!) ?? UNMATCHED
        if (points[row] === UNMATCHED) dangling++
        else untracked++
      }
      keys[row] = points[row] === UNMATCHED ? 0 : UNMATCHED
    }
    const observations = { starts, pixels, points, pointCount: ids.length, ...(!this.isOrdered && { ranks: keys }) }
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
