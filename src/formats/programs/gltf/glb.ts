// A GLB file is a header of 12 bytes, and then chunks, of which the first is the JSON.
import * as E from 'fp-ts/lib/Either.js'
import { refuse, type FormatError } from '../../read/faults.js'
import { startsWith, toInputFile, dataView, type InputFile } from '../../read/inputFile.js'

const JSON_START = 20
const GLTF = 0x46546c67
const JSON_CHUNK = 0x4e4f534a

/** The JSON of a GLB file, without reading its buffers. Any other file is given back as it is. */
export const jsonPartOf = (file: InputFile): E.Either<FormatError, InputFile> => {
  if (!startsWith(file, 'glTF')) return E.right(file)
  if (file.length < JSON_START) return refuse(file, '', 'the file ends inside its header; it may be cut short')
  const view = dataView(file.read(0, JSON_START))
  const at = (offset: number): number => view.getUint32(offset, true)
  if (at(4) !== 2) return refuse(file, 'byte 4', `the GLB version is ${at(4)}, but only 2 can be read`)
  if (at(8) > file.length)
    return refuse(
      file,
      'byte 8',
      `the header counts ${at(8)} bytes, but the file has ${file.length}; it may be cut short`,
    )
  if (JSON_START + at(12) > at(8))
    return refuse(file, 'byte 12', `the first chunk has ${at(12)} bytes, more than the file can hold`)
  if (at(16) !== JSON_CHUNK) return refuse(file, 'byte 16', 'the first chunk must be the JSON')
  return E.right(
    toInputFile(file.name, { length: at(12), read: (offset, length) => file.read(JSON_START + offset, length) }),
  )
}

/** The GLB file that holds this JSON alone. */
export const toGlb = (json: string): Uint8Array => {
  const text = new TextEncoder().encode(json)
  const padded = 4 * Math.ceil(text.length / 4)
  const bytes = new Uint8Array(JSON_START + padded).fill(0x20)
  const view = dataView(bytes)
  for (const [i, word] of [GLTF, 2, bytes.length, padded, JSON_CHUNK].entries()) view.setUint32(4 * i, word, true)
  bytes.set(text, JSON_START)
  return bytes
}
