// Finds one member of a zip archive by its directory, so that an archive of gigabytes is never loaded.
import { byteString } from '../../text/bytes.js'
import { startsWith, type InputFile } from '../io/input/inputFile.js'
import { ByteCursor } from './byteCursor.js'

/** Where a member's bytes lie, and what they unpack to. */
export interface Member {
  readonly offset: number
  readonly packedBytes: number
  readonly bytes: number
  /** 0 for bytes that are stored as they are, and 8 for deflated ones. */
  readonly method: number
  readonly checksum: number
}

/** The record that ends an archive, with the longest comment. */
const END_BYTES = 22 + 65_535

/** A field with this value has its own in 64 bits elsewhere. */
const WIDE = 0xffff_ffff

export const isZip = (file: InputFile): boolean => startsWith(file, 'PK\x03\x04')

const directoryOf = (file: InputFile): number | undefined => {
  const start = Math.max(0, file.length - END_BYTES)
  const end = byteString(file.read(start, END_BYTES)).lastIndexOf('PK\x05\x06')
  if (end === -1) return undefined
  const offset = new ByteCursor(file, start + end + 16).u32()
  return offset === WIDE ? new ByteCursor(file, new ByteCursor(file, start + end - 12).u64() + 48).u64() : offset
}

/** The fields with their wide values, which follow each other in the extra record of id 1. */
const widened = (cursor: ByteCursor, extraBytes: number, fields: readonly number[]): readonly number[] => {
  for (const end = cursor.offset + extraBytes; cursor.offset < end && !cursor.fault;) {
    const [id, length] = [cursor.u16(), cursor.u16()]
    if (id === 1) return fields.map((field) => (field === WIDE ? cursor.u64() : field))
    cursor.skip(length)
  }
  return fields
}

/** Undefined if the archive has no member of this name, or no sound directory. */
export const findMember = (file: InputFile, name: string): Member | undefined => {
  const cursor = new ByteCursor(file, directoryOf(file) ?? file.length)
  while (cursor.text(4) === 'PK\x01\x02') {
    const [method, checksum] = [cursor.skip(6).u16(), cursor.skip(4).u32()]
    const [packed, unpacked] = [cursor.u32(), cursor.u32()]
    const [nameBytes, extraBytes, commentBytes] = [cursor.u16(), cursor.u16(), cursor.u16()]
    const header = cursor.skip(8).u32()
    if (cursor.text(nameBytes) === name) {
      const [bytes = 0, packedBytes = 0, start = 0] = widened(cursor, extraBytes, [unpacked, packed, header])
      const local = new ByteCursor(file, start + 26)
      return { offset: start + 30 + local.u16() + local.u16(), packedBytes, bytes, method, checksum }
    }
    cursor.skip(extraBytes + commentBytes)
  }
  return undefined
}
