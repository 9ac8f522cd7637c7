import { expect, test } from 'vitest'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { CameraFile } from '../../../src/formats/index.js'
import { decoderOf, encoderOf } from '../../../src/formats/io/entryPoint.js'
import { registry } from '../../../src/formats/io/registry.js'
import { right } from '../../support.js'

const colmap = registry.filter(({ id }) => id.startsWith('colmap-'))
const [decode, encode] = [decoderOf(colmap), encoderOf(colmap)]

const camera = Pinhole.make({ size: [640, 480], focal: 500 })
const file = { format: 'nerf', cameras: [{ name: 'images/a.png', camera }], unread: [], warnings: [] }

test.each(['colmap-text', 'colmap-binary'])("%s is recognised among its program's formats", (format) => {
  const { files } = right(encode(format)(file))
  expect(right(decode(files))).toMatchObject({ format, cameras: [{ name: 'a.png' }] })
})

test("another program's file is refused with the formats that are read, and where to find the others", () => {
  const { files } = right(CameraFile.encode('nerf')(file))
  expect(decode(files)).toMatchObject({
    left: { code: 'unknown-format', message: expect.stringMatching(/colmap-binary or colmap-text.*alidade\/formats/) },
  })
  expect(decode({ ...files, 'notes.txt': '' })).toMatchObject({
    left: { code: 'no-model', message: expect.stringContaining('colmap-binary or colmap-text') },
  })
  expect(encode('nerf')(file)).toMatchObject({ left: { code: 'bad-argument' } })
})

test.each([{ 'model.zip': 'PK\x03\x04' }, { 'cameras.txt': '1 PINHOLE 640 480 500 500 320 240' }])(
  'a common mistake is named as the whole library names it: %j',
  (input) => expect(decode(input)).toEqual(CameraFile.decode(input)),
)
