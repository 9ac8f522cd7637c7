// Poses are camera to world in OpenGL's axes, in ARKit's world: metres, with y up. K goes column by column.
import { inflateSync } from 'fflate'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as Mat3 from '../../../algebra/Mat3.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { crc32 } from '../../../codec/media/crc32.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { count } from '../../../text/wording.js'
import type { Contents, Reader } from '../../format.js'
import { refuse, tooLarge, type FormatError } from '../../io/input/faults.js'
import { toInputFile, type InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { fromCameraMatrix, toCameraMatrix, type Intrinsics } from '../../shared/cameraMatrix.js'
import { fromGlAxes, rotationFromQuat } from '../../shared/poses.js'
import { readJson } from '../../syntax/json/read.js'
import {
  arrayOf,
  checked,
  convertWith,
  Count,
  Finite,
  FiniteOrLost,
  listOf,
  optional,
  validate,
} from '../../syntax/validate.js'
import { findMember, isZip } from '../../syntax/zip.js'
import { METADATA } from './marks.js'

const Pose = convertWith(
  listOf(7, FiniteOrLost),
  ([qx, qy, qz, qw, ...translation]) =>
    E.flatMap(rotationFromQuat([qx, qy, qz, qw]), (rotation) => E.right<never, Rigid>({ rotation, translation })),
  ({ rotation, translation }) => [...rotation, ...translation] as never,
)

const Coefficients = convertWith(
  listOf(4, Finite),
  ([fx, fy, cx, cy]) => fromCameraMatrix([fx, 0, cx, 0, fy, cy, 0, 0, 1]),
  ({ focal, principalPoint }) => [...focal, ...principalPoint] as const,
)

const Metadata = t.type({
  w: Count,
  h: Count,
  K: convertWith(
    listOf(9, Finite),
    (k) => fromCameraMatrix(Mat3.transpose(k)),
    (intrinsics: Intrinsics) => Mat3.transpose(toCameraMatrix(intrinsics)),
  ),
  poses: checked(arrayOf(Pose), ({ length }) =>
    length > 0 ? undefined : 'the list is empty, so the recording has no poses',
  ),
  perFrameIntrinsicCoeffs: optional(arrayOf(Coefficients)),
  frameTimestamps: optional(arrayOf(Finite)),
  fps: optional(Finite),
})

/** The JSON in an `.r3d`. Any other file is given back as it is. */
const metadataOf = (file: InputFile): E.Either<FormatError, InputFile> => {
  if (!isZip(file)) return E.right(file)
  const member = findMember(file, METADATA)
  if (!member) return refuse(file, '', `the archive lists no ${METADATA}; it may be cut short`)
  const { offset, packedBytes, bytes, method, checksum } = member
  if (Math.max(bytes, packedBytes) > limits.textBytes)
    return refuse(file, METADATA, tooLarge(`it has ${bytes} bytes, but the limit for text is ${limits.textBytes}`))
  const packed = file.read(offset, packedBytes)
  const text = E.tryCatch(() => (method === 0 ? packed : inflateSync(packed, { out: new Uint8Array(bytes) })), String)
  return E.isRight(text) && crc32(text.right) === checksum
    ? E.right(toInputFile(file.name, text.right))
    : refuse(file, METADATA, 'it is damaged, and cannot be unpacked')
}

const toContents = (file: InputFile, metadata: t.TypeOf<typeof Metadata>): E.Either<FormatError, Contents> => {
  const { w, h, K, poses, perFrameIntrinsicCoeffs = [], frameTimestamps = [], fps = 0 } = metadata
  for (const [key, { length }] of Object.entries({ perFrameIntrinsicCoeffs, frameTimestamps }))
    if (length > 0 && length !== poses.length)
      return refuse(file, key, `found ${count(length, 'value')}, but there are ${count(poses.length, 'pose')}`)
  return E.right({
    cameras: poses.map((pose, i) => {
      const time = frameTimestamps[i] ?? (fps > 0 ? i / fps : undefined)
      return {
        name: String(i),
        camera: Pinhole.make({ size: [w, h], ...(perFrameIntrinsicCoeffs[i] ?? K), cameraToWorld: fromGlAxes(pose) }),
        ...(time !== undefined && { time }),
      }
    }),
  })
}

/** The metadata of Record3D, by itself or in an `.r3d`. */
export const format: Reader = {
  decode: (file) =>
    pipe(
      E.flatMap(metadataOf(file), readJson),
      E.flatMap(validate(Metadata, file)),
      E.flatMap((metadata) => toContents(file, metadata)),
    ),
}
