/**
 * Reading, writing and converting camera files.
 * @module alidade/formats
 */
export * as CameraFile from './CameraFile.js'
export type { FormatId } from './catalogue.js'
export type { CompareOptions, Comparison, Difference, Explanation } from './compare/index.js'
export type { FormatInfo } from './format.js'
export type { FaultCode } from './read/advice.js'
export type { Fault, FormatError } from './read/faults.js'
export type { ByteSource, FileInput, Input } from './read/inputFile.js'
export type { DecodeOptions, Encoded, EncodeOptions, Loss, NamedCamera, Points } from './model/types.js'
export { alidadeJsonSchema } from './programs/alidade/schema.js'
