import { expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { pinhole } from '../samples.js'
import { errorOf, fileOf, right, textOf } from '../support.js'

const named = (...names: string[]) => fileOf(names.map((name) => ({ name, camera: pinhole() })))
const namesIn = (input) => right(CameraFile.decode(input)).cameras.map(({ name }) => name)
const filesOf = (format: string, ...names: string[]) => right(CameraFile.encode(format)(named(...names))).files

const inLatin1 = (files, edit = (text: string) => text) =>
  Object.fromEntries(Object.entries(files).map(([name, bytes]) => [name, Buffer.from(edit(textOf(bytes)), 'latin1')]))

test.each(['colmap-text', 'nerf', 'metashape', 'alidade-json'])('a name in Latin-1 is refused in %s', (format) =>
  expect(errorOf(CameraFile.decode(inLatin1(filesOf(format, 'a.jpg', 'café.jpg'))))).toMatchObject({
    code: 'not-utf-8',
    faults: [{ place: 'camera 1', cause: expect.stringContaining('UTF-8') }],
  }),
)

test.each([
  ['colmap-text', '# 45° été\n'],
  ['alidade-json', '// 45° été\n'],
])('a stray byte in a comment of %s does no harm', (format, comment) =>
  expect(namesIn(inLatin1(filesOf(format, 'a.jpg'), (text) => comment + text))).toEqual(['a.jpg']),
)

test('a character that two pieces of a file share is read whole', () => {
  const files = filesOf('colmap-text', '写真.jpg')
  const at = Buffer.from(files['images.txt']).indexOf('写')
  const images = `#${'x'.repeat(65_533 - at)}\n${textOf(files['images.txt'])}`
  expect(namesIn({ ...files, 'images.txt': images })).toEqual(['写真.jpg'])
})

test('a name in a binary model that is not UTF-8 is refused, with a way to mend it', () => {
  const files = filesOf('colmap-binary', 'caf?.jpg', 'caf!.jpg', 'été.jpg')
  const images = Buffer.from(files['images.bin'])
  images[images.indexOf('?.jpg')] = 0xe9
  images[images.indexOf('!.jpg')] = 0xe8
  const input = { ...files, 'images.bin': images }
  expect(CameraFile.decode(input)).toMatchObject({
    left: { code: 'not-utf-8', message: expect.stringContaining('model_converter') },
  })
})

test.each(['alidade-json', 'alidade-xml', 'alidade-binary'])('%s keeps a name with U+FFFD itself', (format) =>
  expect(namesIn(filesOf(format, 'a\ufffd.jpg'))).toEqual(['a\ufffd.jpg']),
)
