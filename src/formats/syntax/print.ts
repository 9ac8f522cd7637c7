import { ByteWriter } from '../../codec/media/byteWriter.js'
import { textEncoder } from '../../text/bytes.js'
import { printFloat, printNumber } from '../../text/number.js'
import { sizeOfCloud } from '../model/cloud.js'
import type { Points } from '../model/types.js'

const PIECE_LENGTH = 262_144

/** Numbers with every digit, between single spaces. */
export const printRow = (numbers: readonly number[]): string => numbers.map(printNumber).join(' ')

/** The lines as text, each with its end. */
export const printLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('')

/** A header and then so many records, each with a line end unless it is empty, as UTF-8. A large model would not fit in one string. */
export const printRecords = (
  header: readonly string[],
  total: number,
  record: (index: number) => string,
): Uint8Array => {
  const encoder = textEncoder()
  const pieces = [encoder.encode(printLines(header))]
  for (let index = 0; index < total;) {
    let piece = ''
    while (index < total && piece.length < PIECE_LENGTH) {
      const text = record(index++)
      if (text !== '') piece += `${text}\n`
    }
    pieces.push(encoder.encode(piece))
  }
  const out = new ByteWriter(pieces.reduce((sum, piece) => sum + piece.length, 0))
  for (const piece of pieces) out.bytes(piece)
  return out.finish()
}

const printTriple = (numbers: ArrayLike<number>, i: number): string =>
  `${printNumber(numbers[3 * i]!)} ${printNumber(numbers[3 * i + 1]!)} ${printNumber(numbers[3 * i + 2]!)}`

/** A header and then a record for each point. */
export const printCloud = (
  header: readonly string[],
  points: Points | undefined,
  record: (position: string, colour: string, index: number) => string,
): Uint8Array =>
  printRecords(header, sizeOfCloud(points), (i) =>
    record(printTriple(points!.positions, i), printTriple(points!.colours, i), i),
  )

/** A list on one line of YAML. Each number has a point, without which PyYAML takes `1e-7` for a word. */
export const printFloats = (numbers: readonly number[]): string => `[${numbers.map(printFloat).join(', ')}]`

/** JSON's quoting is YAML's too, once the characters that YAML does not allow bare are escaped as well. */
export const printYamlText = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
