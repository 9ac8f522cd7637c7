import { ByteWriter } from '../../codec/media/byteWriter.js'
import { printNumber } from '../../text/number.js'
import type { Points } from '../model/types.js'
import { sizeOfCloud } from './cloud.js'

const POINTS_A_PIECE = 4096

/** Numbers with every digit, between single spaces. */
export const printRow = (numbers: readonly number[]): string => numbers.map(printNumber).join(' ')

/** The lines as text, each with its end. */
export const printLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join('')

/** A header and then a record for each point, as UTF-8. A large cloud would not fit in one string. */
export const printCloud = (
  header: readonly string[],
  points: Points | undefined,
  record: (position: string, colour: string, index: number) => string,
): Uint8Array => {
  const total = sizeOfCloud(points)
  const triple = (numbers: ArrayLike<number>, i: number): string =>
    printRow([numbers[3 * i]!, numbers[3 * i + 1]!, numbers[3 * i + 2]!])
  const encoder = new TextEncoder()
  const pieces = [encoder.encode(printLines(header))]
  for (let first = 0; points && first < total; first += POINTS_A_PIECE) {
    const indices = Array.from({ length: Math.min(POINTS_A_PIECE, total - first) }, (_, i) => first + i)
    const records = indices.map((i) => record(triple(points.positions, i), triple(points.colours, i), i))
    pieces.push(encoder.encode(printLines(records)))
  }
  const out = new ByteWriter(pieces.reduce((sum, piece) => sum + piece.length, 0))
  for (const piece of pieces) out.bytes(piece)
  return out.finish()
}
