// Poses are camera to world, in OpenGL's axes. A frame's keys win over those at the top level, one by one.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat4 from '../../../algebra/Mat4.js'
import type { Pinhole } from '../../../camera/types.js'
import type { LensFamily } from '../../../estimate/nearestLens.js'
import * as Rigid from '../../../motion/Rigid.js'
import * as Similarity from '../../../motion/Similarity.js'
import { showPath, type Path } from '../../../text/faults.js'
import { quote } from '../../../text/wording.js'
import { nearestLensesAlike } from '../../convert/cameras.js'
import { sizeOfCloud } from '../../convert/cloud.js'
import { unreadNames } from '../../convert/notes.js'
import { readPly, type Cloud } from '../../convert/ply/read.js'
import { toAsciiPly, toBinaryPly } from '../../convert/ply/write.js'
import { fromGlAxes, poseFromMatrix, toGlAxes } from '../../convert/poses.js'
import { toFile, type Contents, type Format } from '../../format.js'
import { move } from '../../model/edit.js'
import type { DecodeOptions } from '../../model/types.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { printJson, readJson } from '../../read/json.js'
import { arrayOf, convertWith, Finite, listOf, optional, validate } from '../../read/validate.js'
import { fromCalibration, Settings, toCalibration } from './settings.js'

const Row = listOf(4, Finite)

const Pose = convertWith(
  listOf(4, Row),
  (rows) => E.map(fromGlAxes)(poseFromMatrix(Mat4.fromRows(...rows))),
  (pose) => Mat4.toRows(Rigid.toMat4(toGlAxes(pose))),
)

const Applied = convertWith(
  arrayOf(Row),
  ([x, y, z, w = [0, 0, 0, 1] as const, ...more]) =>
    x && y && z && more.length === 0 ? E.right(Mat4.fromRows(x, y, z, w)) : E.left('expected three or four rows'),
  Mat4.toRows,
)

const Frame = t.type({ file_path: optional(t.string), transform_matrix: Pose })
const Merged = t.intersection([Frame, Settings])
const Top = t.type({
  frames: arrayOf(t.UnknownRecord),
  applied_transform: optional(Applied),
  ply_file_path: optional(t.string),
})

const otherKeys =
  (own: t.Props) =>
  (record: object): readonly string[] =>
    Object.keys(record).filter((key) => !Object.hasOwn(own, key) && !Object.hasOwn(Settings.props, key))

/** The keys are merged first and checked then, so a value at the top that every frame replaces does no harm. */
const readFrames = (file: InputFile, top: t.TypeOf<typeof Top>, { size }: DecodeOptions) => {
  const shared = Object.fromEntries(Object.entries(top).filter(([key]) => Object.hasOwn(Settings.props, key)))
  return E.traverseArrayWithIndex((index, own: Readonly<Record<string, unknown>>) => {
    const placeOf = (path: Path): string =>
      showPath(
        Object.hasOwn(shared, path[0]!) && !Object.hasOwn(own, path[0]!) ? path : ['frames', `${index}`, ...path],
      )
    return E.flatMap(validate(Merged, file, placeOf)({ ...shared, ...own }), (frame) =>
      E.flatMap(toCalibration(file, `frames[${index}]`, frame, size), ({ calibration, warnings }) =>
        E.right({
          name: frame.file_path ?? '',
          camera: { ...calibration, cameraToWorld: frame.transform_matrix },
          warnings,
        }),
      ),
    )
  })(top.frames)
}

const readCloud = (file: InputFile, path: string | undefined): E.Either<FormatError, Cloud> => {
  const ply = path === undefined ? undefined : file.sibling(path)
  if (ply) return readPly(ply)
  const missing = path === undefined ? [] : [`the points in ${quote(path)}`]
  return E.right({
    points: undefined,
    unread: missing,
    warnings: missing.map((points) => `${points} are left out: that file is not in the folder, or was not passed`),
  })
}

const STILL_APPLIED = {
  cause: "the poses include an applied_transform, so their world is not COLMAP's",
  code: 'applied-transform',
} as const

/** The poses already include the transform, so it is either undone or warned of. */
const settleApplied = (
  file: InputFile,
  applied: Mat4.Mat4 | undefined,
  undo: boolean,
  contents: Cloud & Contents,
): E.Either<FormatError, Contents> => {
  if (!applied) return E.right(contents)
  if (!undo)
    return E.right({
      ...contents,
      unread: [...contents.unread, 'the applied_transform'],
      warnings: [...contents.warnings, STILL_APPLIED],
    })
  const moved = Similarity.fromMat4(applied)
  return O.isSome(moved)
    ? E.right(move(Similarity.invert(moved.value))(toFile('nerf', contents)))
    : refuse(file, 'applied_transform', 'it mirrors, shears or stretches the world, so it cannot be undone on cameras')
}

const decode: Format['decode'] = (file, options) =>
  pipe(
    E.flatMap(readJson(file), validate(Top, file)),
    E.bindTo('top'),
    E.bind('frames', ({ top }) => readFrames(file, top, options)),
    E.bind('cloud', ({ top }) => readCloud(file, top.ply_file_path)),
    E.flatMap(({ top, frames, cloud }) =>
      settleApplied(file, top.applied_transform, options.undoAppliedTransform ?? false, {
        cameras: frames.map(({ name, camera }) => ({ name, camera })),
        points: cloud.points,
        unread: [
          ...unreadNames('key', [...otherKeys(Top.props)(top), ...top.frames.flatMap(otherKeys(Frame.props))]),
          ...cloud.unread,
        ],
        warnings: [...new Set(frames.flatMap(({ warnings }) => warnings)), ...cloud.warnings],
      }),
    ),
  )

const FAMILIES: readonly LensFamily[] = [
  { start: 'flat', radial: 4, tangential: 2 },
  { start: 'angular', radial: 4 },
]
const PLY_NAME = 'sparse_pc.ply'

const encode: Format<Pinhole>['encode'] = (file, { variant }) => {
  const cameras = file.cameras
  const calibrations = nearestLensesAlike(FAMILIES, cameras)
  const settings = calibrations.map(fromCalibration)
  const isFisheye = calibrations[0]!.lens.start === 'angular'
  // Never in both places: nerfstudio lets the top level win, and instant-ngp the frame.
  const isShared = new Set(settings.map((keys) => JSON.stringify(keys))).size === 1
  const ply =
    file.points && sizeOfCloud(file.points) > 0
      ? (variant === 'ascii-ply' ? toAsciiPly : toBinaryPly)(file.points)
      : undefined
  const transforms = {
    camera_model: isFisheye ? 'OPENCV_FISHEYE' : 'OPENCV',
    is_fisheye: isFisheye || undefined,
    ...(isShared && settings[0]),
    ply_file_path: ply && PLY_NAME,
    frames: cameras.map(({ name, camera }, i) => ({
      file_path: name,
      ...(!isShared && settings[i]),
      transform_matrix: Pose.encode(camera.cameraToWorld),
    })),
  }
  return E.right({ files: { 'transforms.json': printJson(transforms), ...(ply && { [PLY_NAME]: ply }) } })
}

/** `transforms.json`, with the PLY file of points that it names. */
export const format: Format<Pinhole> = { decode, encode }
