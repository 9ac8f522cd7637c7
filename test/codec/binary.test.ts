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
  ['text', 'bad-value', 'Uint8Array'],
  [Buffer.from('PNG'), 'bad-syntax', 'ALIDADE'],
  [framed(one).subarray(0, 23), 'bad-syntax', 'header'],
  [framed(one, 2), 'unknown-version', 'version 2 is newer'],
  [framed(one, 0), 'unknown-version', 'version 0'],
  [framed(one).subarray(0, 31), 'bad-syntax', '7 follow'],
  [framed(one.slice(1)), 'bad-syntax', 'byte 24'],
  [framed([...one, 0]), 'bad-syntax', 'byte 32'],
  [framed([0, 0, 0, 0, 0, 0, 0xf8, 0x7f]), 'bad-value', 'NaN'],
])('refuses bad data: %#', (input, code, words) =>
  expect(Codec.faults(number.decode(input).left)).toEqual([
    { code, path: '', message: expect.stringContaining(words) },
  ]),
)

test('text that cannot be parsed is told from a wrong value', () => {
  const [json, xml] = [Codec.jsonText(Codec.number), Codec.xmlText(Codec.number)]
  const results = [
    json.decode('['),
    json.decode('[]'),
    xml.decode('<a'),
    xml.decode('<a>'.repeat(300) + '</a>'.repeat(300)),
  ]
  expect(results.map(({ left }) => Codec.faults(left)[0].code)).toEqual([
    'bad-syntax',
    'bad-value',
    'bad-syntax',
    'too-large',
  ])
})

test.each([
  [Codec.array(Codec.struct({})), [255, 255, 255, 255], 'a list of 4294967295'],
  [Codec.float64Array(), [2, 0, 0, 0, ...one], 'a list of 2 needs 16 bytes'],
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
