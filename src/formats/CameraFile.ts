/**
 * Other programs' camera files. Every format reads into the same cameras and writes from them.
 * @module
 */
import type * as E from 'fp-ts/lib/Either.js'
import type { Camera, Pinhole } from '../camera/types.js'
import type { Rigid } from '../motion/Rigid.js'
import type { Similarity } from '../motion/Similarity.js'
import { catalogue, type FormatId } from './catalogue.js'
import type { FormatInfo } from './format.js'
import { encoderOf } from './io/entryPoint.js'
import type { FormatError } from './io/input/faults.js'
import type { Input } from './io/input/inputFile.js'
import { readInput } from './io/reading.js'
import { recognise } from './io/recognition.js'
import { registry } from './io/registry.js'
import { move } from './model/edit.js'
import type * as Model from './model/types.js'

export { adjust } from './adjust/index.js'
export { check, reprojectionErrors } from './check/index.js'
export { controlErrors } from './check/control.js'
export { decodePly, encodePly } from './io/cloudFile.js'
export { compare } from './compare/index.js'
export { addControl } from './control/addControl.js'
export { addTiePoints, decodeTiePoints } from './control/addTiePoints.js'
export { align } from './control/align.js'
export { drop, pick, rename, sortByName } from './edit/cameras.js'
export { crop, resize } from './edit/images.js'
export { dropObservations, filterPoints, retriangulate } from './edit/structure.js'
export { addPoints, dropPoints, recentre } from './edit/world.js'
export { centreOf } from './model/place.js'
export { toHierarchy } from './model/hierarchy.js'
export { merge, mergeByImages } from './edit/merge/index.js'
export { nameImages, numberImages } from './edit/naming.js'
export { encodeMap } from './edit/remake/maps.js'
export { rectify } from './edit/remake/rectify.js'
export { undistort } from './edit/remake/undistort.js'
export { tracksOf, UNMATCHED } from './model/tracks.js'
export { covarianceOf, withCovariance } from './model/uncertainty.js'

/** What a camera file holds, in alidade's conventions whatever its format. */
export type CameraFile<C extends Camera = Camera> = Model.CameraFile<C>

/** Editors offer the known ids, while text from a user still compiles, and is checked when it is used. */
type AnyFormatId = FormatId | (string & {})

/** Every format. Each can be read, and can be written unless it `isReadOnly`. */
export const formats: readonly (FormatInfo & { readonly id: AnyFormatId })[] = registry

/** The id of every format, in the order of `formats`. */
export const formatIds: readonly FormatId[] = /* @__PURE__ */ catalogue.map(({ id }) => id)

/**
 * Reads a file, or a folder given as a record of files under their paths. The format is recognised by content.
 * Of a binary `ByteSource` only the bytes that are needed are read. It never throws.
 */
export const decode = (input: Input, options: Model.DecodeOptions = {}): E.Either<FormatError, CameraFile> =>
  readInput((files) => recognise(registry, files, options.format), input, options)

/**
 * Writes the nearest thing that a format can hold, then reads that back to measure what was lost. It fails for a kind
 * of camera that the format lacks, such as an RPC in `colmap-text`.
 */
export const encode = (
  format: AnyFormatId,
  options: Model.EncodeOptions = {},
): ((file: CameraFile) => E.Either<FormatError, Model.Encoded>) => encoderOf(registry)(format, options)

/** The file's pinhole cameras, in order. Most formats hold no other kind. */
export const pinholes = (file: CameraFile): readonly Model.NamedCamera<Pinhole>[] =>
  file.cameras.filter((named): named is Model.NamedCamera<Pinhole> => named.camera.kind === 'pinhole')

/** Moves the cameras and the points together, so that every point keeps its pixels. An RPC stays, with a warning. */
export const transform =
  (by: Rigid | Similarity) =>
  (file: CameraFile): CameraFile =>
    move(by)(file)
