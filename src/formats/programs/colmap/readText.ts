// The files are read in pieces, so a text model may be larger than memory.
import * as E from 'fp-ts/lib/Either.js'
import { constVoid } from 'fp-ts/lib/function.js'
import { readPlainNumbers } from '../../../fast/text/numbers.js'
import { parseNumber } from '../../../text/number.js'
import { quote } from '../../../text/wording.js'
import { refuse, tooLarge, type Cause, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { cloudBuilder } from '../../model/cloud.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { linesOf, type TextCursor } from '../../syntax/lines.js'
import { NumberLine } from '../../syntax/numberLine.js'
import { withoutCells } from '../../syntax/spreadsheet.js'
import { isBinary, NOT_TEXT } from '../../syntax/text.js'
import { LONG_NAME, refuseRecord, type Form, type RecordFault } from './form.js'
import { NO_KEYPOINTS, rowsFor, type Keypoints, type TakeRows } from './keypoints.js'
import { NO_ERROR } from './layout.js'
import { keyOf, type Linker } from './linker.js'

// A spreadsheet pads a blank line with commas, and puts quotes around a comment that has some.
const NO_DATA = /^[\s,"]*(?:#|$)/
const STATED_COUNT = /Number of \w+: (\d+)/

/** Commas part the fields only where one follows the id, as in Kapture's files. Elsewhere one inside a field is a decimal comma. */
const hasCommas = (line: string): boolean => /^\s*[^\s,]+,/.test(line)

interface Split<Field> {
  readonly fields: Field[]
  readonly rest: string
}

/** The first fields of a line, at most `most` of them, and the rest of it. */
const split = (line: string, most: number): Split<string> => {
  const field = hasCommas(line) ? /\s*([^\s,]+)(?:\s*,)?/y : /\s*(\S+?),?(?=\s|$)/y
  const fields: string[] = []
  let end = 0
  for (let match; fields.length < most && (match = field.exec(line)); end = field.lastIndex) fields.push(match[1]!)
  return { fields, rest: line.slice(end) }
}

/** The same, where numbers follow so many `words`. No string is made for those, as long as they are plain. */
const splitNumbers = (line: string, words: number, most: number): Split<string | number> => {
  const { fields, rest }: Split<string | number> = split(line, words)
  const plain = readPlainNumbers(rest, most - words)
  if (!plain) return split(line, most)
  for (let i = 0; i < plain.total; i++) fields.push(plain.values[i]!)
  return { fields, rest: rest.slice(plain.end) }
}

const unquoted = (line: string): string => (line.startsWith('"') ? withoutCells(line) : line)

/** Reads a record from its first line and any that it takes from `lines`. It gives the reason if it cannot. */
type RecordReader = (line: string, lines: TextCursor) => RecordFault

const readRecords = (
  file: InputFile,
  warnings: string[],
  read: RecordReader,
  longest?: number,
): E.Either<FormatError, void> => {
  if (isBinary(file)) return refuse(file, '', NOT_TEXT)
  const lines = linesOf(file, longest)
  let records = 0
  let stated = 0
  for (const line of lines) {
    if (NO_DATA.test(line)) stated ||= Number(STATED_COUNT.exec(line)?.[1] ?? 0)
    else {
      const fault = read(unquoted(line), lines)
      if (fault !== undefined) return refuseRecord(file, lines.place(), fault)
      records += 1
    }
  }
  if (records < stated)
    warnings.push(
      `${file.baseName} has ${records} of the ${stated} records that its header counts; it was edited or cut short`,
    )
  else warnings.push(...warnOfOpenLastLine(file))
  return E.right(undefined)
}

const readCameras: Form['cameras'] = (file, warnings) => (take) =>
  readRecords(file, warnings, (line, lines) => {
    const { fields, rest } = splitNumbers(line, 2, Infinity)
    if (fields.length < 4 || !NO_DATA.test(rest))
      return 'a camera needs CAMERA_ID MODEL WIDTH HEIGHT and then its parameters'
    return take(lines.place, {
      id: fields[0],
      model: fields[1],
      width: fields[2],
      height: fields[3],
      parameters: fields.slice(4),
    })
  })

/** A longer line cannot be an image's, and is not worth splitting. */
const LONGEST_IMAGE_LINE = 1024

/** Catches a file whose empty lines were removed, in which every other image would pass for observations. */
const couldBeObservations = (line: string): boolean => {
  if (line.length > LONGEST_IMAGE_LINE) return true
  const { fields } = split(line, Infinity)
  return fields.length % 3 === 0 && !Number.isNaN(parseNumber(fields.at(-1) ?? ''))
}

const nameOf = (line: string, rest: string): string => {
  let end = rest.length
  while (rest[end - 1] === ',' && hasCommas(line)) end -= 1
  // A copy, since a slice of the line would keep its whole piece of the file in memory.
  return ` ${rest.slice(0, end)}`.trim()
}

const NOT_KEYPOINTS = 'the line after an image must list its points as X Y POINT_ID, or be empty'
const LONG_LINE = tooLarge(`the line is longer than the limit of ${limits.listLine}`)

/** Only whether there are any. */
const glanceAtKeypoints = (line: string): Keypoints | Cause => {
  const count = NO_DATA.test(line) ? 0 : 1
  return count > 0 && !couldBeObservations(line) ? NOT_KEYPOINTS : { count, copyTo: constVoid }
}

const parseKeypoints = (
  line: string,
  numbers: NumberLine,
  withCommas: boolean,
  takeRows: TakeRows,
): Keypoints | Cause => {
  if (line.length >= limits.listLine) return LONG_LINE
  if (NO_DATA.test(line)) return NO_KEYPOINTS
  const count = numbers.read(unquoted(line), () => withCommas) / 3
  const { values, stray } = numbers
  if (!Number.isInteger(count)) return NOT_KEYPOINTS
  if (stray !== undefined) return `found ${quote(stray)}, but ${NOT_KEYPOINTS}`
  const own = takeRows(count, line.length)
  for (let i = 0; i < count; i++) {
    const id = values[3 * i + 2]!
    own.pixels[2 * i] = values[3 * i]! - 0.5
    own.pixels[2 * i + 1] = values[3 * i + 1]! - 0.5
    if (id === (id | 0) && id >= -1) own.keys[i] = id | 0
    else if (!Number.isInteger(id)) return `found the POINT_ID ${id}, but expected a whole number`
    // Some programs print −1 as the unsigned number that the binary form holds.
    else own.keys[i] = keyOf(id === 2 ** 64 ? -1 : id)
  }
  return {
    count,
    own,
    copyTo: (pixels, keys, firstRow) => {
      pixels.set(own.pixels, 2 * firstRow)
      keys.set(own.keys, firstRow)
    },
  }
}

const readImages: Form['images'] = (file, warnings, wanted) => (take) => {
  const [numberLine, takeRows] = [new NumberLine(), rowsFor(file.length)]
  return readRecords(
    file,
    warnings,
    (line, lines) => {
      const { fields: numbers, rest } = splitNumbers(line, 0, 9)
      if (rest.length > limits.name + 1) return LONG_NAME
      const name = nameOf(line, rest)
      if (numbers.length < 9 || name === '')
        return 'an image needs IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME, but the line ends early'
      const fields = {
        id: numbers[0],
        rotation: numbers.slice(1, 5),
        translation: numbers.slice(5, 8),
        camera: numbers[8],
        name,
      }
      const first = lines.line()
      const place = (): string => `line ${first}`
      const next = lines.next() ?? ''
      const keypoints = wanted ? parseKeypoints(next, numberLine, hasCommas(line), takeRows) : glanceAtKeypoints(next)
      return typeof keypoints === 'string' || 'code' in keypoints ? keypoints : take(place, fields, keypoints)
    },
    wanted ? limits.listLine : undefined,
  )
}

const POINT_FIELDS = 8

/** Hands each track on as the binary form holds it. */
const trackLinker = (linker: Linker): ((values: Float64Array, total: number) => Cause | undefined) => {
  let items = new DataView(new ArrayBuffer(1024))
  return (values, total) => {
    if (!(Number.isInteger(values[0]) && values[0]! >= 0)) return 'the POINT_ID must be a whole number from 0'
    if (items.byteLength < 4 * total) items = new DataView(new ArrayBuffer(8 * total))
    const view = items
    let isWhole = total % 2 === 0
    for (let i = POINT_FIELDS; i < total; i++) {
      const whole = values[i]! >>> 0
      if (whole !== values[i]) isWhole = false
      view.setUint32(4 * i, whole, true)
    }
    if (!isWhole) return 'a track must list pairs of whole numbers, IMAGE_ID INDEX'
    linker.addTrack(values[0]!, items, 4 * POINT_FIELDS, (total - POINT_FIELDS) / 2)
    return undefined
  }
}

const readPoints: Form['points'] = (file, warnings, linker) => {
  const cloud = cloudBuilder()
  const numbers = new NumberLine()
  const [ids, errors]: [number[], number[]] = [[], []]
  const has = { hasTracks: false, hasErrors: false, hasIds: false }
  const linkTrack = linker && trackLinker(linker)
  let index = 0
  const readPoint: RecordReader = (line) => {
    if (line.length >= limits.listLine) return LONG_LINE
    const total = numbers.read(line, hasCommas, linker ? Infinity : POINT_FIELDS + 1)
    if (total < POINT_FIELDS) return 'a point needs POINT_ID X Y Z R G B ERROR, but the line ends early'
    const { values: at } = numbers
    has.hasIds ||= at[0] !== ++index
    has.hasTracks ||= total > POINT_FIELDS
    has.hasErrors ||= at[7]! > 0
    const fault = cloud.add(at[1]!, at[2]!, at[3]!, at[4]!, at[5]!, at[6]!)
    if (fault !== undefined || !linkTrack) return fault
    ids.push(at[0]!)
    errors.push(Number.isFinite(at[7]) ? at[7]! : NO_ERROR)
    return linkTrack(at, total)
  }
  return E.map(() => {
    const points = cloud.finish()
    const more = linker && { ids: Float64Array.from(ids), errors: Float64Array.from(errors) }
    return { points: points && { ...points, ...more }, ...has }
  })(readRecords(file, warnings, readPoint, linker && limits.listLine))
}

const readList: Form['list'] = (file, warnings, _, record) => (take) =>
  readRecords(file, warnings, (line, lines) => {
    const { fields: words } = split(line.replace(/#.*/, ''), Infinity)
    let taken = 0
    const next = (): string | undefined => {
      cursor.isSound &&= taken < words.length
      return words[taken++]
    }
    const cursor = { u8: next, u32: next, u64: next, f64: next, isSound: true }
    const fields = record(cursor)
    if (taken === words.length) return take(lines.place, fields)
    return taken > words.length ? 'the line ends early' : 'the line goes on after all that it counts'
  })

/** The reader of `cameras.txt` and the files beside it. */
export const textForm: Form = {
  ending: '.txt',
  cameras: readCameras,
  images: readImages,
  points: readPoints,
  list: readList,
}
