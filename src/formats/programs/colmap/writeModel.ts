// The records that either form writes. Ids and models are kept wherever COLMAP can use them.
import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { refuseCall, type FormatError } from '../../io/input/faults.js'
import { observationsOf } from '../../model/parts/observations.js'
import { errorsOf } from '../../model/parts/points.js'
import type { Observations } from '../../model/reconstruction.js'
import { tracksOf, type Tracks } from '../../model/tracks.js'
import type { CameraFile, EncodeOptions, Points } from '../../model/types.js'
import { calibrationsById, type NamedPinhole } from '../../shared/cameras.js'
import { distinctIds, pointIdsOf, risingIds } from '../../shared/ids.js'
import { withNoneEmpty } from '../../shared/names.js'
import { fitModel } from './fitModel.js'
import { fromCalibration, MODELS, type StoredCamera } from './models.js'
import { knownModel } from './records.js'
import { toRigRecords, type RigRecords } from './writeRigs.js'

/** An image as COLMAP stores it. */
export interface StoredImage {
  readonly id: number
  readonly cameraToWorld: Rigid
  readonly cameraId: number
  readonly name: string
}

/** A whole model. A part that the file lacks is here with no rows. */
export interface StoredModel {
  readonly cameras: readonly (readonly [id: number, camera: StoredCamera])[]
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

const toPoints = (points: Points | undefined): Required<Points> => {
  const { positions = new Float64Array(0), colours = new Uint8Array(0) } = points ?? {}
  return { positions, colours, ids: pointIdsOf(points), errors: errorsOf(points) }
}

/** The records of a model. `mend` makes a name fit the form. */
export const toStoredModel = (
  file: CameraFile<Pinhole>,
  { cameraModel }: EncodeOptions,
  mend: (name: string) => string,
): E.Either<FormatError, StoredModel> => {
  const model = cameraModel === undefined ? E.right(undefined) : knownModel(cameraModel.toUpperCase())
  if (E.isLeft(model)) return refuseCall('cannot-hold', model.left.message)
  const named = file.cameras
  const { shared, ids: cameraIds } = calibrationsById(named, (ids) => distinctIds(fromOne(named, ids)))
  const cameras = shared.map(
    ([id, { camera, calibration }]) =>
      [id, model.right ? fitModel(model.right, camera) : fromCalibration(camera, calibration?.model)] as const,
  )
  const { names, warnings } = withNoneEmpty(named.map(({ name }) => mend(name)))
  const imageIds = risingIds(
    fromOne(
      named,
      named.map(({ id }) => id),
    ),
  )
  const images = named.map(({ camera }, i) => ({
    id: imageIds[i]!,
    cameraToWorld: camera.cameraToWorld,
    cameraId: cameraIds[i]!,
    name: names[i]!,
  }))
  const observations = observationsOf(file)
  return E.right({
    cameras: cameras.sort((a, b) => a[0] - b[0]),
    images,
    points: toPoints(file.points),
    observations,
    tracks: tracksOf(observations),
    rigged: toRigRecords(file, images),
    warnings,
  })
}
