// Most formats list observations point by point. These take them to and from our columns, which go camera by camera.
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Contents } from '../format.js'
import { tooLarge, type Cause } from '../io/input/faults.js'
import { limits } from '../io/input/limits.js'
import { noteIf } from '../io/input/notes.js'
import type { Observations } from '../model/reconstruction.js'
import { featureOf, tracksOf } from '../model/tracks.js'
import type { CameraFile } from '../model/types.js'

/** One observation of a point. */
export interface Sighting {
  readonly camera: number
  /** Its number among the features of the camera's image. */
  readonly feature: number
  readonly pixel: Vec2
}

/** The numbers that are kept for each observation, in this order. */
const [CAMERA, POINT, FEATURE, X, Y, WIDTH] = [0, 1, 2, 3, 4, 5]

/** Collects observations in any order. Unless they are wanted, it only notes that there are some. */
export class ObservationList {
  private readonly isWanted: boolean
  private items = new Float64Array(0)
  private total = 0
  private hasFeatures = true

  constructor(isWanted: boolean | undefined) {
    this.isWanted = isWanted ?? false
  }

  /** Adds an observation, or gives the reason why it is none. A format that numbers no features passes −1. */
  add(camera: number, point: number, feature: number, x: number, y: number): Cause | undefined {
    if (!Number.isFinite(x + y)) return 'the pixel of an observation must be two finite numbers'
    if (this.total === limits.observations)
      return tooLarge(`there are more observations than the limit of ${this.total}`)
    const at = WIDTH * this.total++
    if (!this.isWanted) return undefined
    if (at === this.items.length) {
      const before = this.items
      this.items = new Float64Array(2 * at + 1024 * WIDTH)
      this.items.set(before)
    }
    this.hasFeatures &&= feature === feature >>> 0
    this.items[at + CAMERA] = camera
    this.items[at + POINT] = point
    this.items[at + FEATURE] = feature
    this.items[at + X] = x
    this.items[at + Y] = y
    return undefined
  }

  /** The observations, or else the note that they were passed over. */
  finish(
    cameraCount: number,
    pointCount: number,
    note = 'the observations of the points',
  ): Pick<Contents, 'observations'> & { readonly unread: readonly string[] } {
    if (!this.isWanted || this.total === 0) return { unread: noteIf(this.total > 0, note) }
    const { items, total } = this
    const { starts, order } = this.sorted(cameraCount)
    const column = (field: number): Uint32Array => order.map((item) => items[WIDTH * item + field]!)
    const [points, features] = [column(POINT), column(FEATURE)]
    const pixels = new Float64Array(2 * total)
    const lastItems = new Float64Array(pointCount).fill(-1)
    let [isOrdered, isCounted] = [true, true]
    for (let row = 0; row < total; row++) {
      const item = order[row]!
      pixels[2 * row] = items[WIDTH * item + X]!
      pixels[2 * row + 1] = items[WIDTH * item + Y]!
      isOrdered &&= lastItems[points[row]!]! < item
      isCounted &&= features[row] === row - starts[items[WIDTH * item + CAMERA]!]!
      lastItems[points[row]!] = item
    }
    const observations: Observations = {
      starts,
      pixels,
      points,
      pointCount,
      ...(this.hasFeatures && !isCounted && { features }),
      ...(!isOrdered && { ranks: order }),
    }
    return { observations, unread: [] }
  }

  /** The items by camera, and within a camera by feature. */
  private sorted(cameraCount: number): { readonly starts: Uint32Array; readonly order: Uint32Array } {
    const { items, total } = this
    const starts = new Uint32Array(cameraCount + 1)
    for (let item = 0; item < total; item++) starts[items[WIDTH * item + CAMERA]! + 1]!++
    for (let camera = 0; camera < cameraCount; camera++) starts[camera + 1]! += starts[camera]!
    const [order, ends] = [new Uint32Array(total), starts.slice()]
    for (let item = 0; item < total; item++) order[ends[items[WIDTH * item + CAMERA]!]!++] = item
    const byFeature = (a: number, b: number): number =>
      items[WIDTH * a + FEATURE]! - items[WIDTH * b + FEATURE]! || a - b
    for (let camera = 0; this.hasFeatures && camera < cameraCount; camera++)
      order.subarray(starts[camera], starts[camera + 1]).sort(byFeature)
    return { starts, order }
  }
}

/** The observations of each point, for a writer. With `oncePerCamera`, only a camera's first of the point. */
export const sightingsOf = (
  { observations }: CameraFile,
  { oncePerCamera = false } = {},
): ((point: number) => readonly Sighting[]) => {
  if (!observations) return () => []
  const { starts, rows, cameras } = tracksOf(observations)
  const { pixels } = observations
  const lastPoints = new Float64Array(observations.starts.length).fill(-1)
  return (point) => {
    const sightings: Sighting[] = []
    for (let item = starts[point]!; item < starts[point + 1]!; item++) {
      const [camera, row] = [cameras[item]!, rows[item]!]
      if (oncePerCamera && lastPoints[camera] === point) continue
      lastPoints[camera] = point
      const pixel: Vec2 = [pixels[2 * row]!, pixels[2 * row + 1]!]
      sightings.push({ camera, feature: featureOf(observations, camera, row), pixel })
    }
    for (const { camera } of sightings) lastPoints[camera] = -1
    return sightings
  }
}
