import { expect, test } from 'vitest'
import { toInputFile } from '../../../src/formats/io/input/inputFile.js'
import { sizeInHeader } from '../../../src/formats/syntax/imageSize.js'
import { jpeg2000Of, jpegOf, pngOf } from '../pictures.js'

const sizeOf = (hex: string) => sizeInHeader(toInputFile('image', Buffer.from(hex.replaceAll(' ', ''), 'hex')))

test.each([
  ['a JP2 file', jpeg2000Of(640, 480).toString('hex')],
  ['a bare JPEG 2000 codestream', 'ff4f ff51 0029 0000 00000280 000001e0'],
  ['a JPEG with a table before its frame', 'ffd8 ffc4 0002 ffc0 0011 08 01e0 0280'],
  ['a JPEG with a thumbnail', jpegOf(640, 480).toString('hex')],
  ['a JPEG with a long header', `ffd8 ${`ffe1 ffff ${'00'.repeat(65_533)}`.repeat(9)} ffc2 0011 08 01e0 0280`],
])('%s gives its size', (_, hex) => expect(sizeOf(hex)).toEqual([640, 480]))

test.each([
  ['a PNG that is cut short', '89504e47 0d0a1a0a 0000000d'],
  ['a JPEG whose segments go astray', 'ffd8 ffe0 0002 00000000 00000000 00'],
  ['a JPEG 2000 of no height', 'ff4f ff51 0029 0000 00000280 00000000'],
  ['a JPEG with a fill byte before a marker', 'ffd8 ff ffc4 0002 ffc0 0011 08 01e0 0280'],
  ['a JPEG of empty segments', `ffd8 ${'ffe0 0000'.repeat(5000)}`],
  ['a JP2 file of empty boxes', `0000000c 6a502020 0d0a870a ${'00000000 66747970'.repeat(5000)}`],
  ['a TIFF with no tags', '49492a00 08000000 0000 00000000'],
  ['a NITF that is cut short', '4e495446 30322e31 30'],
])('%s has none', (_, hex) => expect(sizeOf(hex)).toBeUndefined())

test.each([pngOf, jpegOf, jpeg2000Of])('a header that is cut anywhere gives its size or none (%#)', (pictureOf) => {
  const whole = pictureOf(640, 480)
  const padded = Buffer.concat([whole, Buffer.alloc(64, 7)])
  for (let length = 0; length < whole.length; length++) {
    const cut = Buffer.from(padded).fill(7, length).subarray(0, length)
    expect([undefined, [640, 480]]).toContainEqual(sizeInHeader(toInputFile('image', cut)))
  }
})
