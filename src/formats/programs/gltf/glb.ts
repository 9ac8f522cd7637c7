// A GLB file is a header of 12 bytes, and then chunks, of which the first is the JSON and the second its buffer.
import * as E from 'fp-ts/lib/Either.js'
import { ByteWriter } from '../../../codec/media/byteWriter.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import { startsWith, toInputFile, type InputFile } from '../../io/input/inputFile.js'
import { ByteCursor } from '../../syntax/byteCursor.js'

const JSON_START = 20

/** The JSON of a GLB file, without reading its buffers. Any other file is given back as it is. */
export const jsonPartOf = (file: InputFile): E.Either<FormatError, InputFile> => {
  if (!startsWith(file, 'glTF')) return E.right(file)
  if (file.length < JSON_START) return refuse(file, '', 'the file ends inside its header; it may be cut short')
  const cursor = new ByteCursor(file, 4)
  const [version, total, jsonBytes] = [cursor.u32(), cursor.u32(), cursor.u32()]
  if (version !== 2) return refuse(file, 'byte 4', `the GLB version is ${version}, but only 2 can be read`)
  if (total > file.length)
    return refuse(
      file,
      'byte 8',
      `the header counts ${total} bytes, but the file has ${file.length}; it may be cut short`,
    )
  if (JSON_START + jsonBytes > total)
    return refuse(file, 'byte 12', `the first chunk has ${jsonBytes} bytes, more than the file can hold`)
  if (cursor.text(4) !== 'JSON') return refuse(file, 'byte 16', 'the first chunk must be the JSON')
  return E.right(
    toInputFile(file.name, { length: jsonBytes, read: (offset, length) => file.read(JSON_START + offset, length) }),
  )
}

/** The buffer of a GLB file whose header is sound. It is empty if there is none. */
export const bufferPartOf = (file: InputFile): Uint8Array => {
  const cursor = new ByteCursor(file, 12)
  const length = cursor.skip(cursor.u32() + 4).u32()
  return file.read(cursor.offset + 4, cursor.text(4) === 'BIN\0' ? length : 0)
}

/** The GLB file of this JSON, and of a buffer whose length is a multiple of 4. */
export const toGlb = (text: Uint8Array, buffer: Uint8Array): Uint8Array => {
  const padding = ' '.repeat(-text.length & 3)
  const jsonBytes = text.length + padding.length
  const total = JSON_START + jsonBytes + (buffer.length && 8 + buffer.length)
  const out = new ByteWriter(total).text('glTF').u32(2).u32(total)
  out.u32(jsonBytes).text('JSON').bytes(text).text(padding)
  return (buffer.length > 0 ? out.u32(buffer.length).text('BIN\0').bytes(buffer) : out).finish()
}
