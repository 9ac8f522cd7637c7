// `decode` and `encode` for a list of formats: all of them in `CameraFile`, and one program's in `alidade/formats/colmap`
// and its like, which build/catalogue.js makes.
import * as E from 'fp-ts/lib/Either.js'
import type { LoadedFormat } from '../format.js'
import type { CameraFile, DecodeOptions, Encoded, EncodeOptions } from '../model/types.js'
import type { FormatError } from './input/faults.js'
import type { Input } from './input/inputFile.js'
import { guarded, readInput } from './reading.js'
import { formatOf, recogniseAmongFew } from './recognition.js'
import { write, type Writing } from './writing.js'

/** Reads a file or a folder in one of the formats `Id`. */
export type Decode<Id extends string> = (
  input: Input,
  options?: DecodeOptions & { readonly format?: Id },
) => E.Either<FormatError, CameraFile>

/** Writes in one of the formats `Id`. */
export type Encode<Id extends string> = (
  format: Id,
  options?: EncodeOptions,
) => (file: CameraFile) => E.Either<FormatError, Encoded>

/** A reader of one program's formats. */
export const decoderOf =
  (formats: readonly LoadedFormat[]): Decode<string> =>
  (input, options = {}) =>
    readInput((files) => recogniseAmongFew(formats, files, options.format), input, options)

/** A program may use a file's `buffer`, which must then hold nothing else. Under Jest, Node's encoder gives another class. */
const trimmed = (files: Encoded['files']): Encoded['files'] =>
  Object.fromEntries(
    Object.entries(files).map(([name, bytes]) => [
      name,
      bytes.length === bytes.buffer.byteLength && bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes),
    ]),
  )

/** A writer of these formats. */
export const encoderOf =
  (formats: readonly LoadedFormat[]): Encode<string> =>
  (format, options = {}) =>
  (file) =>
    guarded('', () =>
      E.flatMap(formatOf(formats, format), (found) =>
        E.map(({ encoded }: Writing) => ({ ...encoded, files: trimmed(encoded.files) }))(write(found, file, options)),
      ),
    )
