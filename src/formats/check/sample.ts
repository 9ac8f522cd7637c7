import { tripleAt } from '../../algebra/triples.js'
import type { ControlPoint } from '../../camera/editing.js'
import type { Camera } from '../../camera/types.js'
import type { Observations } from '../model/reconstruction.js'
import { matchedRowsOf, pixelOf } from '../model/tracks.js'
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
    const rows = spaced(matchedRowsOf(observations, index), MOST_SIGHTINGS / chosen.length)
    const sightings = rows.map((row) => ({
      point: tripleAt(file.points!.positions, observations.points[row]!),
      pixel: pixelOf(observations, row),
    }))
    return { camera: file.cameras[index]!.camera, sightings }
  })
