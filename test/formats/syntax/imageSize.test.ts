import { expect, test } from 'vitest'
import { toInputFile } from '../../../src/formats/io/input/inputFile.js'
import { sizeInHeader } from '../../../src/formats/syntax/imageSize.js'

const sizeOf = (hex: string) => sizeInHeader(toInputFile('image', Buffer.from(hex.replaceAll(' ', ''), 'hex')))

test.each([
  ['a JP2 file', '0000000c 6a502020 0d0a870a 00000016 69686472 000001e0 00000280'],
  ['a bare JPEG 2000 codestream', 'ff4f ff51 0029 0000 00000280 000001e0'],
  ['a JPEG with fill bytes and a table before its frame', 'ffd8 ff ffc4 0002 ffc0 0011 08 01e0 0280'],
])('%s gives its size', (_, hex) => expect(sizeOf(hex)).toEqual([640, 480]))

test.each([
  ['a PNG that is cut short', '89504e47 0d0a1a0a 0000000d'],
  ['a JPEG whose segments go astray', 'ffd8 ffe0 0002 00000000 00000000 00'],
  ['a JPEG 2000 of no height', 'ff4f ff51 0029 0000 00000280 00000000'],
  ['a TIFF with no tags', '49492a00 08000000 0000 00000000'],
  ['a NITF that is cut short', '4e495446 30322e31 30'],
])('%s has none', (_, hex) => expect(sizeOf(hex)).toBeUndefined())
