import { expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { read, write } from '../programs/support.js'
import { pinhole } from '../samples.js'
import { fileOf, right } from '../support.js'

const from = (format: string, names: readonly string[]) =>
  fileOf(
    names.map((name) => ({ name, camera: pinhole() })),
    { format },
  )
const namesIn = (format: string, file, options = {}) =>
  read(write(format, file, options).files).cameras.map(({ name }) => name)
const HOME = ['/home/user/walk/left/1.jpg', '/home/user/walk/right/1.jpg']

test.each([
  [HOME],
  [['C:\\Users\\user\\walk\\left\\1.jpg', 'c:/Users/user/walk/right/1.jpg']],
  [['\\\\server\\user\\left\\1.jpg', '\\\\server\\user\\right\\1.jpg']],
  [['file:///C:/Users/user/my%20walk/left/1.jpg', 'C:/Users/user/my walk/right/1.jpg']],
  [['file://localhost/home/user/100%/left/1.jpg', '/home/user/100%/x/../right/./1.jpg']],
  [['~/walk/left/1.jpg', '~/walk/right/1.jpg']],
  [['/home/user/left/1.jpg', '/mnt/disk/day/right/1.jpg']],
])('%j are named from their common folder', (names) => {
  for (const source of ['meshroom', 'nvm', 'bundler', 'alidade-json']) {
    expect(namesIn('colmap-text', from(source, names))).toEqual(['left/1.jpg', 'right/1.jpg'])
    expect(namesIn('nerf', from(source, names))).toEqual(['images/left/1.jpg', 'images/right/1.jpg'])
  }
})

const others = CameraFile.formats.filter(
  ({ id, kinds, isReadOnly }) => !isReadOnly && kinds.includes('pinhole') && !/^(meshroom|alidade)/.test(id),
)
test.each(others.map(({ id }) => id))('%s does not show the home folder', (format) =>
  expect(JSON.stringify(write(format, from('meshroom', HOME)).texts)).not.toContain('user'),
)

test('the user is told the folder', () =>
  expect(right(CameraFile.encode('colmap-text')(from('nerf', [HOME[0]]))).warnings).toEqual([
    'the images are named from their common folder, "/home/user/walk/left"',
  ]))

test.each([
  ['meshroom', 'alidade-json'],
  ['alidade-json', 'meshroom'],
  ['colmap-text', 'colmap-binary'],
])('paths stay from %s to %s', (source, format) => expect(namesIn(format, from(source, HOME))).toEqual(HOME))

test('an absolute imagesFolder is where the names start', () =>
  expect(namesIn('colmap-text', from('meshroom', HOME), { imagesFolder: '/home/user/' })).toEqual([
    'walk/left/1.jpg',
    'walk/right/1.jpg',
  ]))

test('a path among relative names joins them', () =>
  expect(namesIn('colmap-text', from('nerf', ['images/0.jpg', HOME[0]]))).toEqual(['0.jpg', '1.jpg']))

test("ROS's name of a camera is no path", () =>
  expect(namesIn('gltf', from('ros-yaml', ['/stereo/left']))).toEqual(['/stereo/left']))

test("OpenMVG's names may start with a slash after its root", () => {
  const { text } = write('openmvg', from('openmvg', ['/left/1.jpg']), { imagesFolder: '/data' })
  expect(read(text).cameras[0].name).toBe('left/1.jpg')
})
