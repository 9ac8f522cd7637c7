import * as E from 'fp-ts/lib/Either.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count, listed } from '../../../text/wording.js'
import type { Contents } from '../../format.js'
import { invalid, refuse, tooLarge, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { noteIf } from '../../io/input/notes.js'
import type { DecodeOptions } from '../../model/types.js'
import { type Calibration, type NamedPinhole, withPose } from '../../shared/cameras.js'
import type { Form, FoundPoints } from './form.js'
import type { Keypoints } from './keypoints.js'
import { Linker } from './linker.js'
import { modelFile } from './marks.js'
import { toCalibration } from './models.js'
import { withRigs } from './readRigs.js'
import { byId, type ById, CameraRecord, ImageRecord } from './records.js'

interface Image {
  readonly id: number
  readonly named: NamedPinhole
  readonly keypoints: Keypoints
}

/** A calibration, and what the file calls it. */
interface Shared {
  readonly values: Calibration
  readonly calibration: { readonly id: number; readonly model: string }
  isUsed: boolean
}

const readCalibrations = (form: Form, file: InputFile, warnings: string[]): E.Either<FormatError, ById<Shared>> => {
  let last: Calibration | undefined
  return byId(
    file,
    'camera',
    form.cameras(file, warnings),
    CameraRecord,
    ({ id, model, width, height, parameters }) => {
      const found = toCalibration({ model, parameters, size: [width, height] }, last)
      if (E.isLeft(found)) return found
      last = found.right
      return E.right({ values: last, calibration: { id, model: model.name }, isUsed: false })
    },
  )
}

const readImages = (
  form: Form,
  [camerasFile, imagesFile]: readonly [InputFile, InputFile],
  warnings: string[],
  wanted: boolean,
): E.Either<FormatError, { readonly images: readonly Image[]; readonly unused: readonly number[] }> =>
  E.flatMap(readCalibrations(form, camerasFile, warnings), (calibrations) => {
    const records = form.images(imagesFile, warnings, wanted)
    const joined = byId(imagesFile, 'image', records, ImageRecord, (record, keypoints) => {
      const { id, name } = record
      const shared = calibrations[record.camera]
      if (!shared) return invalid(`it names camera ${record.camera}, which ${camerasFile.baseName} does not have`)
      shared.isUsed = true
      const camera = withPose(shared.values, Rigid.invert(record))
      return E.right({ id, keypoints, named: { name, camera, id, calibration: shared.calibration } })
    })
    const unused = Object.values(calibrations).flatMap(({ isUsed, calibration }) => (isUsed ? [] : calibration.id))
    return E.flatMap(joined, (all) => E.right({ images: Object.values(all).sort((a, b) => a.id - b.id), unused }))
  })

const NO_POINTS: FoundPoints = { points: undefined, hasTracks: false, hasErrors: false, hasIds: false }

/** The points, and with them either the observations or the list of what was passed over. */
const readCloud = (
  form: Form,
  file: InputFile,
  warnings: string[],
  images: readonly Image[],
  wanted: boolean,
): E.Either<FormatError, Pick<Contents, 'points' | 'observations' | 'unread'>> => {
  const rows = images.reduce((sum, { keypoints }) => sum + keypoints.count, 0)
  if (wanted && rows > limits.observations)
    return refuse(file, '', tooLarge(`the images have ${rows} 2D points, but the limit is ${limits.observations}`))
  const linker = wanted ? new Linker(images) : undefined
  const pointsFile = modelFile(file, 'points3D') ?? modelFile(file, 'points3d')
  const found = pointsFile ? form.points(pointsFile, warnings, linker) : E.right(NO_POINTS)
  return E.map(({ points, hasTracks, hasErrors, hasIds }: FoundPoints) => {
    if (!linker) {
      const unread = [
        ...noteIf(rows > 0, 'the observations (2D points) of the images'),
        ...noteIf(hasTracks, 'the tracks of the points'),
        ...noteIf(hasErrors, 'the reprojection errors of the points'),
        ...noteIf(hasIds, 'the ids of the points'),
      ]
      return { points, unread }
    }
    const ids = points?.ids ?? new Float64Array(0)
    const { observations, warnings: more } = linker.finish(ids)
    warnings.push(...more)
    const isRounded = ids.some((id) => id > Number.MAX_SAFE_INTEGER)
    return { points, observations, unread: noteIf(isRounded, "the last digits of the points' ids above 2^53") }
  })(found)
}

/** Parts in the other form that make no model by themselves are left from an earlier one, or are the better half of this. */
const strayWarnings = ({ ending }: Form, file: InputFile): readonly string[] => {
  const other = ending === '.txt' ? '.bin' : '.txt'
  const strays = ['cameras', 'images', 'points3D', 'rigs', 'frames']
    .map((stem) => stem + other)
    .filter((name) => file.sibling(name))
  const isModel = strays[1] === `images${other}` && strays[0] === `cameras${other}`
  return noteIf(
    strays.length > 0 && !isModel,
    `the model's files end in ${ending}, so it was read without ${listed(strays, { last: 'and' })}`,
  )
}

/** Reads the model whose cameras are in `file`. Each image is one of our cameras, in the order of their ids. */
export const readModel = (
  form: Form,
  file: InputFile,
  { observations: wanted = false }: DecodeOptions,
): E.Either<FormatError, Contents> => {
  const imagesFile = modelFile(file, 'images')
  if (!imagesFile || file.baseName.toLowerCase() !== `cameras${form.ending}`)
    return refuse(file, '', `a COLMAP model is a folder with cameras${form.ending} and images${form.ending}`)
  const warnings = [...strayWarnings(form, file)]
  const joined = readImages(form, [file, imagesFile], warnings, wanted)
  if (E.isLeft(joined)) return joined
  const { images, unused } = joined.right
  const cloud = readCloud(form, file, warnings, images, wanted)
  if (E.isLeft(cloud)) return cloud
  const cameras = images.map(({ named }) => named)
  return E.map((rigged: Contents) => ({
    ...rigged,
    ...cloud.right,
    unread: [
      ...(cloud.right.unread ?? []),
      ...noteIf(
        unused.length > 0,
        `${count(unused.length, 'camera')} that no image uses (${listed(unused.map(String))})`,
      ),
      ...(rigged.unread ?? []),
    ],
    warnings,
  }))(withRigs(form, file, warnings, cameras))
}
