import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { ByteWriter } from '../../../src/codec/media/byteWriter.js'
import { toInputFile } from '../../../src/formats/io/input/inputFile.js'
import { ByteCursor } from '../../../src/formats/syntax/byteCursor.js'
import { linesOf, wordsOf } from '../../../src/formats/syntax/lines.js'
import { errorOf, messageOf } from '../support.js'

const cursorOn = (...bytes: number[]) => new ByteCursor(toInputFile('a.bin', Uint8Array.from(bytes)))

describe('bytes', () => {
  test('what is written reads back, across many loads', () => {
    const out = new ByteWriter(0)
    const values = [1, 2, 3, 2 ** 40 + 4, 0.5, Math.PI]
    for (let i = 0; i < 500; i++) out.u8(1).u16(2).u32(3).u64(values[3]).f32(0.5).f64(Math.PI).text(`n${i}\0`)
    const cursor = new ByteCursor(toInputFile('', out.finish()))
    for (let i = 0; i < 500; i++) {
      expect([cursor.u8(), cursor.u16(), cursor.u32(), cursor.u64(), cursor.f32(), cursor.f64()]).toEqual(values)
      expect(String.fromCharCode(...cursor.bytesToZero(4)!)).toBe(`n${i}`)
    }
    expect(cursor.result('all')).toEqual(E.right('all'))
  })

  test('either order of bytes, and signs', () => {
    const cursor = cursorOn(255, 254, 255, 0, 0, 0, 1, 0, 0, 0, 2)
    expect([cursor.i8(), cursor.i16()]).toEqual([-1, -2])
    cursor.isLittleEndian = false
    expect(cursor.u64()).toBe(2 ** 32 + 2)
  })

  test('the first fault is kept, and all after it is blank', () => {
    const cursor = cursorOn(1, 2, 3)
    expect([cursor.u16(), cursor.u32()]).toEqual([513, 0])
    cursor.offset = 0
    cursor.refuse('a later fault')
    expect([cursor.u8(), cursor.text(1), cursor.isSound]).toEqual([0, '', false])
    expect(errorOf(cursor.result(0)).faults).toMatchObject([
      { code: 'bad-file', file: 'a.bin', place: 'byte 2', cause: expect.stringContaining('4 bytes') },
    ])
  })

  test('a file that has shrunk is cut short', () => {
    const shrunk = () => new ByteCursor(toInputFile('', { length: 100, read: () => new Uint8Array(2) }))
    for (const read of [(cursor) => cursor.f64(), (cursor) => cursor.bytes(8)]) {
      const cursor = shrunk()
      expect(messageOf(cursor.result(read(cursor)))).toContain('the file ends at byte 2')
    }
  })

  test('a name past its limit is not read', () => expect(cursorOn(1, 1, 1, 0).bytesToZero(2)).toBeUndefined())
})

describe.each([
  ['a text', 'a b\n\nc'],
  ['a text that ends its last line', 'a b\n\nc\n'],
  ['a file', toInputFile('', '\ufeffa b\r\n\rc')],
])('%s', (_, text) => {
  const placed = (cursor) => Array.from(cursor, (item) => `${cursor.place()}: ${item}`)
  test('by lines', () => expect(placed(linesOf(text))).toEqual(['line 1: a b', 'line 2: ', 'line 3: c']))
  test('by words', () => expect(placed(wordsOf(text))).toEqual(['line 1: a', 'line 1: b', 'line 3: c']))
})

test.each(['utf8', 'utf16le'] as const)('in %s a character is whole, wherever a piece of the file ends', (encoding) => {
  const width = Buffer.byteLength('a', encoding)
  for (const character of ['é', '😀', '\ufeff'])
    for (let before = 0; before < 8; before++) {
      // The first piece ends in plain text, and the second near the character.
      const lines = ['a'.repeat(999), 'b'.repeat(2 ** 17 / width - 1001 - before) + character, 'c']
      const file = toInputFile('', Buffer.from(`\ufeff${lines.join('\n')}`, encoding))
      expect([...linesOf(file, Infinity)].join('\n') === lines.join('\n'), `${character} ${before}`).toBe(true)
    }
})
