// Observations and tracks are stepped over, so only a small part of a large model is ever read.
import * as E from 'fp-ts/lib/Either.js'
import { count } from '../../../text/wording.js'
import { BAD_POSITION, faultOfCount } from '../../convert/cloud.js'
import { ByteCursor } from '../../read/byteCursor.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { limits } from '../../read/limits.js'
import { decodeNarrow } from '../../read/text.js'
import { BYTES } from './layout.js'
import { MODELS } from './models.js'
import { LONG_NAME, type FoundCamera, type FoundImage, type FoundPoints, type Readers } from './records.js'

const CUT_SHORT = 'the file ends inside this record; it may be cut short'

/** Reads a record, up to the start of the next. It gives the reason if it cannot. */
type RecordReader = (cursor: ByteCursor, index: number) => string | undefined

const placeOf = (index: number, offset: number): string => `record ${index + 1} at byte ${offset}`

const readCount = (file: InputFile, leastBytes: number): E.Either<FormatError, number> => {
  if (file.length < BYTES.count) return refuse(file, '', 'the file ends before its count of records')
  const total = new ByteCursor(file).u64()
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
  const cursor = new ByteCursor(file, BYTES.count)
  for (let index = 0; index < total; index++) {
    const { offset } = cursor
    const fault = read(cursor, index)
    if (!cursor.isSound || cursor.offset > file.length) return refuse(file, placeOf(index, offset), CUT_SHORT)
    if (fault !== undefined) return refuse(file, placeOf(index, offset), fault)
  }
  if (cursor.offset < file.length)
    warnings.push(`${file.baseName} has ${count(file.length - cursor.offset, 'byte')} after its last record`)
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

const collectCameras =
  (found: FoundCamera[]): RecordReader =>
  (cursor, index) => {
    const place = placeOf(index, cursor.offset)
    const head = { id: cursor.u32(), model: cursor.i32(), width: cursor.u64(), height: cursor.u64() }
    const model = MODELS[head.model]
    if (!model) return `the model is ${head.model}, but COLMAP's camera models are 0 to ${MODELS.length - 1}`
    found.push({ place, fields: { ...head, parameters: cursor.f64s(model.parameters.length) } })
    return undefined
  }

const collectImages =
  (found: FoundImage[]): RecordReader =>
  (cursor, index) => {
    const place = placeOf(index, cursor.offset)
    const [id, rotation, translation, camera] = [cursor.u32(), cursor.f64s(4), cursor.f64s(3), cursor.u32()]
    const name = cursor.bytesToZero(limits.name)
    if (!name) return LONG_NAME
    const observations = cursor.u64()
    cursor.skip(observations * BYTES.observation)
    const fields = { id, rotation, translation, camera, name: decodeNarrow(name) }
    found.push({ place, fields, hasObservations: observations > 0 })
    return undefined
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
    const read = readRecords(file, total, warnings, (cursor, index) => {
      // One step for all the fields, since there are millions of points.
      const view = cursor.take(BYTES.point - BYTES.count)
      if (!cursor.isSound) return CUT_SHORT
      const { at } = cursor
      for (let axis = 0; axis < 3; axis++) {
        const coordinate = view.getFloat64(at + 8 + 8 * axis, true)
        if (!Number.isFinite(coordinate)) return BAD_POSITION
        positions[3 * index + axis] = coordinate
        colours[3 * index + axis] = view.getUint8(at + 32 + axis)
      }
      hasErrors ||= view.getFloat64(at + 35, true) > 0
      const track = cursor.u64()
      hasTracks ||= track > 0
      cursor.skip(track * BYTES.trackEntry)
      return undefined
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
