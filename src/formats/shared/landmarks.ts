// The points of the JSON formats, each with an id and its observations.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { tripleAt } from '../../algebra/triples.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { showPath } from '../../text/faults.js'
import type { Contents } from '../format.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { noteIf } from '../io/input/notes.js'
import { cloudBuilder, GREY, NO_COLOUR } from '../model/cloud.js'
import type { CameraFile } from '../model/types.js'
import { validate } from '../syntax/validate.js'
import { pointIdsOf } from './ids.js'
import { ObservationList, sightingsOf, type Sighting } from './tracks.js'

/** A point as a reader found it. A view is the file's id of an image. */
export interface Landmark {
  readonly id: number
  readonly position: Vec3
  readonly colour: Vec3 | undefined
  readonly seen: readonly { readonly view: number; readonly feature: number; readonly pixel: Vec2 | undefined }[]
}

/** The contents with the points of a file's `structure`. What other views than its cameras see is passed over. */
export const withLandmarks = <A>(
  file: InputFile,
  contents: Contents,
  items: readonly unknown[],
  codec: t.Decoder<unknown, A>,
  toLandmark: (item: A) => Landmark,
  isWanted: boolean | undefined,
): E.Either<FormatError, Contents> => {
  const cameraOf = new Map(contents.cameras.map(({ id }, camera) => [id, camera]))
  const [cloud, list, ids] = [cloudBuilder(items.length), new ObservationList(isWanted), new Float64Array(items.length)]
  let hasColours = true
  for (const [point, item] of items.entries()) {
    const found = validate(codec, file, ['structure', String(point)])(item)
    if (E.isLeft(found)) return found
    const { id, position, colour, seen } = toLandmark(found.right)
    ids[point] = id
    hasColours &&= colour !== undefined
    let fault = cloud.add(...position, ...(colour ?? ([GREY, GREY, GREY] as const)))
    for (const { view, feature, pixel } of seen)
      if (pixel && cameraOf.has(view)) fault ??= list.add(cameraOf.get(view)!, point, feature, ...pixel)
    if (fault !== undefined) return refuse(file, showPath(['structure', String(point)]), fault)
  }
  const points = cloud.finish()
  const { observations, unread } = list.finish(contents.cameras.length, items.length)
  return E.right({
    ...contents,
    points: points && { ...points, ids },
    observations,
    unread: [...unread, ...(contents.unread ?? [])],
    warnings: [...(contents.warnings ?? []), ...noteIf(!hasColours, NO_COLOUR)],
  })
}

/** A file's points for a writer. No camera sees one twice. */
export const landmarksOf = (
  file: CameraFile,
): readonly {
  readonly id: number
  readonly position: Vec3
  readonly colour: Vec3
  readonly seen: readonly Sighting[]
}[] => {
  const sightings = sightingsOf(file, { oncePerCamera: true })
  return Array.from(pointIdsOf(file.points), (id, i) => ({
    id,
    position: tripleAt(file.points!.positions, i),
    colour: tripleAt(file.points!.colours, i),
    seen: sightings(i),
  }))
}
