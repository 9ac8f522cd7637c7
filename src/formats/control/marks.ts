// From the images that marks name to the cameras of a file.
import * as E from 'fp-ts/lib/Either.js'
import { count, listed, quote } from '../../text/wording.js'
import { matchNames } from '../compare/matching.js'
import { refuseCall, type FormatError } from '../io/input/faults.js'
import { noteIf } from '../io/input/notes.js'
import { labelOf } from '../model/label.js'
import type { Mark } from '../model/reconstruction.js'
import type { NamedCamera } from '../model/types.js'
import type { ImageMark, TiePoint } from './types.js'

export interface Marked {
  /** For each point, its marks in the images that the file has. */
  readonly marks: readonly (readonly Mark[])[]
  readonly warnings: readonly string[]
}

type Label = ImageMark['camera']

/** A camera that has no name goes by its index in a table too. */
const indicesOf = (labels: readonly Label[], cameras: readonly NamedCamera[]): ReadonlyMap<Label, number> => {
  const names = labels.filter((label) => typeof label === 'string')
  const matches = matchNames(
    names,
    cameras.map(({ name }, index) => name || String(index)),
  )
  return new Map<Label, number>([
    ...labels.flatMap((label) => (typeof label === 'number' && cameras[label] ? [[label, label] as const] : [])),
    ...matches.map(([i, camera]) => [names[i]!, camera] as const),
  ])
}

/** A target that an edge cuts can be marked a little beyond it. */
const MARGIN = 2

const faultOf = (name: string, marks: readonly Mark[], cameras: readonly NamedCamera[]): string | undefined => {
  for (const [i, { camera, pixel }] of marks.entries()) {
    const { size } = cameras[camera]!.camera
    const where = (): string => `${quote(name)} is marked in ${labelOf(cameras[camera]!, camera)}`
    if (marks.findIndex((other) => other.camera === camera) < i) return `${where()} twice`
    if (!Number.isFinite(pixel[0] + pixel[1])) return `${where()} at a pixel that is not finite`
    if (size && pixel.some((x, axis) => x < -MARGIN || x > size[axis]! + MARGIN))
      return `${where()} at (${pixel.join(', ')}), outside its ${size.join('x')} pixels; if the marks were made in images of another size, resize the model to that first`
  }
  return undefined
}

/** A model often lacks some of the images, so their marks are passed over. */
export const markedIn = (
  cameras: readonly NamedCamera[],
  points: readonly TiePoint[],
): E.Either<FormatError, Marked> => {
  const labels = [...new Set(points.flatMap(({ marks }) => marks.map(({ camera }) => camera)))]
  const indices = indicesOf(labels, cameras)
  const unknown = labels.filter((label) => !indices.has(label)).map((label) => quote(String(label)))
  if (indices.size === 0) {
    const known = listed(cameras.map(labelOf), { most: 3 })
    return refuseCall(
      'unpaired',
      `no mark is in an image of the model: they name ${listed(unknown, { most: 3 }) || 'none'}, and it has ${known}`,
    )
  }
  const marks = points.map((point) =>
    point.marks.flatMap(({ camera, pixel }) => (indices.has(camera) ? [{ camera: indices.get(camera)!, pixel }] : [])),
  )
  for (const [i, { name }] of points.entries()) {
    const fault = faultOf(name, marks[i]!, cameras)
    if (fault !== undefined) return refuseCall('bad-argument', fault)
  }
  const passed = `passed over the marks in ${count(unknown.length, 'image')} naming no one camera: ${listed(unknown, { most: 5 })}`
  return E.right({ marks, warnings: noteIf(unknown.length > 0, passed) })
}
