/**
 * Reading, writing and converting camera files.
 * @module alidade/formats
 */
export * as CameraFile from './CameraFile.js'
export type { CompareOptions, Comparison, Difference, Explanation } from './compare/index.js'
export type { FormatInfo } from './format.js'
export type { Fault, FormatError } from './io/error.js'
export type { ByteSource, FileInput, Input } from './io/source.js'
export type { DecodeOptions, Encoded, EncodeOptions, Loss, NamedCamera, Points } from './model.js'
export { alidadeJsonSchema } from './native/schema.js'
