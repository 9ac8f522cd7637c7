// NumPy's .npy: a header that is a Python dictionary, and then the numbers.
import type * as E from 'fp-ts/lib/Either.js'
import { ByteWriter } from '../../codec/media/byteWriter.js'
import { quote } from '../../text/wording.js'
import { tooLarge, type FormatError } from '../io/input/faults.js'
import { startsWith, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { ByteCursor } from './byteCursor.js'

const MAGIC = '\x93NUMPY'

/** An array, with its numbers in the order in which Python lists them: the last index changes fastest. */
export interface NumberArray {
  readonly shape: readonly number[]
  readonly data: readonly number[]
}

const TYPES: Readonly<Partial<Record<string, (cursor: ByteCursor) => number>>> = {
  f8: (cursor) => cursor.f64(),
  f4: (cursor) => cursor.f32(),
  i8: (cursor) => cursor.u64(),
  u8: (cursor) => cursor.u64(),
  i4: (cursor) => cursor.i32(),
  u4: (cursor) => cursor.u32(),
  i2: (cursor) => cursor.i16(),
  u2: (cursor) => cursor.u16(),
  u1: (cursor) => cursor.u8(),
  b1: (cursor) => cursor.u8(),
}

/** Where an item lies among numbers that are stored with the first index changing fastest. */
const inFortranOrder = (shape: readonly number[], index: number): number => {
  let [place, rest] = [0, index]
  for (const side of shape.toReversed()) [place, rest] = [place * side + (rest % side), Math.floor(rest / side)]
  return place
}

/** Reads an array of numbers. Objects, which NumPy pickles, are refused and never run. */
export const readNpy = (file: InputFile): E.Either<FormatError, NumberArray> => {
  const cursor = new ByteCursor(file, MAGIC.length)
  if (!startsWith(file, MAGIC)) cursor.refuse('a NumPy array starts with byte 147 and NUMPY', 0)
  const length = cursor.u8() === 1 ? cursor.skip(1).u16() : cursor.skip(1).u32()
  if (length > limits.line) cursor.refuse(tooLarge(`the header has ${length} bytes, but the limit is ${limits.line}`))
  const header = cursor.need('the header', length).text(length)
  const [, order, type = ''] = /descr['"]\s*:\s*['"]([<>|=]?)(\w*)/.exec(header) ?? []
  const shape = (/shape['"]\s*:\s*\(([^)]*)\)/.exec(header)?.[1]!.match(/\d+/g) ?? []).map(Number)
  const [read, total] = [TYPES[type], shape.reduce((product, side) => product * side, 1)]
  if (!read) cursor.refuse(`the array holds ${quote(type)}, but only numbers can be read`, MAGIC.length + 4)
  cursor.need(`an array of ${shape.join(' by ')}`, total * Number(type.slice(1)))
  if (total > limits.arrayNumbers)
    cursor.refuse(tooLarge(`the array has ${total} numbers, but the limit is ${limits.arrayNumbers}`))
  cursor.isLittleEndian = order !== '>'
  const stored = cursor.isSound ? Array.from({ length: total }, () => read!(cursor)) : []
  const isFortran = /fortran_order['"]\s*:\s*True/.test(header)
  return cursor.result({ shape, data: isFortran ? stored.map((_, i) => stored[inFortranOrder(shape, i)]!) : stored })
}

/** What comes before the numbers, in version 1.0 of the format. */
export const npyHeader = (type: 'f4' | 'f8', shape: readonly number[]): Uint8Array => {
  const sides = shape.length === 1 ? `${shape[0]!},` : shape.join(', ')
  const header = `{'descr': '<${type}', 'fortran_order': False, 'shape': (${sides}), }`
  // The numbers start at a multiple of 64 bytes.
  const length = 64 * Math.ceil((header.length + 11) / 64) - 10
  const out = new ByteWriter().u8(0x93).text('NUMPY').u8(1).u8(0).u16(length)
  return out.text(`${header.padEnd(length - 1)}\n`).finish()
}

/** An array in float64. */
export const packNpy = ({ shape, data }: NumberArray): Uint8Array =>
  new ByteWriter().bytes(npyHeader('f8', shape)).f64s(data).finish()
