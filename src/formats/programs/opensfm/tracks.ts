// tracks.csv: a row for each observation, split on tabs. OpenDroneMap's is binary after its first line.
import * as E from 'fp-ts/lib/Either.js'
import { tripleAt } from '../../../algebra/triples.js'
import type { Pinhole } from '../../../camera/types.js'
import { byteString, textDecoder } from '../../../text/bytes.js'
import { parseNumber } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import { refuse, type Cause, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { sizeOfCloud } from '../../model/cloud.js'
import type { CameraFile } from '../../model/types.js'
import { toShares } from '../../shared/cameras.js'
import { pointIdsOf } from '../../shared/ids.js'
import { sightingsOf } from '../../shared/tracks.js'
import { ByteCursor } from '../../syntax/byteCursor.js'
import { linesOf } from '../../syntax/lines.js'
import { printRecords } from '../../syntax/print.js'
import { headOf, isBinary } from '../../syntax/text.js'

const HEADER = 'OPENSFM_TRACKS_VERSION_v'

/** Takes a row, or gives the reason why it cannot. */
export type TakeRow = (shot: string, point: string, feature: number, x: number, y: number) => Cause | undefined

const readBinary = (file: InputFile, start: number, take: TakeRow): E.Either<FormatError, void> => {
  const [cursor, names] = [new ByteCursor(file, start), textDecoder()]
  while (cursor.isSound && cursor.offset < file.length) {
    const { offset } = cursor
    const [shotLength, pointLength] = [cursor.u16(), cursor.u16()]
    cursor.need('a track', shotLength + pointLength + 20)
    const [shot, point] = [names.decode(cursor.bytes(shotLength)), names.decode(cursor.bytes(pointLength))]
    const fault = take(shot, point, cursor.i32(), cursor.f32(), cursor.f32())
    if (fault !== undefined) cursor.refuse(fault, offset)
    // The scale, the colour and a byte of padding.
    cursor.skip(8)
  }
  return cursor.result(undefined)
}

export const hasTracks = (file: InputFile): boolean => isBinary(file) || headOf(file).includes('\t')

export const readTracks = (file: InputFile, take: TakeRow): E.Either<FormatError, void> => {
  const binary = /^OPENSFM_TRACKS_VERSION_v102\r?\n/.exec(byteString(file.read(0, 32)))
  if (binary) return readBinary(file, binary[0].length, take)
  const lines = linesOf(file)
  for (const line of lines) {
    const version = line.startsWith(HEADER) ? line.slice(HEADER.length).trim() : undefined
    if (version !== undefined && !/^[012]$/.test(version))
      return refuse(file, lines.place(), `version ${quote(version)} of the tracks cannot be read`)
    if (version !== undefined || line.trim() === '') continue
    const [shot, point, ...numbers] = line.split('\t')
    const [feature, x, y] = numbers.slice(0, 3).map((cell) => parseNumber(cell.trim()))
    const fault =
      numbers.length < 6
        ? 'a track needs a shot, a point, a feature, x, y and a colour, with tabs between'
        : take(shot!, point!, feature!, x!, y!)
    if (fault !== undefined) return refuse(file, lines.place(), fault)
  }
  return E.right(undefined)
}

/** The scale of a feature, by which OpenSfM weighs it: its own default for one whose scale is not known. */
const SCALE = 0.004

export const printTracks = (file: CameraFile<Pinhole>, shots: readonly string[]): Uint8Array => {
  const [ids, sightings] = [pointIdsOf(file.points), sightingsOf(file, { oncePerCamera: true })]
  return printRecords([`${HEADER}2`], sizeOfCloud(file.points), (point) => {
    const colour = tripleAt(file.points!.colours, point)
    const rows = sightings(point).map(({ camera, feature, pixel }) => {
      const place = toShares(file.cameras[camera]!.camera.size, pixel)
      return [shots[camera], ids[point], feature, ...place, SCALE, ...colour, -1, -1].join('\t')
    })
    return rows.join('\n')
  })
}
