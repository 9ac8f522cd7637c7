// Long runs of numbers, from text and to it.
import { plain } from 'assembly:./kernels/index.ts'
import { LF } from '../../text/ascii.js'
import { textEncoder } from '../../text/bytes.js'
import { printNumber } from '../../text/number.js'
import { kernelModule } from '../runtime/workspace.js'
import { MOST_TEXT, textRoomOf } from './room.js'

const textRoom = /* @__PURE__ */ textRoomOf<'readNumbers' | 'printNumbers'>(/* @__PURE__ */ kernelModule(plain))
const encoder = /* @__PURE__ */ textEncoder()

/** The numbers at the start of a line. */
export interface PlainNumbers {
  /** It lasts until the next use of text. */
  readonly values: Float64Array
  readonly total: number
  /** Where the rest of the line starts. */
  readonly end: number
}

/** Up to `most` numbers of a line. Undefined unless the kernel can read them all, which takes plain decimals between white space. */
export const readPlainNumbers = (line: string, most: number): PlainNumbers | undefined => {
  const room = textRoom()
  if (!room || line.length > MOST_TEXT) return undefined
  const { kernels, input, numbers } = room
  if (encoder.encodeInto(line, input).written !== line.length) return undefined
  input[line.length] = LF
  const start = input.byteOffset
  const total = kernels.readNumbers(start, start + line.length, Math.min(most, MOST_TEXT), numbers.byteOffset)!
  return total < 0 ? undefined : { values: numbers, total, end: numbers[total]! }
}

/** The most numbers for one call of `printNumbers`. */
export const MOST_PRINTED = 8192

/** Each number as `printNumber` gives it, followed by its byte of `ends`. The bytes last until the next use of text. */
export const printNumbers = (values: Float64Array, ends: Uint8Array): Uint8Array => {
  const printOne = (i: number): string => printNumber(values[i]!) + String.fromCharCode(ends[i]!)
  const room = textRoom()
  if (!room) return encoder.encode(Array.from(values.keys(), printOne).join(''))
  const { kernels, input, numbers, integers, output } = room
  numbers.set(values)
  input.set(ends)
  let length = 0
  for (let done = 0; done < values.length;) {
    const from = [numbers.byteOffset + 8 * done, input.byteOffset + done]
    done += kernels.printNumbers(values.length - done, ...from, output.byteOffset + length, integers.byteOffset)!
    length = integers[0]! - output.byteOffset
    if (done < values.length) length += encoder.encodeInto(printOne(done++), output.subarray(length)).written
  }
  return output.subarray(0, length)
}
