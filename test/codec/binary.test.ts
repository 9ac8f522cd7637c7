import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Codec from '../../src/codec/index.js'
import { decoded, refusal } from './support.js'

/** A header made without the codec. The trailer of gzip holds zlib's own CRC-32. */
const framed = (body: ArrayLike<number>, version = 1): Buffer => {
  const header = Buffer.alloc(24)
  header.write('ALIDADE')
  header.writeUInt32LE(version, 8)
  header.writeBigUInt64LE(BigInt(body.length), 12)
  gzipSync(Uint8Array.from(body)).subarray(-8, -4).copy(header, 20)
  return Buffer.concat([header, Uint8Array.from(body)])
}

const one = [0, 0, 0, 0, 0, 0, 0xf0, 0x3f]
const number = Codec.binary(Codec.number)

test('writes magic, version, length, checksum and a little-endian body', () => {
  expect(number.encode(1)).toEqual(Uint8Array.from(framed(one)))
  const own = Codec.binary(Codec.number, { magic: 'N', version: 258 }).encode(1)
  expect([...own.subarray(0, 6)]).toEqual([78, 2, 1, 0, 0, 8])
})

test('reads from the middle of a buffer', () => {
  expect(decoded(number.decode(Buffer.concat([Buffer.of(9), framed(one)]).subarray(1)))).toBe(1)
})

test.each([
  ['text', 'found "text", but expected a Uint8Array'],
  [Buffer.from('PNG'), 'the data does not start with "ALIDADE\\u0000"'],
  [framed(one).subarray(0, 23), 'the data ends inside its header'],
  [framed(one, 2), 'version 2 is newer than version 1'],
  [framed(one, 0), 'version 0 is not read; expected version 1'],
  [framed(one).subarray(0, 31), 'the header announces 8 bytes, but 7 follow'],
  [framed(one.slice(1)), 'near byte 24: the data ends inside a value'],
  [framed([...one, 0]), 'near byte 32: the value ends, but 1 more bytes follow'],
  [framed([0, 0, 0, 0, 0, 0, 0xf8, 0x7f]), 'found NaN, but expected a finite number'],
])('refuses bad data: %#', (input, message) => expect(refusal(number.decode(input))).toContain(message))

test.each([
  [Codec.array(Codec.struct({})), [255, 255, 255, 255], '4294967295 items are announced, but only 0 bytes follow'],
  [Codec.float64Array(), [2, 0, 0, 0, ...one], '2 items are announced, but only 8 bytes follow'],
  [Codec.boolean, [2], 'found 2, but expected the byte 0 or 1'],
  [Codec.lens, [1, 0, 0, 0, 65], 'kind "A" is not known'],
])('refuses a body that cannot be: %#', (description, body, message) => {
  expect(refusal(Codec.binary(description).decode(framed(body)))).toContain(message)
})

test('notices every flipped bit', () => {
  const bytes = number.encode(Math.PI)
  for (let bit = 0; bit < 8 * bytes.length; bit++)
    expect(E.isLeft(number.decode(bytes.with(bit >> 3, bytes[bit >> 3]! ^ (1 << (bit % 8)))))).toBe(true)
})

test('gives a sound value or faults for any body, even under a right checksum', () => {
  const codec = Codec.binary(Codec.camera)
  fc.assert(
    fc.property(Arbitrary.camera(), fc.nat(), fc.nat(255), (camera, place, byte) => {
      const body = codec.encode(camera).slice(24)
      const result = codec.decode(framed(body.with(place % body.length, byte)))
      return E.isLeft(result) || codec.is(result.right)
    }),
  )
})
