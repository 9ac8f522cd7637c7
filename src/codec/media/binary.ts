import type * as t from 'io-ts'
import { textEncoder } from '../../text/bytes.js'
import { quote } from '../../text/wording.js'
import type { Description } from '../description/description.js'
import { fail, mismatch } from '../description/faults.js'
import { nameOf } from '../description/names.js'
import { readStored, writeStored } from './binaryLayout.js'
import { byteReader, Unreadable } from './bytes.js'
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
export const versionFault = (found: number, known: number): string =>
  found > known
    ? `version ${found} is newer than version ${known}, the newest that this program reads; update the program`
    : `version ${found} is not read; expected version ${known}`

const headerFault = (bytes: Uint8Array, magic: string, version: number): string | undefined => {
  const mark = textEncoder().encode(magic)
  if (!mark.every((byte, i) => bytes[i] === byte)) return `the data does not start with ${quote(magic)}`
  if (bytes.length < mark.length + HEADER) return 'the data ends inside its header'
  const header = headerOf(bytes, mark.length)
  const body = bytes.subarray(mark.length + HEADER)
  if (header.getUint32(0, true) !== version) return versionFault(header.getUint32(0, true), version)
  const length = header.getBigUint64(4, true)
  if (length !== BigInt(body.length)) return `the header announces ${length} bytes, but ${body.length} follow`
  return header.getUint32(12, true) === crc32(body) ? undefined : 'the checksum is wrong, so the data is damaged'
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
    const fault = headerFault(bytes, magic, version)
    if (fault !== undefined) return fail(input, context, fault)
    try {
      const reader = byteReader(bytes, start)
      const stored = readStored(reader, description.shape)
      reader.finish()
      return description.read(stored, context)
    } catch (error) {
      if (error instanceof Unreadable) return fail(input, context, error.message)
      throw error
    }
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
