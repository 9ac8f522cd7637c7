import * as E from 'fp-ts/lib/Either.js'
import { ByteReader } from '../../codec/media/byteReader.js'
import { refuse, type Flaw, type FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'

/** A `ByteReader` of a file, whose fault names that file. */
export class ByteCursor extends ByteReader<Flaw> {
  private readonly name: string

  constructor(file: InputFile, offset = 0) {
    super(file, offset)
    this.name = file.name
  }

  /** The value, or else the first fault. */
  result<A>(value: A): E.Either<FormatError, A> {
    const { fault, name } = this
    return fault ? refuse({ name }, `byte ${fault.offset}`, fault.cause) : E.right(value)
  }
}
