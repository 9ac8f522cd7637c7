// The pose is world to camera, as a rotation vector and a translation. Axes and pixel origin are ours.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Quat from '../../../algebra/Quat.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { nearestLens } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count, listed } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { unreadNames } from '../../io/input/notes.js'
import { coefficientsOf, FLAT } from '../../shared/calibrationFile.js'
import { fromCameraMatrix } from '../../shared/cameraMatrix.js'
import { shortestOf } from '../../shared/cameras.js'
import { printFloats, printLines } from '../../syntax/print.js'
import { arrayOf, Count, each, Finite, listOf, optional, otherKeys, validate } from '../../syntax/validate.js'
import { readLiteral } from './literal.js'

/** How many of OpenCV's coefficients each model that is read has. */
const LENGTHS = [0, 4, 5, 8, 12]

const modelOf = (length: number): string => `LENSMODEL_${length === 0 ? 'PINHOLE' : `OPENCV${length}`}`

const Model = t.type({
  ...each(['lensmodel', 'lens_model', 'distortion_model'], optional(t.string)),
  ...each(['rt_cam_ref', 'extrinsics'], optional(listOf(6, Finite))),
  intrinsics: arrayOf(Finite),
  imagersize: listOf(2, Count),
})
type Model = t.TypeOf<typeof Model>

const checkLens = (file: InputFile, model: Model): E.Either<FormatError, void> => {
  const name = (model.lensmodel ?? model.lens_model ?? model.distortion_model)?.replace(/^DISTORTION_/, 'LENSMODEL_')
  if (name === undefined) return refuse(file, 'lensmodel', 'missing')
  const length = LENGTHS.find((known) => modelOf(known) === name)
  if (length === undefined) {
    const known = listed(LENGTHS.map(modelOf), { most: Infinity, last: 'or' })
    const cause = `${name.replace(/_[a-z].*/, '').slice(0, 80)} is not supported; mrcal-convert-lensmodel can fit ${known}`
    return refuse(file, 'lensmodel', cause)
  }
  return model.intrinsics.length === 4 + length
    ? E.right(undefined)
    : refuse(file, 'intrinsics', `found ${count(model.intrinsics.length, 'number')}, but ${name} takes ${4 + length}`)
}

const poseOf = (
  file: InputFile,
  { extrinsics, rt_cam_ref = extrinsics }: Model,
): E.Either<FormatError, Rigid.Rigid> => {
  if (!rt_cam_ref) return refuse(file, '', 'it has no pose: neither rt_cam_ref nor extrinsics')
  if (extrinsics?.some((x, i) => x !== rt_cam_ref[i]))
    return refuse(file, '', 'rt_cam_ref and extrinsics stand for the same, but differ; keep one')
  const [x, y, z, ...translation] = rt_cam_ref
  return E.right(Rigid.invert({ rotation: Quat.fromRotationVector([x, y, z]), translation }))
}

const toContents = (file: InputFile, model: Model, cameraToWorld: Rigid.Rigid): E.Either<FormatError, Contents> => {
  const [fx = 0, fy = 0, cx = 0, cy = 0, ...terms] = model.intrinsics
  const intrinsics = fromCameraMatrix([fx, 0, cx, 0, fy, cy, 0, 0, 1])
  if (E.isLeft(intrinsics)) return refuse(file, 'intrinsics', intrinsics.left)
  const lens = O.toUndefined(Lens.fromOpenCv(terms))
  const camera = Pinhole.make({ size: model.imagersize, ...intrinsics.right, lens, cameraToWorld })
  return E.right({ cameras: [{ name: '', camera }], unread: unreadNames('key', otherKeys([model], Model)) })
}

const encode: Format<Pinhole.Pinhole>['encode'] = (file, { name = 'camera' }) => {
  const { camera } = file.cameras[0]!
  const { focal, principalPoint, lens } = nearestLens([{ ...FLAT, tilt: undefined }])(camera)
  const terms = shortestOf(coefficientsOf(lens), LENGTHS)
  const { rotation, translation } = Rigid.invert(camera.cameraToWorld)
  const pose = printFloats([...Quat.toRotationVector(rotation), ...translation])
  const entries = {
    lensmodel: `'${modelOf(terms.length)}'`,
    intrinsics: printFloats([...focal, ...principalPoint, ...terms]),
    rt_cam_ref: pose,
    // The same, for mrcal before 2.5.
    extrinsics: pose,
    imagersize: `[${camera.size.join(', ')}]`,
  }
  const lines = Object.entries(entries).map(([key, value]) => `    '${key}': ${value},`)
  return E.right({ files: { [`${name}.cameramodel`]: printLines(['{', ...lines, '}']) } })
}

/** The `.cameramodel` of mrcal. */
export const format: Format<Pinhole.Pinhole> = {
  decode: (file) =>
    pipe(
      E.flatMap(readLiteral(file), validate(Model, file)),
      E.tap((model) => checkLens(file, model)),
      E.flatMap((model) => E.flatMap(poseOf(file, model), (pose) => toContents(file, model, pose))),
    ),
  encode,
}
