import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { faults } from '../../codec/description/faults.js'
import { type FormatError, fromFaults } from './faults.js'
import type { InputFile } from './inputFile.js'

/** The result of one of `alidade/codec`'s codecs, with its faults placed in a file. */
export const inFile = <A>(file: InputFile, result: t.Validation<A>): E.Either<FormatError, A> =>
  E.mapLeft((errors: t.Errors) =>
    fromFaults(faults(errors).map(({ path, message }) => ({ file: file.name, place: path, cause: message }))),
  )(result)
