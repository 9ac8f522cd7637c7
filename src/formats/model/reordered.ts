// Observations belong to cameras by index, so a program that sorts the cameras by hand gives each those of another.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../algebra/triples.js'
import * as Vec2 from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { posedModels } from '../../camera/posed.js'
import type { Rpc } from '../../camera/types.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { labelOf } from './label.js'
import { matchedRowsOf, pixelOf } from './tracks.js'
import type { CameraFile } from './types.js'

/** How many of a camera's observations are tried, and for how many cameras that they miss a better one is sought. */
const [ROWS, MOST_SOUGHT] = [5, 4]

/** The pixels within which observations fit a camera, and beyond which they miss it. */
const [FIT, MISS] = [2, 20]

export type ProjectRpc = (rpc: Rpc, point: Vec3) => Vec2.Vec2

/** Refuses observations that are stale, as they are if those of one camera miss it and fit another. */
export const checkOrder = (
  { cameras, points, observations }: CameraFile,
  projectRpc?: ProjectRpc,
): E.Either<FormatError, void> => {
  if (!observations || !points) return E.right(undefined)
  const modelOf = posedModels()
  const areMostWithin = (pixels: number, rows: readonly number[], index: number): boolean => {
    const { camera } = cameras[index]!
    const project = camera.kind === 'rpc' ? (point: Vec3) => projectRpc?.(camera, point) : modelOf(camera).project
    const near = rows.filter((row) => {
      const pixel = project(tripleAt(points.positions, observations.points[row]!))
      return pixel && Vec2.distance(pixel, pixelOf(observations, row)) < pixels
    })
    return near.length > ROWS / 2
  }
  for (let index = 0, sought = 0; index < cameras.length && sought < MOST_SOUGHT; index++) {
    const rows = matchedRowsOf(observations, index, ROWS)
    if (rows.length < ROWS || areMostWithin(MISS, rows, index)) continue
    sought++
    const owner = cameras.findIndex((_, other) => areMostWithin(FIT, rows, other))
    if (owner !== -1)
      return refuseCall(
        'bad-argument',
        `the observations of ${labelOf(cameras[index]!, index)} are those of ${labelOf(cameras[owner]!, owner)}; reorder cameras with the edits of CameraFile, or drop the observations`,
      )
  }
  return E.right(undefined)
}
