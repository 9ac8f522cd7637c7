// The records that either form writes. Ids and models are kept wherever COLMAP can use them.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { count, listed, quote } from '../../../text/wording.js'
import type { NamedPinhole } from '../../convert/cameras.js'
import { sizeOfCloud } from '../../convert/cloud.js'
import { noteIf } from '../../convert/notes.js'
import type { Observations } from '../../model/reconstruction.js'
import { tracksOf, type Tracks } from '../../model/tracks.js'
import type { CameraFile, EncodeOptions, Points } from '../../model/types.js'
import { fail, type FormatError } from '../../read/faults.js'
import { fitModel } from './fitModel.js'
import { distinctIds, risingIds } from './ids.js'
import { NO_ERROR } from './layout.js'
import { fromCalibration, MODELS, type Model, type StoredCamera } from './models.js'
import { KnownModel, storedPose } from './records.js'
import { toRigRecords, type RigRecords } from './writeRigs.js'

/** An image as COLMAP stores it. */
export interface StoredImage {
  readonly id: number
  /** qw qx qy qz tx ty tz. */
  readonly pose: readonly number[]
  readonly cameraId: number
  readonly name: string
}

/** A whole model. A part that the file lacks is here with no rows. */
export interface StoredModel {
  readonly cameras: readonly (StoredCamera & { readonly id: number })[]
  readonly images: readonly StoredImage[]
  readonly points: Required<Points>
  readonly observations: Observations
  readonly tracks: Tracks
  readonly rigged: RigRecords | undefined
  readonly warnings: readonly string[]
}

/** Programs that read COLMAP's files count on ids from 1, so only COLMAP's own may start from 0. */
const fromOne = (cameras: readonly NamedPinhole[], ids: readonly (number | undefined)[]): typeof ids => {
  const isOwn = cameras.some(({ calibration }) => MODELS.some(({ name }) => name === calibration?.model))
  return isOwn || !ids.includes(0) ? ids : ids.map((id) => (id === undefined ? id : id + 1))
}

/** Images share a camera if they did and still agree, but no two sensors of a rig can. */
const toCameras = (
  named: readonly NamedPinhole[],
  model: Model | undefined,
): { readonly cameras: StoredModel['cameras']; readonly cameraIds: readonly number[] } => {
  const groups = new Map<string, number>()
  const firsts: NamedPinhole[] = []
  const indices = named.map((one) => {
    const { camera, calibration, mount } = one
    const values = [camera.size, camera.focal, camera.principalPoint, camera.skew, camera.lens]
    const key = JSON.stringify([calibration?.id, mount?.sensor ?? 0, values])
    if (!groups.has(key)) groups.set(key, firsts.push(one) - 1)
    return groups.get(key)!
  })
  const ids = distinctIds(
    fromOne(
      named,
      firsts.map(({ calibration }) => calibration?.id),
    ),
  )
  const cameras = firsts.map(({ camera, calibration }, i) => ({
    id: ids[i]!,
    ...(model ? fitModel(model, camera) : fromCalibration(camera, calibration?.model)),
  }))
  return { cameras: cameras.sort((a, b) => a.id - b.id), cameraIds: indices.map((index) => ids[index]!) }
}

const toNames = (
  given: readonly string[],
): { readonly names: readonly string[]; readonly warnings: readonly string[] } => {
  const taken = new Set<string>()
  const repeated = new Set(given.filter((name) => name !== '' && (taken.has(name) || !taken.add(name))))
  const madeUp = (name: string): string => (taken.has(name) ? madeUp(`${name}_`) : name)
  const names = given.map((name, i) => name || madeUp(`image_${i + 1}`))
  const invented = names.filter((_, i) => given[i] === '')
  const some = (all: Iterable<string>): string => listed([...all].map(quote), { most: 3 })
  return {
    names,
    warnings: [
      ...noteIf(
        invented.length > 0,
        `made up the name of ${count(invented.length, 'image')} (${some(invented)}), by which COLMAP will find no file`,
      ),
      ...noteIf(repeated.size > 0, `COLMAP tells images apart by name, but several are named ${some(repeated)}`),
    ],
  }
}

const arePointIds = (ids: Float64Array): boolean => {
  const isRising = (list: Float64Array): boolean =>
    list.every((id, i) => Number.isSafeInteger(id) && id > (i === 0 ? -1 : list[i - 1]!))
  return isRising(ids) || isRising(ids.toSorted())
}

const toPoints = (points: Points | undefined): Required<Points> => {
  const total = sizeOfCloud(points)
  const { positions = new Float64Array(0), colours = new Uint8Array(0), ids, errors } = points ?? {}
  return {
    positions,
    colours,
    ids: ids && arePointIds(ids) ? ids : new Float64Array(total).map((_, i) => i + 1),
    errors: errors ?? new Float64Array(total).fill(NO_ERROR),
  }
}

const noObservations = ({ cameras, points }: CameraFile): Observations => ({
  starts: new Uint32Array(cameras.length + 1),
  pixels: new Float64Array(0),
  points: new Uint32Array(0),
  pointCount: sizeOfCloud(points),
})

/** The records of a model. `mend` makes a name fit the form. */
export const toStoredModel = (
  file: CameraFile<Pinhole>,
  { cameraModel }: EncodeOptions,
  mend: (name: string) => string,
): E.Either<FormatError, StoredModel> => {
  const model = cameraModel === undefined ? E.right(undefined) : KnownModel.decode(cameraModel.toUpperCase())
  if (E.isLeft(model)) return fail(model.left[0]!.message!)
  const named = file.cameras
  const { cameras, cameraIds } = toCameras(named, model.right)
  const { names, warnings } = toNames(named.map(({ name }) => mend(name)))
  const imageIds = risingIds(
    fromOne(
      named,
      named.map(({ id }) => id),
    ),
  )
  const images = named.map(({ camera }, i) => ({
    id: imageIds[i]!,
    pose: storedPose(camera.cameraToWorld),
    cameraId: cameraIds[i]!,
    name: names[i]!,
  }))
  const observations = file.observations ?? noObservations(file)
  return E.right({
    cameras,
    images,
    points: toPoints(file.points),
    observations,
    tracks: tracksOf(observations),
    rigged: toRigRecords(file, images),
    warnings,
  })
}
