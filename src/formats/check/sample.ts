import type { ControlPoint } from '../../camera/editing.js'
import type { Camera } from '../../camera/types.js'
import type { Observations } from '../model/reconstruction.js'
import { UNMATCHED } from '../model/tracks.js'
import type { CameraFile } from '../model/types.js'

/** A camera, and some of what it observed. */
export interface View {
  readonly camera: Camera
  readonly sightings: readonly ControlPoint[]
}

const MOST_CAMERAS = 12
const MOST_SIGHTINGS = 240

const spaced = <A>(items: readonly A[], most: number): A[] => {
  const kept = Math.min(items.length, Math.ceil(most))
  return Array.from({ length: kept }, (_, i) => items[Math.floor(((i + 0.5) * items.length) / kept)]!)
}

/** A few hundred observations, spread over these cameras. */
export const sampleOf = (file: CameraFile, observations: Observations, cameras: readonly number[]): readonly View[] =>
  spaced(cameras, MOST_CAMERAS).map((index, _, chosen) => {
    const { starts, points, pixels } = observations
    const rows = Array.from({ length: starts[index + 1]! - starts[index]! }, (_, i) => starts[index]! + i)
    const matched = rows.filter((row) => points[row] !== UNMATCHED)
    const sightings = spaced(matched, MOST_SIGHTINGS / chosen.length).map((row): ControlPoint => {
      const [x, y, z] = file.points!.positions.subarray(3 * points[row]!)
      return { point: [x!, y!, z!], pixel: [pixels[2 * row]!, pixels[2 * row + 1]!] }
    })
    return { camera: file.cameras[index]!.camera, sightings }
  })
