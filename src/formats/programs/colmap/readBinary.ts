// Observations and tracks are stepped over unless they are wanted, so that only a small part of a large model is read.
import * as E from 'fp-ts/lib/Either.js'
import { textDecoder } from '../../../text/bytes.js'
import { count } from '../../../text/wording.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { BAD_POSITION, faultOfCount } from '../../model/cloud.js'
import { UNMATCHED } from '../../model/tracks.js'
import { ByteCursor } from '../../syntax/byteCursor.js'
import { LONG_NAME, refuseRecord, type Form, type FoundPoints, type RecordFault } from './form.js'
import { NO_KEYPOINTS, type Keypoints } from './keypoints.js'
import { BYTES, NO_ERROR } from './layout.js'
import { keyOf } from './linker.js'
import { MODELS } from './models.js'

const CUT_SHORT = 'the file ends inside this record; it may be cut short'

/** Reads a record, up to the start of the next. It gives the reason if it cannot. */
type RecordReader = (cursor: ByteCursor, place: () => string, index: number) => RecordFault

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
  let [index, offset] = [0, 0]
  const place = (): string => `record ${index + 1} at byte ${offset}`
  for (; index < total; index++) {
    offset = cursor.offset
    const fault = read(cursor, place, index)
    if (!cursor.isSound || cursor.offset > file.length) return refuse(file, place(), CUT_SHORT)
    if (fault !== undefined) return refuseRecord(file, place(), fault)
  }
  if (cursor.offset < file.length)
    warnings.push(`${file.baseName} has ${count(file.length - cursor.offset, 'byte')} after its last record`)
  return E.right(undefined)
}

const readList = (
  file: InputFile,
  warnings: string[],
  leastBytes: number,
  read: RecordReader,
): E.Either<FormatError, void> =>
  E.flatMap(readCount(file, leastBytes), (total) => readRecords(file, total, warnings, read))

const readCameras: Form['cameras'] = (file, warnings) => (take) =>
  readList(file, warnings, BYTES.camera, (cursor, place) => {
    const [id, model, width, height] = [cursor.u32(), cursor.i32(), cursor.u64(), cursor.u64()]
    const names = MODELS[model]?.parameters
    if (!names) return `the model is ${model}, but COLMAP's camera models are 0 to ${MODELS.length - 1}`
    return take(place, { id, model, width, height, parameters: cursor.f64s(names.length) })
  })

/** So many keypoints are fetched at once. */
const BATCH = 16_384

const copyKeypoints = (bytes: Uint8Array, pixels: Float64Array, keys: Uint32Array, firstRow: number): void => {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  for (let at = 0, row = firstRow; at < bytes.length; at += BYTES.observation, row++) {
    pixels[2 * row] = view.getFloat64(at, true) - 0.5
    pixels[2 * row + 1] = view.getFloat64(at + 8, true) - 0.5
    const low = view.getUint32(at + 16, true)
    const high = view.getInt32(at + 20, true)
    if (high === 0 && low !== UNMATCHED) keys[row] = low
    else keys[row] = high === -1 && low === UNMATCHED ? UNMATCHED : keyOf(low + (high >>> 0) * 2 ** 32)
  }
}

/** They stay in the file until the images are sorted, and then go straight to their rows. */
const keypointsAt = (file: InputFile, offset: number, count: number, scratch: Uint8Array): Keypoints => ({
  count,
  copyTo: (pixels, keys, firstRow) => {
    for (let done = 0; done < count; done += BATCH) {
      const bytes = file.read(
        offset + done * BYTES.observation,
        Math.min(BATCH, count - done) * BYTES.observation,
        scratch,
      )
      copyKeypoints(bytes, pixels, keys, firstRow + done)
    }
  },
})

const readImages: Form['images'] = (file, warnings) => (take) => {
  const scratch = new Uint8Array(BATCH * BYTES.observation)
  const names = textDecoder()
  return readList(file, warnings, BYTES.image + 1 + BYTES.count, (cursor, place) => {
    const [id, rotation, translation, camera] = [cursor.u32(), cursor.f64s(4), cursor.f64s(3), cursor.u32()]
    const bytes = cursor.bytesToZero(limits.name)
    if (!bytes) return LONG_NAME
    const fields = { id, rotation, translation, camera, name: names.decode(bytes) }
    const total = cursor.u64()
    const keypoints = total === 0 ? NO_KEYPOINTS : keypointsAt(file, cursor.offset, total, scratch)
    cursor.skip(total * BYTES.observation)
    return take(place, fields, keypoints)
  })
}

const readPoints: Form['points'] = (file, warnings, linker) =>
  E.flatMap(readCount(file, BYTES.point), (total): E.Either<FormatError, FoundPoints> => {
    const fault = faultOfCount(total, BYTES.point, file.length)
    if (fault !== undefined) return refuse(file, 'byte 0', fault)
    // Filled here and not by a cloud builder: passing millions of coordinates to a function boxes each of them.
    const positions = new Float64Array(3 * total)
    const colours = new Uint8Array(3 * total)
    const [ids, errors] = [new Float64Array(linker ? total : 0), new Float64Array(linker ? total : 0)]
    const has = { hasTracks: false, hasErrors: false, hasIds: false }
    const read = readRecords(file, total, warnings, (cursor, _, index) => {
      // One step for all the fields, since there are millions of points.
      const view = cursor.take(BYTES.point - BYTES.count)
      const { at, isSound } = cursor
      if (!isSound) return CUT_SHORT
      for (let axis = 0; axis < 3; axis++) {
        const coordinate = view.getFloat64(at + 8 + 8 * axis, true)
        if (!Number.isFinite(coordinate)) return BAD_POSITION
        positions[3 * index + axis] = coordinate
        colours[3 * index + axis] = view.getUint8(at + 32 + axis)
      }
      const id = view.getUint32(at, true) + view.getUint32(at + 4, true) * 2 ** 32
      const error = view.getFloat64(at + 35, true)
      const items = cursor.u64()
      if (linker) {
        ids[index] = id
        errors[index] = Number.isFinite(error) ? error : NO_ERROR
        const track = cursor.take(items * BYTES.trackEntry)
        linker.addTrack(id, track, cursor.at, cursor.isSound ? items : 0)
      } else {
        has.hasIds ||= id !== index + 1
        has.hasErrors ||= error > 0
        has.hasTracks ||= items > 0
        cursor.skip(items * BYTES.trackEntry)
      }
      return undefined
    })
    return E.map(() => ({
      points: total > 0 ? { positions, colours, ...(linker && { ids, errors }) } : undefined,
      ...has,
    }))(read)
  })

/** The reader of `cameras.bin` and the files beside it. */
export const binaryForm: Form = {
  ending: '.bin',
  cameras: readCameras,
  images: readImages,
  points: readPoints,
  list: (file, warnings, leastBytes, record) => (take) =>
    readList(file, warnings, leastBytes, (cursor, place) => take(place, record(cursor))),
}
