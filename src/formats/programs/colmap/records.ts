// What the text and binary forms of a COLMAP model share. A pose is world to camera in our axes, with w first.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import type { Pinhole } from '../../../camera/types.js'
import * as Rigid from '../../../motion/Rigid.js'
import { showPath } from '../../../text/faults.js'
import { count, listed, quote } from '../../../text/wording.js'
import { shareCalibrations, type Calibration, type NamedPinhole } from '../../convert/cameras.js'
import { noteIf } from '../../convert/notes.js'
import { rotationFromQuat } from '../../convert/poses.js'
import type { Contents } from '../../format.js'
import type { CameraFile, Points } from '../../model/types.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { limits } from '../../read/limits.js'
import { arrayOf, convertWith, Count, fromText, Index, listOf, Real, validate } from '../../read/validate.js'
import { modelFile } from './marks.js'
import { fromCalibration, MODELS, toCalibration, type Model, type StoredCamera } from './models.js'

const Id = fromText(Index)

/** A model by its name, or in a binary file by its id. */
const KnownModel = convertWith(
  t.union([t.string, t.number]),
  (key) =>
    E.fromNullable(
      `${typeof key === 'string' ? quote(key) : `the id ${key}`} is not one of COLMAP's camera models: ${listed(
        MODELS.map(({ name }) => name),
        { most: Infinity },
      )}`,
    )(MODELS.find(({ name }, id) => key === name || key === id)),
  ({ name }: Model) => name,
)

const CameraRecord = t.type({
  id: Id,
  model: KnownModel,
  width: fromText(Count),
  height: fromText(Count),
  parameters: arrayOf(Real),
})

const ImageRecord = t.type({
  id: Id,
  rotation: convertWith(listOf(4, Real), (wxyz) => rotationFromQuat(Quat.fromScalarFirst(wxyz)), Quat.toScalarFirst),
  translation: listOf(3, Real),
  camera: Id,
  name: t.string,
})

/** The fields of a record as they were found, as text or as numbers, and where. */
export interface Found<Keys extends string> {
  readonly place: string
  readonly fields: Readonly<Record<Keys, unknown>>
}

export type FoundCamera = Found<keyof typeof CameraRecord.props>
export type FoundImage = Found<keyof typeof ImageRecord.props> & { readonly hasObservations: boolean }

/** What a `points3D` file holds. */
export interface FoundPoints {
  readonly points: Points | undefined
  readonly hasTracks: boolean
  readonly hasErrors: boolean
}

/** How one form of the model reads each of its files. It may add to `warnings`. */
export interface Readers {
  readonly ending: '.txt' | '.bin'
  readonly cameras: (file: InputFile, warnings: string[]) => E.Either<FormatError, readonly FoundCamera[]>
  readonly images: (file: InputFile, warnings: string[]) => E.Either<FormatError, readonly FoundImage[]>
  readonly points: (file: InputFile, warnings: string[]) => E.Either<FormatError, FoundPoints>
}

/** Why a name is refused. */
export const LONG_NAME = `the name is longer than the limit of ${limits.name}`

/** Checks each record and makes a value of it, under an id that must not repeat. */
const byId = <R extends { readonly id: number }, A>(
  file: InputFile,
  noun: string,
  found: readonly Found<'id'>[],
  codec: t.Decoder<unknown, R>,
  make: (record: R) => E.Either<string, A>,
): E.Either<FormatError, ReadonlyMap<number, A>> => {
  const made = new Map<number, A>()
  for (const { place, fields } of found) {
    const record = validate(codec, file, (path) => `${place}, ${showPath(path)}`)(fields)
    if (E.isLeft(record)) return record
    const { id } = record.right
    const value = made.has(id) ? E.left(`an earlier ${noun} has the same id`) : make(record.right)
    if (E.isLeft(value)) return refuse(file, `${place}, ${noun} ${id}`, value.left)
    made.set(id, value.right)
  }
  return E.right(made)
}

const joinImages = (
  [camerasFile, cameras]: readonly [InputFile, readonly FoundCamera[]],
  [imagesFile, images]: readonly [InputFile, readonly FoundImage[]],
): E.Either<FormatError, { readonly cameras: readonly NamedPinhole[]; readonly unused: readonly number[] }> =>
  E.flatMap(
    byId(camerasFile, 'camera', cameras, CameraRecord, ({ width, height, ...rest }) =>
      toCalibration({ ...rest, size: [width, height] }),
    ),
    (calibrations: ReadonlyMap<number, Calibration>) => {
      const unused = new Set(calibrations.keys())
      const named = byId(imagesFile, 'image', images, ImageRecord, ({ rotation, translation, camera, name }) => {
        const calibration = calibrations.get(camera)
        unused.delete(camera)
        return calibration
          ? E.right({ name, camera: { ...calibration, cameraToWorld: Rigid.invert({ rotation, translation }) } })
          : E.left(`it names camera ${camera}, which ${camerasFile.baseName} does not have`)
      })
      return E.flatMap(named, (all) =>
        E.right({ cameras: [...all].sort(([a], [b]) => a - b).map(([, camera]) => camera), unused: [...unused] }),
      )
    },
  )

const NO_POINTS: FoundPoints = { points: undefined, hasTracks: false, hasErrors: false }

/** Reads the model whose cameras are in `file`. Each image is one of our cameras, in the order of their ids. */
export const readModel = (readers: Readers, file: InputFile): E.Either<FormatError, Contents> => {
  const imagesFile = modelFile(file, 'images')
  if (!imagesFile || file.baseName.toLowerCase() !== `cameras${readers.ending}`)
    return refuse(file, '', `a COLMAP model is a folder with cameras${readers.ending} and images${readers.ending}`)
  const pointsFile = modelFile(file, 'points3D') ?? modelFile(file, 'points3d')
  const warnings: string[] = []
  return pipe(
    E.Do,
    E.bind('cameras', () => readers.cameras(file, warnings)),
    E.bind('images', () => readers.images(imagesFile, warnings)),
    E.bind('joined', ({ cameras, images }) => joinImages([file, cameras], [imagesFile, images])),
    E.bind('cloud', () => (pointsFile ? readers.points(pointsFile, warnings) : E.right(NO_POINTS))),
    E.map(({ images, joined: { cameras, unused }, cloud }) => ({
      cameras,
      points: cloud.points,
      unread: [
        ...noteIf(
          images.some(({ hasObservations }) => hasObservations),
          'the observations (2D points) of the images',
        ),
        ...noteIf(cloud.hasTracks, 'the tracks of the points'),
        ...noteIf(cloud.hasErrors, 'the reprojection errors of the points'),
        ...noteIf(
          unused.length > 0,
          `${count(unused.length, 'camera')} that no image uses (${listed(unused.map(String))})`,
        ),
        ...['rigs', 'frames'].flatMap((stem) =>
          noteIf(modelFile(file, stem) !== undefined, `the ${stem} in ${stem}${readers.ending}`),
        ),
      ],
      warnings,
    })),
  )
}

/** An image as COLMAP stores it. */
export interface StoredImage {
  /** qw qx qy qz tx ty tz. */
  readonly pose: readonly number[]
  readonly cameraId: number
  readonly name: string
}

/** The reprojection error by which COLMAP knows that none was measured. */
export const NO_ERROR = -1

/** The records of a model, whose ids are their places from 1. `mend` makes a name fit the form. */
export const toRecords = (
  file: CameraFile<Pinhole>,
  mend: (name: string) => string,
): { readonly cameras: readonly StoredCamera[]; readonly images: readonly StoredImage[] } => {
  const named = file.cameras
  const { distinct, indices } = shareCalibrations(named, fromCalibration)
  const taken = new Set(named.map(({ name }) => name))
  const madeUp = (name: string): string => (taken.has(name) ? madeUp(`${name}_`) : name)
  const images = named.map(({ name, camera }, i) => {
    const { rotation, translation } = Rigid.invert(camera.cameraToWorld)
    return {
      pose: [...Quat.toScalarFirst(rotation), ...translation],
      cameraId: indices[i]! + 1,
      name: mend(name) || madeUp(`image_${i + 1}`),
    }
  })
  return { cameras: distinct, images }
}
