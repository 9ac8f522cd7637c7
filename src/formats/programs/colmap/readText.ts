// The files are read in pieces, so a text model may be larger than memory.
import * as E from 'fp-ts/lib/Either.js'
import { parseNumber } from '../../../text/number.js'
import { cloudBuilder } from '../../convert/cloud.js'
import { refuse, type FormatError } from '../../read/faults.js'
import type { InputFile } from '../../read/inputFile.js'
import { limits } from '../../read/limits.js'
import { linesOf, type TextCursor } from '../../read/lines.js'
import { encodingOf, withoutCells } from '../../read/text.js'
import { LONG_NAME, type FoundCamera, type FoundImage, type FoundPoints, type Readers } from './records.js'

// A spreadsheet pads a blank line with commas, and puts quotes around a comment that has some.
const NO_DATA = /^[\s,"]*(?:#|$)/
const STATED_COUNT = /Number of \w+: (\d+)/

/** Commas part the fields only where one follows the id, as in Kapture's files. Elsewhere one inside a field is a decimal comma. */
const hasCommas = (line: string): boolean => /^\s*[^\s,]+,/.test(line)

/** The first fields of a line, at most `most` of them, and the rest of it. */
const split = (line: string, most: number): { readonly fields: readonly string[]; readonly rest: string } => {
  const field = hasCommas(line) ? /\s*([^\s,]+)(?:\s*,)?/y : /\s*(\S+?),?(?=\s|$)/y
  const fields: string[] = []
  let end = 0
  for (let match; fields.length < most && (match = field.exec(line)); end = field.lastIndex) fields.push(match[1]!)
  return { fields, rest: line.slice(end) }
}

/** Reads a record from its first line and any that it takes from `lines`. It gives the reason if it cannot. */
type RecordReader = (line: string, lines: TextCursor) => string | undefined

const readRecords = (file: InputFile, warnings: string[], read: RecordReader): E.Either<FormatError, void> => {
  if (encodingOf(file) === 'binary') return refuse(file, '', 'this is binary data, not text')
  const lines = linesOf(file)
  let records = 0
  let stated = 0
  for (const line of lines) {
    if (NO_DATA.test(line)) stated ||= Number(STATED_COUNT.exec(line)?.[1] ?? 0)
    else {
      const fault = read(line.startsWith('"') ? withoutCells(line) : line, lines)
      if (fault !== undefined) return refuse(file, lines.place(), fault)
      records += 1
    }
  }
  if (records < stated)
    warnings.push(
      `${file.baseName} has ${records} of the ${stated} records that its header counts; it was edited or cut short`,
    )
  return E.right(undefined)
}

const readCameras = (file: InputFile, warnings: string[]): E.Either<FormatError, readonly FoundCamera[]> => {
  const found: FoundCamera[] = []
  const read = readRecords(file, warnings, (line, lines) => {
    const { fields, rest } = split(line, Infinity)
    const [id, model, width, height, ...parameters] = fields
    if (height === undefined || !NO_DATA.test(rest))
      return 'a camera needs CAMERA_ID MODEL WIDTH HEIGHT and then its parameters'
    found.push({ place: lines.place(), fields: { id, model, width, height, parameters } })
    return undefined
  })
  return E.as(read, found)
}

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
  while (hasCommas(line) && rest[end - 1] === ',') end -= 1
  return rest.slice(0, end).trim()
}

const readImages = (file: InputFile, warnings: string[]): E.Either<FormatError, readonly FoundImage[]> => {
  const found: FoundImage[] = []
  const read = readRecords(file, warnings, (line, lines) => {
    // A copy, since a slice of the line would keep its whole piece of the file in memory.
    const { fields: numbers, rest } = split(` ${line}`, 9)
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
    const image = { place: lines.place(), fields }
    const observations = lines.next() ?? ''
    const hasObservations = !NO_DATA.test(observations)
    if (hasObservations && !couldBeObservations(observations))
      return 'the line after an image must list its points as X Y POINT_ID, or be empty'
    found.push({ ...image, hasObservations })
    return undefined
  })
  return E.as(read, found)
}

const readPoints = (file: InputFile, warnings: string[]): E.Either<FormatError, FoundPoints> => {
  const cloud = cloudBuilder()
  let hasTracks = false
  let hasErrors = false
  const read = readRecords(file, warnings, (line) => {
    const { fields, rest } = split(line, 8)
    if (fields.length < 8) return 'a point needs POINT_ID X Y Z R G B ERROR, but the line ends early'
    const at = (index: number): number => parseNumber(fields[index]!)
    hasTracks ||= !NO_DATA.test(rest)
    hasErrors ||= at(7) > 0
    return cloud.add(at(1), at(2), at(3), at(4), at(5), at(6))
  })
  return E.map(() => ({ points: cloud.finish(), hasTracks, hasErrors }))(read)
}

/** The readers of `cameras.txt`, `images.txt` and `points3D.txt`. */
export const textReaders: Readers = { ending: '.txt', cameras: readCameras, images: readImages, points: readPoints }
