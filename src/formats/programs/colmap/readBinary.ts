// Observations and tracks are stepped over, so only a small part of a large model is ever read.
import * as E from 'fp-ts/lib/Either.js'
import { count } from '../../../text/wording.js'
import { BAD_POSITION, faultOfCount } from '../../convert/cloud.js'
import { byteWindow, uint64At, type ByteWindow } from '../../read/byteWindow.js'
import { refuse, type FormatError } from '../../read/faults.js'
import { pinholeLimits } from '../../read/pinholeLimits.js'
import type { InputFile } from '../../read/inputFile.js'
import { decodeNarrow } from '../../read/text.js'
import { BYTES } from './layout.js'
import { MODELS } from './models.js'
import { LONG_NAME, type FoundCamera, type FoundImage, type FoundPoints, type Readers } from './records.js'

const CUT_SHORT = 'the file ends inside this record; it may be cut short'

/** Reads the record at an offset. It gives the offset of the next one, or the reason why it cannot. */
type RecordReader = (window: ByteWindow, offset: number, index: number) => number | string

const placeOf = (index: number, offset: number): string => `record ${index + 1} at byte ${offset}`

const readCount = (file: InputFile, leastBytes: number): E.Either<FormatError, number> => {
  const window = byteWindow(file)
  if (window.seek(0, BYTES.count) === -1) return refuse(file, '', 'the file ends before its count of records')
  const total = uint64At(window.view, 0)
  const left = file.length - BYTES.count
  return total * leastBytes > left
    ? refuse(
        file,
        'byte 0',
        `the count of records is ${total}, more than ${count(left, 'byte')} can hold; the file may be cut short`,
      )
    : E.right(total)
}

const readRecords = (
  file: InputFile,
  total: number,
  warnings: string[],
  read: RecordReader,
): E.Either<FormatError, void> => {
  const window = byteWindow(file)
  let offset: number = BYTES.count
  for (let index = 0; index < total; index++) {
    const next = read(window, offset, index)
    if (typeof next === 'string' || next > file.length)
      return refuse(file, placeOf(index, offset), typeof next === 'string' ? next : CUT_SHORT)
    offset = next
  }
  if (offset < file.length)
    warnings.push(`${file.baseName} has ${count(file.length - offset, 'byte')} after its last record`)
  return E.right(undefined)
}

/** The records of a file, as `read` collects them. */
const readList =
  <A>(leastBytes: number, collect: (found: A[]) => RecordReader) =>
  (file: InputFile, warnings: string[]): E.Either<FormatError, readonly A[]> => {
    const found: A[] = []
    return E.flatMap(readCount(file, leastBytes), (total) =>
      E.as(readRecords(file, total, warnings, collect(found)), found),
    )
  }

const doubles = (view: DataView, at: number, length: number): number[] =>
  Array.from({ length }, (_, i) => view.getFloat64(at + 8 * i, true))

const collectCameras =
  (found: FoundCamera[]): RecordReader =>
  (window, offset, index) => {
    const start = window.seek(offset, BYTES.camera)
    if (start === -1) return CUT_SHORT
    const model = window.view.getInt32(start + 4, true)
    const length = MODELS[model]?.parameters.length
    if (length === undefined) return `the model is ${model}, but COLMAP's camera models are 0 to ${MODELS.length - 1}`
    const at = window.seek(offset, BYTES.camera + 8 * length)
    if (at === -1) return CUT_SHORT
    const { view } = window
    const [width, height] = [uint64At(view, at + 8), uint64At(view, at + 16)]
    const fields = {
      id: view.getUint32(at, true),
      model,
      width,
      height,
      parameters: doubles(view, at + BYTES.camera, length),
    }
    found.push({ place: placeOf(index, offset), fields })
    return offset + BYTES.camera + 8 * length
  }

/** How many bytes there are before the zero that ends a name. */
const lengthOfName = (window: ByteWindow, offset: number): number | string => {
  for (let length = 0; length <= pinholeLimits.name; length++) {
    const at = window.seek(offset + length, 1)
    if (at === -1) return CUT_SHORT
    if (window.view.getUint8(at) === 0) return length
  }
  return LONG_NAME
}

const collectImages =
  (found: FoundImage[]): RecordReader =>
  (window, offset, index) => {
    if (window.seek(offset, BYTES.image) === -1) return CUT_SHORT
    const nameLength = lengthOfName(window, offset + BYTES.image)
    if (typeof nameLength === 'string') return nameLength
    const length = BYTES.image + nameLength + 1 + BYTES.count
    const at = window.seek(offset, length)
    if (at === -1) return CUT_SHORT
    const { view } = window
    const observations = uint64At(view, at + length - BYTES.count)
    const fields = {
      id: view.getUint32(at, true),
      rotation: doubles(view, at + 4, 4),
      translation: doubles(view, at + 36, 3),
      camera: view.getUint32(at + 60, true),
      name: decodeNarrow(new Uint8Array(view.buffer, view.byteOffset + at + BYTES.image, nameLength)),
    }
    found.push({ place: placeOf(index, offset), fields, hasObservations: observations > 0 })
    return offset + length + observations * BYTES.observation
  }

const readPoints = (file: InputFile, warnings: string[]): E.Either<FormatError, FoundPoints> =>
  E.flatMap(readCount(file, BYTES.point), (total) => {
    const fault = faultOfCount(total, BYTES.point, file.length)
    if (fault !== undefined) return refuse(file, 'byte 0', fault)
    // Filled here and not by a cloud builder: passing millions of coordinates to a function boxes each of them.
    const positions = new Float64Array(3 * total)
    const colours = new Uint8Array(3 * total)
    let hasTracks = false
    let hasErrors = false
    const read = readRecords(file, total, warnings, (window, offset, index) => {
      const at = window.seek(offset, BYTES.point)
      if (at === -1) return CUT_SHORT
      const { view } = window
      for (let axis = 0; axis < 3; axis++) {
        const coordinate = view.getFloat64(at + 8 + 8 * axis, true)
        if (!Number.isFinite(coordinate)) return BAD_POSITION
        positions[3 * index + axis] = coordinate
        colours[3 * index + axis] = view.getUint8(at + 32 + axis)
      }
      const track = uint64At(view, at + 43)
      hasTracks ||= track > 0
      hasErrors ||= view.getFloat64(at + 35, true) > 0
      return offset + BYTES.point + track * BYTES.trackEntry
    })
    return E.map(() => ({ points: total > 0 ? { positions, colours } : undefined, hasTracks, hasErrors }))(read)
  })

/** The readers of `cameras.bin`, `images.bin` and `points3D.bin`. */
export const binaryReaders: Readers = {
  ending: '.bin',
  cameras: readList(BYTES.camera, collectCameras),
  images: readList(BYTES.image + 1 + BYTES.count, collectImages),
  points: readPoints,
}
