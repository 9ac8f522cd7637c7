import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { textEncoder } from '../../text/bytes.js'
import { quote } from '../../text/wording.js'
import type { Description } from '../description/description.js'
import { fail, mismatch, type Fault, type FaultCode } from '../description/faults.js'
import { nameOf } from '../description/names.js'
import { readStored, writeStored } from './binaryLayout.js'
import { ByteReader } from './byteReader.js'
import { ByteWriter } from './byteWriter.js'
import { codecOf } from './codec.js'
import { crc32 } from './crc32.js'

/** What the header of binary data says that it is. */
export interface BinaryOptions {
  /** The first bytes, as UTF-8: `'ALIDADE\0'` unless given. The data does not name its type, so give each its own. */
  readonly magic?: string
  /** A whole number from 0 to 2³² − 1; 1 unless given. Raise it when the description changes. */
  readonly version?: number
}

/** After the magic: the version in 4 bytes, the length of the body in 8, and its CRC-32 in 4. */
const HEADER = 16

const headerOf = (bytes: Uint8Array, start: number): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset + start, HEADER)

/** Why data of one version is not read by the reader of another. */
const versionFault = (found: number, known: number): string =>
  found > known
    ? `version ${found} is newer than version ${known}, the newest that this program reads; update the program`
    : `version ${found} is not read; expected version ${known}`

const checkHeader = (bytes: Uint8Array, magic: string, version: number): E.Either<Omit<Fault, 'path'>, void> => {
  const refuse = (message: string, code: FaultCode = 'bad-syntax') => E.left({ code, message })
  const mark = textEncoder().encode(magic)
  if (!mark.every((byte, i) => bytes[i] === byte)) return refuse(`the data does not start with ${quote(magic)}`)
  if (bytes.length < mark.length + HEADER) return refuse('the data ends inside its header')
  const header = headerOf(bytes, mark.length)
  const body = bytes.subarray(mark.length + HEADER)
  const found = header.getUint32(0, true)
  if (found !== version) return refuse(versionFault(found, version), 'unknown-version')
  const length = header.getBigUint64(4, true)
  if (length !== BigInt(body.length)) return refuse(`the header announces ${length} bytes, but ${body.length} follow`)
  return header.getUint32(12, true) === crc32(body)
    ? E.right(undefined)
    : refuse('the checksum is wrong, so the data is damaged')
}

/** The codec of bytes: a header of magic, version, length and checksum, and then the value, all little-endian. */
export const binary = <A>(
  description: Description<A>,
  { magic = 'ALIDADE\0', version = 1 }: BinaryOptions = {},
): t.Type<A, Uint8Array> => {
  const mark = textEncoder().encode(magic)
  const start = mark.length + HEADER

  const decode = (input: unknown, context: t.Context): t.Validation<A> => {
    if (!ArrayBuffer.isView(input)) return mismatch(input, context, 'a Uint8Array')
    const bytes = new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
    const header = checkHeader(bytes, magic, version)
    if (E.isLeft(header)) return fail(input, context, header.left.message, header.left.code)
    const reader = new ByteReader(
      { length: bytes.length, read: (at, length) => bytes.subarray(at, at + length) },
      start,
    )
    const stored = readStored(reader, description.shape)
    if (reader.offset < bytes.length)
      reader.refuse(`the value ends, but ${bytes.length - reader.offset} more bytes follow`)
    return reader.fault
      ? fail(input, context, `near byte ${reader.fault.offset}: ${reader.fault.cause}`, 'bad-syntax')
      : description.read(stored, context)
  }

  const encode = (value: A): Uint8Array => {
    const writer = new ByteWriter().bytes(new Uint8Array(start))
    writeStored(writer, description.shape, description.write(value))
    const bytes = writer.finish()
    const header = headerOf(bytes, mark.length)
    bytes.set(mark)
    header.setUint32(0, version, true)
    header.setBigUint64(4, BigInt(bytes.length - start), true)
    header.setUint32(12, crc32(bytes.subarray(start)), true)
    return bytes
  }

  return codecOf(nameOf(description.shape), description, decode, encode)
}
