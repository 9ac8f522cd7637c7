// ROS's CameraInfo, whatever its syntax: one camera with no pose, with our pixel origin. That is the camera of the raw
// image, and R and P describe the rectified one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Lens from '../../../camera/Lens.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { radialLens } from '../../../estimate/nearestLens.js'
import { count, quote } from '../../../text/wording.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { Readout, Rectification } from '../../model/reconstruction.js'
import type { DecodeOptions } from '../../model/types.js'
import { namesFisheye, namesFlat, sizeKeys, sizeOf } from '../../shared/calibrationFile.js'
import { toProjection, type Intrinsics } from '../../shared/cameraMatrix.js'
import type { NamedPinhole } from '../../shared/cameras.js'
import { CameraMatrix, Line, Projection, Square } from '../../shared/matrices.js'
import { arrayOf, checked, fromText, Index, optional, Real } from '../../syntax/validate.js'

const Whole = fromText(Index)

/**
 * Calibrators write a `cols` that is not the count of the coefficients. ROS's parser then takes the first `cols`, so
 * that is safe to pass over where the rest are 0, or where the model says that there are more.
 */
export const withoutWrongCount = (values: Readonly<Record<string, unknown>>): Readonly<Record<string, unknown>> => {
  const Stored = t.type({ rows: Whole, cols: Whole, data: arrayOf(Real) })
  const stored = Stored.decode(values.distortion_coefficients)
  if (E.isLeft(stored)) return values
  const { rows, cols, data } = stored.right
  const isRational = values.distortion_model === 'rational_polynomial'
  const isSettled =
    data.length < rows * cols
      ? [4, 5, 8].includes(data.length)
      : data.slice(Math.max(rows * cols, isRational ? 8 : 0)).every((term) => term === 0)
  return isSettled ? { ...values, distortion_coefficients: data } : values
}

export const CameraInfo = t.type({
  ...sizeKeys,
  camera_name: optional(t.string),
  camera_matrix: CameraMatrix,
  distortion_model: optional(
    checked(t.string, (model) =>
      namesFlat(model) || namesFisheye(model)
        ? undefined
        : `found ${quote(model)}, but expected plumb_bob, rational_polynomial or equidistant`,
    ),
  ),
  distortion_coefficients: Line,
  rectification_matrix: t.unknown,
  projection_matrix: t.unknown,
  binning_x: optional(Whole),
  binning_y: optional(Whole),
  roi: optional(
    t.partial({
      x_offset: Whole,
      y_offset: Whole,
      width: Whole,
      height: Whole,
      do_rectify: t.union([t.string, t.boolean, t.number]),
    }),
  ),
})
export type CameraInfo = t.TypeOf<typeof CameraInfo>

/** A camera, and what was passed over or assumed in reading it. */
export interface Read {
  readonly named: NamedPinhole
  readonly unread: readonly string[]
  readonly warnings: readonly string[]
}

/** What was passed over or assumed in each of these, in turn. */
export const notesOf = (all: readonly Omit<Read, 'named'>[]): Omit<Read, 'named'> => ({
  unread: all.flatMap(({ unread }) => unread),
  warnings: all.flatMap(({ warnings }) => warnings),
})

/** ROS's parser takes any count of coefficients. Those that are missing are 0. */
const lensOf = (isFisheye: boolean, terms: readonly number[]): O.Option<Lens.Lens> => {
  const most = isFisheye ? 4 : 14
  if (terms.slice(most).some((term) => term !== 0)) return O.none
  return isFisheye
    ? O.some(radialLens('angular', terms))
    : Lens.fromOpenCv(Array.from({ length: most }, (_, i) => terms[i] ?? 0))
}

/** R and P, each row by row. Without a rectification they say that the image needs none. */
export const matricesOf = (intrinsics: Intrinsics, rectification?: Rectification): readonly (readonly number[])[] =>
  rectification
    ? [Mat3.transpose(rectification.rotation), rectification.projection.flat()]
    : [Mat3.identity, toProjection(intrinsics)]

const rectificationOf = (
  info: CameraInfo,
  { size }: Pinhole.Pinhole,
): Pick<Read, 'unread'> & Pick<NamedPinhole, 'rectification'> => {
  const plain = matricesOf(info.camera_matrix)
  const [r, p] = [
    Square.decode(info.rectification_matrix ?? plain[0]),
    Projection.decode(info.projection_matrix ?? plain[1]),
  ]
  if (E.isLeft(r) || E.isLeft(p))
    return { unread: ['the rectification_matrix and projection_matrix, of which one is not sound'] }
  if ([r.right, p.right].join() === plain.join()) return { unread: [] }
  return {
    rectification: { size, rotation: Mat3.transpose(r.right), projection: p.right },
    unread: [],
  }
}

/** A binning of 0 is one of 1, and a region of no size is the whole image. */
const readoutOf = ({ binning_x, binning_y, roi = {} }: CameraInfo): Readout | undefined => {
  const { x_offset = 0, y_offset = 0, width = 0, height = 0, do_rectify = '' } = roi
  const binning = [Math.max(1, binning_x ?? 1), Math.max(1, binning_y ?? 1)] as const
  if (width * height === 0) return Math.max(...binning) > 1 ? { binning } : undefined
  const region = { origin: [x_offset, y_offset], size: [width, height] } as const
  return { binning, region, ...(/^(?:true|1)$/i.test(String(do_rectify)) && { rectifiesRegion: true }) }
}

export const toCamera = (file: InputFile, info: CameraInfo, options: DecodeOptions): E.Either<FormatError, Read> => {
  const { camera_name: name = '', distortion_model: model, distortion_coefficients: terms } = info
  const isFisheye = namesFisheye(model ?? '')
  const [lens, found] = [lensOf(isFisheye, terms), count(terms.length, 'number')]
  if (O.isNone(lens))
    return refuse(
      file,
      'distortion_coefficients',
      `found ${found}, but ${isFisheye ? 'a fisheye takes 4' : "OpenCV's lens takes up to 14"}`,
    )
  return E.flatMap(sizeOf(file, info, options.size), (size) => {
    const camera = Pinhole.make({ size, ...info.camera_matrix, lens: lens.value })
    const [{ unread, ...rectified }, readout] = [rectificationOf(info, camera), readoutOf(info)]
    const isOdd = terms.some((term) => term !== 0) && ![4, 5, 8, 12, 14].includes(terms.length)
    const fisheye = terms.length === 4 ? ", but four coefficients may be a fisheye's" : ''
    return E.right({
      named: { name, camera, ...rectified, ...(readout && { readout }) },
      unread,
      warnings: [
        ...noteIf(
          model === undefined,
          `there is no distortion_model; ${terms.length > 5 ? 'rational_polynomial' : 'plumb_bob'} is assumed${fisheye}`,
        ),
        ...noteIf(isOdd, `the distortion has ${found}; they are read as the first of OpenCV's list`),
        ...noteIf(
          readout !== undefined,
          'the camera is that of the whole sensor, before its binning and region of interest',
        ),
      ],
    })
  })
}
