import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear } from '../../support.js'
import { pinhole, points } from '../samples.js'
import { bytesOf, fileOf } from '../support.js'
import { cameraIn, fixture, metered, read, refusal, write } from './support.js'

const CAMERA = '1 SIMPLE_PINHOLE 640 480 500 320 240\n'
const image = (id: number, name = 'a.png') => `${id} 1 0 0 0 1 2 3 1 ${name}\n`
const model = (parts = {}) => ({ 'cameras.txt': CAMERA, 'images.txt': image(1), ...parts })
const namesIn = (input) => read(input).cameras.map(({ name }) => name)

describe('reading text', () => {
  test('the pose is inverted and the pixel origin moved', () => {
    const { cameraToWorld, principalPoint } = cameraIn(model())
    expectNear(
      [cameraToWorld.translation, principalPoint],
      [
        [-1, -2, -3],
        [319.5, 239.5],
      ],
      0,
    )
  })

  test('commas may part the parameters alone', () =>
    expect(cameraIn(model({ 'cameras.txt': '1 SIMPLE_PINHOLE 640 480 500, 320, 240' }))).toEqual(cameraIn(model())))

  test.each([
    ['in order', [1, 2, 3], 0],
    ['out of order', [3, 1, 2], 0],
    ['whose first line is far longer for its points than the rest', [1, 2, 3], 5000],
  ])('each image keeps its 2D points in a file %s', (_, ids, padding) => {
    const pixelsOf = (id) => Array.from({ length: 40 * id }, (_, i) => 1000 * id + i)
    const lineOf = (id) => pixelsOf(id).map((x, i) => (i % 2 === 0 ? x + 0.5 : `${x + 0.5} -1`))
    const images = ids.map((id, i) => `${image(id)}${lineOf(id).join(' ')}${' '.repeat(i === 0 ? padding : 0)}\n`)
    const { starts, pixels, points } = read(model({ 'images.txt': images.join('') })).observations!
    expect([[...starts], [...pixels], points.length]).toEqual([[0, 20, 60, 120], [1, 2, 3].flatMap(pixelsOf), 120])
  })

  test('images go by id, and the line after each is its points even when empty', () => {
    const images = `# two\n${image(9, 'day 2/take  7 #3.png ')}\n\n${image(4, '0042')}1.5 2.5 -1\n${image(5, 'é,')}`
    expect(namesIn(model({ 'images.txt': images }))).toEqual(['0042', 'é,', 'day 2/take  7 #3.png'])
  })

  test('so do those whose ids have more than 32 bits', () => {
    const images = `${image(2 ** 40, 'c')}\n${image(2 ** 33, 'b')}\n${image(7, 'a')}\n`
    expect(namesIn(model({ 'images.txt': images }))).toEqual(['a', 'b', 'c'])
  })

  test.each([
    ["Kapture's commas", '1, 1, 0, 0, 0, 1, 2, 3, 1, a.png\n\n'],
    ['the cells of a spreadsheet', '"# ID, QW",,,\r\n1,1,0,0,0,1,2,3,1,a.png,,\r\n,,,,\r\n'],
    ['a line quoted whole', '"1, 1, 0, 0, 0, 1, 2, 3, 1, a.png"\n'],
    ['a quaternion that is not of length 1', '1 2 0 0 0 1 2 3 1 a.png\n'],
  ])('%s', (_, images) => expect(read(model({ 'images.txt': images }))).toEqual(read(model())))

  test('points are read, and the rest is named', () => {
    const file = read(
      {
        'cameras.txt': `# Number of cameras: 3\n${CAMERA}2 PINHOLE 8 8 5 5 4 4\n`,
        'images.TXT': `${image(1)}1 2 7\n`,
        'points3D.txt': '7 0.1 0.2 0.3 255 0 7 0.5 1 0\n8 -4 5 6 1 2 3 -1\n',
        'rigs.txt': '',
      },
      { observations: false },
    )
    expect(file.points).toEqual(points)
    expect(file.unread.join()).toMatch(/observations.*tracks.*errors.*1 camera that no image uses \(2\).*rigs\.txt/)
    expect(file.warnings).toEqual([expect.stringContaining('cameras.txt has 2 of the 3 records')])
    expect(read(model())).toMatchObject({ unread: [], warnings: [] })
  })

  test.each([
    ['cameras.txt', '1 OPENCV 8 8 5 5 4 4', 'cameras.txt, line 1, camera 1: found 4 parameters'],
    ['cameras.txt', '1 WIDE 8 8 5', 'line 1, model: "WIDE" is not one of'],
    ['cameras.txt', '1 PINHOLE 8', 'a camera needs CAMERA_ID'],
    ['cameras.txt', '1 SIMPLE_PINHOLE 0 8 5 4 4', 'line 1, width: found 0'],
    ['cameras.txt', '1 SIMPLE_PINHOLE 8 8 -5 4 4', 'the focal length is -5'],
    ['cameras.txt', '1 SIMPLE_PINHOLE 8 8 5,5 4 4', 'parameters[0]: found "5,5"'],
    ['cameras.txt', '1 FOV 8 8 5 5 4 4 3.2', 'omega is 3.2'],
    ['cameras.txt', CAMERA + CAMERA, 'line 2, camera 1: an earlier camera has the same id'],
    ['cameras.txt', new Uint8Array(20), 'binary data'],
    ['images.txt', '1 0 0 0 0 1 2 3 1 a', 'rotation: the quaternion is zero'],
    ['images.txt', '1 1 0 0 0 x 2 3 1 a', 'translation[0]: found "x"'],
    ['images.txt', '1 1 0 0 0 1 2 3 77 a', 'image 1: it names camera 77'],
    ['images.txt', '1 1 0 0 0 1 2', 'the line ends early'],
    ['images.txt', image(1) + image(2), 'line 2: the line after an image must list its points'],
    ['images.txt', image(1, 'x'.repeat(200_000)), 'longer than the limit of 4096'],
    ['images.txt', '# none\n', 'holds no camera'],
    ['points3D.txt', '1 2 3', 'points3D.txt, line 1: a point needs'],
    ['points3D.txt', '1 0 inf 0 1 1 1 0', 'three finite numbers'],
    ['points3D.txt', '1 0 0 0 1 256 1 0', 'from 0 to 255'],
  ])('refusal %#', (name, text, message) => expect(refusal(model({ [name]: text }))).toContain(message))

  test('one file alone is refused', () =>
    expect(refusal(CAMERA, { format: 'colmap-text' })).toContain('is a folder with'))

  test('a large model is read in pieces, wherever they cut a line end or a character', () => {
    const names = Array.from({ length: 1500 }, (_, i) => `${'写真'.repeat(20 + (i % 7))}${i}`)
    const observations = (i: number) => '1.5 2.5 -1 '.repeat(i % 500 === 0 ? 100_000 : i % 3)
    const text = names.map((name, i) => `${image(i + 1, name)}${observations(i)}\n`).join('')
    const images = metered(bytesOf(text.replaceAll('\n', '\r\n')))
    const cloud = Array.from({ length: 5000 }, (_, i) => `${i} ${i} 0 0 1 2 3 0\n`).join('')
    const file = read(model({ 'images.txt': images, 'points3D.txt': cloud }), { observations: false })
    expect(file.cameras.map(({ name }) => name)).toEqual(names)
    expect(images.largest).toBeLessThan(images.length / 3)
    expect([file.points.positions.length, file.points.positions.at(-3)]).toEqual([15_000, 4999])
    expect(
      read(write('colmap-text', { ...file, cameras: file.cameras.slice(0, 1) }).files, { observations: false }).points,
    ).toEqual(file.points)
  })

  test.each(['\r\n', '\r\r\n', '\r'])('the line end %j counts once at the edge of a piece', (end) => {
    for (const gap of [1, 2]) {
      const first = image(1)
        .trimEnd()
        .padStart(65_536 - gap)
      expect(namesIn(model({ 'images.txt': `${first}${end}1 2 3${end}${image(2, 'b')}` }))).toEqual(['a.png', 'b'])
    }
  })
})

describe('reading binary', () => {
  const { files } = write('colmap-binary', fileOf([{ name: 'a b', camera: pinhole() }], { points }))
  const patched = (name: string, at: number, bytes: number[]) => {
    const copy = files[name].slice()
    copy.set(bytes, at)
    return { ...files, [name]: copy }
  }

  test('it wins over text in the same folder', () => expect(namesIn({ ...model(), ...files })).toEqual(['a b']))

  test('observations and tracks are stepped over', () => {
    const withList = (name: string, entryBytes: number) => {
      const bytes = Buffer.concat([files[name], new Uint8Array(100_000 * entryBytes)])
      bytes.writeUInt32LE(100_000, files[name].length - 8)
      return metered(bytes)
    }
    const [images, cloud] = [withList('images.bin', 24), withList('points3D.bin', 8)]
    const file = read({ ...files, 'images.bin': images, 'points3D.bin': cloud }, { observations: false })
    expect([file.points, file.warnings, file.unread.length]).toEqual([points, [], 2])
    expect(images.taken + cloud.taken).toBeLessThan(10_000)
  })

  test.each(Object.keys(files))('%s is refused wherever it is cut', (name) => {
    const whole = { ...fixture('colmap-binary-opencv-fov'), 'points3D.bin': files['points3D.bin'] }
    for (let length = 0; length < whole[name].length; length++)
      expect(refusal({ ...whole, [name]: whole[name].subarray(0, length) })).toMatch(/cut short|ends before/)
  })

  test.each([
    ['cameras.bin', 12, [99], 'the model is 99'],
    ['images.bin', 7, [1], 'more than 76 bytes can hold'],
    ['images.bin', 83, [1], 'record 1 at byte 8: the file ends inside'],
    ['points3D.bin', 22, [0xf8, 0x7f], 'three finite numbers'],
    ['points3D.bin', 51, [1], 'record 2 at byte 67: the file ends inside'],
  ])('%s with a wrong byte %i', (name, at, bytes, message) =>
    expect(refusal(patched(name, at, bytes))).toContain(message),
  )

  test('an endless name and a cloud past the limit are refused', () => {
    expect(
      refusal({
        ...files,
        'images.bin': Buffer.concat([files['images.bin'].subarray(0, 72), Buffer.alloc(5000, 'x')]),
      }),
    ).toContain('limit of 4096')
    const huge = { length: 2 ** 40, read: (_, length) => Uint8Array.from({ length }, (_, i) => (i === 3 ? 0x40 : 0)) }
    expect(refusal({ ...files, 'points3D.bin': huge })).toContain('the limit is 100000000')
  })

  test('bytes after the last record give a warning', () =>
    expect(read(patched('points3D.bin', 0, [1])).warnings).toEqual(['points3D.bin has 51 bytes after its last record']))
})

describe('writing', () => {
  const angular = (parts) => Lens.polynomial({ start: 'angular', ...parts })
  const twoStep = (parts) => ({
    kind: 'fisheye624',
    radial: [0, 0, 0, 0, 0, 0],
    tangential: [0, 0],
    prism: [0, 0, 0, 0],
    ...parts,
  })
  const oblong = { focal: [500, 501] }

  test.each([
    ['PINHOLE 640 480 500 500 320 240', {}],
    ['PINHOLE 640 480 500 501 320 240', oblong],
    ['SIMPLE_RADIAL 640 480 500 320 240 0.1', { lens: Lens.polynomial({ radial: [0.1] }) }],
    ['RADIAL 640 480 500 320 240 0 0.1', { lens: Lens.polynomial({ radial: [0, 0.1] }) }],
    ['OPENCV 640 480 500 501 320 240 0.1 0 0 0', { ...oblong, lens: Lens.polynomial({ radial: [0.1] }) }],
    ['OPENCV_FISHEYE 640 480 500 500 320 240 0 0 0 0', { lens: twoStep({}) }],
    ['FULL_OPENCV 640 480 500 500 320 240 0 0 0 0 0 0.1 0 0', { lens: Lens.polynomial({ rational: [0.1] }) }],
    ['FOV 640 480 500 500 320 240 0.9', { lens: { kind: 'fieldOfView', omega: 0.9 } }],
    [
      'THIN_PRISM_FISHEYE 640 480 500 500 320 240 0.1 0 0.01 0 0 0 0 0',
      { lens: angular({ radial: [0.1], tangential: [0.01] }) },
    ],
    [
      'RAD_TAN_THIN_PRISM_FISHEYE 640 480 500 500 320 240 0 0 0 0 0.01 0 0 0 0 0 0 0',
      { lens: angular({ radial: [0, 0, 0, 0, 0.01] }) },
    ],
    ['SIMPLE_DIVISION 640 480 500 320 240 -0.1', { lens: { kind: 'division', k: -0.1 } }],
    ['DIVISION 640 480 500 501 320 240 -0.1', { ...oblong, lens: { kind: 'division', k: -0.1 } }],
    ['EUCM 640 480 500 500 320 240 0.5 1.1', { lens: { kind: 'unified', alpha: 0.5, beta: 1.1 } }],
    [
      'EQUIRECTANGULAR 640 480 640 480',
      { focal: [640 / (2 * Math.PI), 480 / Math.PI], lens: { kind: 'equirectangular' } },
    ],
  ])('the lowest model: %s', (line, parts) => {
    const { text, worst } = write('colmap-text', fileOf([pinhole(parts)]))
    expect([text.split('\n')[3], worst]).toEqual([`1 ${line}`, 0])
  })

  test('images share cameras, have an empty line each, and get names that differ', () => {
    const named = ['', 'image_1', 'a\nb c'].map((name) => ({ name, camera: pinhole() }))
    const { texts, losses } = write('colmap-text', fileOf(named))
    expect(
      texts['images.txt']
        .split('\n')
        .slice(4)
        .map((line) => line.split(' ').slice(8).join(' ')),
    ).toEqual(['1 image_1_', '', '1 image_1', '', '1 a b c', '', ''])
    expect(Object.keys(texts)).toEqual(['cameras.txt', 'images.txt', 'points3D.txt'])
    expect(losses).toContain('COLMAP cuts a name at its first space, as in "a b c"')
  })

  test('both forms hold the same', () =>
    fc.assert(
      fc.property(Arbitrary.pinhole({ reach: 100 }), (camera) => {
        const [text, binary] = ['colmap-text', 'colmap-binary'].map((id) =>
          read(write(id, fileOf([camera], { points })).files),
        )
        expect({ ...text, format: '' }).toEqual({ ...binary, format: '' })
      }),
      { numRuns: 20 },
    ))
})
