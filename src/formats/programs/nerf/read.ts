// A frame's keys win over those at the top level, one by one.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat4 from '../../../algebra/Mat4.js'
import type { Pinhole } from '../../../camera/types.js'
import { ROUNDING } from '../../../motion/printed.js'
import * as Similarity from '../../../motion/Similarity.js'
import { showPath, type Path } from '../../../text/faults.js'
import { listed, quote } from '../../../text/wording.js'
import { toFile, type Contents, type Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { unreadNames } from '../../io/input/notes.js'
import { move } from '../../model/edit.js'
import type { DecodeOptions } from '../../model/types.js'
import { withPose } from '../../shared/cameras.js'
import { sizeOfImage } from '../../shared/images.js'
import { readJson } from '../../syntax/json/read.js'
import { readPly, type Cloud } from '../../syntax/ply/read.js'
import { arrayOf, optional, otherKeys, validate } from '../../syntax/validate.js'
import { Applied, Pose } from './pose.js'
import { type Calibrated, Settings, toCalibration } from './settings.js'
import { shiftWarning, worstShift } from './trainers.js'

const Frame = t.type({ file_path: optional(t.string), transform_matrix: Pose })
const Top = t.type({
  frames: arrayOf(t.UnknownRecord),
  applied_transform: optional(Applied),
  ply_file_path: optional(t.string),
})

const isSetting = (key: string): boolean => Object.hasOwn(Settings.props, key)

const sharedOf = (top: object): Readonly<Record<string, unknown>> =>
  Object.fromEntries(Object.entries(top).filter(([key]) => isSetting(key)))

const SCALED = 'the axes of a transform_matrix are scaled; the scale is left out, as in instant-ngp'

/** A frame's own angle of view wins over the focal lengths at the top, which its other keys would not replace. */
const inheritedBy = (own: object, shared: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> =>
  ['camera_angle_x', 'camera_angle_y', 'x_fov', 'y_fov'].some((key) => key in own) && !('fl_x' in own || 'fl_y' in own)
    ? { ...shared, fl_x: undefined, fl_y: undefined }
    : shared

/** The keys are merged first and checked then, so a value at the top that every frame replaces does no harm. */
const readFrames = (file: InputFile, top: t.TypeOf<typeof Top>, { size }: DecodeOptions) => {
  const shared = sharedOf(top)
  /** The calibration of every frame that says nothing of its own, once one of them has been read. */
  let usual: Calibrated | undefined
  const calibrate = (
    own: object,
    index: number,
    imagePath: string,
    placeOf: typeof showPath,
  ): E.Either<FormatError, Calibrated> => {
    // A spread that adds keys would give each frame a hidden class of its own, and decoding would give each key a place.
    const merged: object = Object.assign({}, inheritedBy(own, shared), own)
    const settings = Settings.is(merged) ? E.right(merged) : validate(Settings, file, placeOf)(merged)
    return E.flatMap(settings, (found) =>
      toCalibration(file, `frames[${index}]`, found, size ?? (found.w ? undefined : sizeOfImage(file, imagePath))),
    )
  }
  return E.traverseArrayWithIndex((index, own: Readonly<Record<string, unknown>>) => {
    const placeOf = (path: Path): string =>
      showPath(
        Object.hasOwn(shared, path[0]!) && !Object.hasOwn(own, path[0]!) ? path : ['frames', `${index}`, ...path],
      )
    const frame = validate(Frame, file, placeOf)(own)
    if (E.isLeft(frame)) return frame
    const { file_path: name = '', transform_matrix } = frame.right
    const isUsual = (size ?? shared.w) !== undefined && !Object.keys(own).some(isSetting)
    const calibrated = isUsual && usual ? E.right(usual) : calibrate(own, index, name, placeOf)
    if (E.isLeft(calibrated)) return calibrated
    if (isUsual) usual = calibrated.right
    const { calibration, warnings } = calibrated.right
    return E.right({
      name,
      camera: withPose(calibration, transform_matrix.pose),
      warnings: Math.abs(transform_matrix.scale - 1) > ROUNDING ? [...warnings, SCALED] : warnings,
    })
  })(top.frames)
}

/** instant-ngp lets a frame's keys win, as we do, and nerfstudio those of the top level. */
const conflictWarnings = (
  file: InputFile,
  top: t.TypeOf<typeof Top>,
  frames: readonly { readonly camera: Pinhole }[],
): readonly string[] => {
  const shared = sharedOf(top)
  const conflictsOf = (own: Readonly<Record<string, unknown>>): readonly string[] => {
    const inherited = inheritedBy(own, shared)
    return Object.keys(shared).filter((key) => {
      const value = Object.hasOwn(own, key) ? own[key] : inherited[key]
      return value !== shared[key] && String(value) !== String(shared[key])
    })
  }
  const keys = [...new Set(top.frames.filter((own) => Object.keys(own).some(isSetting)).flatMap(conflictsOf))]
  if (keys.length === 0) return []
  const pairs = top.frames.flatMap((own, i) => {
    const settings = validate(Settings, file)({ ...own, ...shared })
    const theirs = E.flatMap(settings, (merged) => toCalibration(file, '', merged, frames[i]!.camera.size))
    return E.isRight(theirs) ? [[frames[i]!.camera, theirs.right.calibration] as const] : []
  })
  return shiftWarning(
    worstShift(pairs),
    `the frames' own ${listed(keys, { last: 'and' })} were read, as in instant-ngp, but nerfstudio takes those of the top level`,
  )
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

export const read: Format['decode'] = (file, options) =>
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
          ...unreadNames('key', [...otherKeys([top], Top, Settings), ...otherKeys(top.frames, Frame, Settings)]),
          ...cloud.unread,
        ],
        warnings: [
          ...new Set(frames.flatMap(({ warnings }) => warnings)),
          ...conflictWarnings(file, top, frames),
          ...cloud.warnings,
        ],
      }),
    ),
  )
