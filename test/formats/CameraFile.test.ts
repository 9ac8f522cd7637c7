import { describe, expect, test } from 'vitest'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import { catalogue } from '../../src/formats/catalogue.js'
import { CameraFile } from '../../src/formats/index.js'
import { registry } from '../../src/formats/io/registry.js'
import { lossesBetween } from '../../src/formats/loss/losses.js'
import { shiftMeter } from '../../src/formats/loss/shift.js'
import * as Rigid from '../../src/motion/Rigid.js'
import { expectNear, some } from '../support.js'
import { pinhole, points, poseAt, samples, size } from './samples.js'
import { errorOf, fileOf, messageOf, right, satellite, written } from './support.js'

test('the catalogue loads the formats of the registry, in its order', async () => {
  const lazily = await Promise.all(catalogue.map(({ load }) => load()))
  expect(lazily.map(({ id, decode }) => [id, decode])).toEqual(registry.map(({ id, decode }) => [id, decode]))
  expect(CameraFile.formatIds).toEqual(CameraFile.formats.map(({ id }) => id))
})

describe('decode', () => {
  test.each([
    ['', 'the file is empty'],
    [Uint8Array.of(0xff, 0xd8, 0xff, 0), 'this is a JPEG image'],
    [Uint8Array.of(1, 0, 0, 0), 'binary data'],
    ['version https://git-lfs.github.com/spec/v1', 'git lfs pull'],
    ['<html></html>', 'XML with the root "html" is not'],
    ['[{"a": 1}]', 'JSON with the keys "a" is not'],
    ['{"a":1,"b":1,"c":1,"d":1,"e":1}', '"d" and 1 more is not'],
    ['[1]', 'JSON with no keys'],
    ['{\n"a": [', 'line 2: the JSON ends early'],
    ['1, 2 3', 'a list of 3 bare numbers'],
    ['Dear Ada,\nhello', 'text that starts with "Dear Ada,"'],
    [{ 'images.txt': '# Image list' }, 'a COLMAP model'],
    [{}, 'the folder holds no known camera file'],
    [Object.fromEntries([...'abcde'].map((name) => [name, written('rpb')])), 'a, b, c, d and 1 more'],
  ])('says what unknown input %# is', (input, message) =>
    expect(messageOf(CameraFile.decode(input))).toContain(message),
  )

  test('a folder gives its outermost camera file, or that of the format asked for', () => {
    const folder = { 'notes.txt': 'hello', 'a.RPB': written('rpb'), 'old/a.tif': written('geotiff') }
    expect(right(CameraFile.decode(folder)).format).toBe('rpb')
    expect(right(CameraFile.decode(folder, { format: 'geotiff' })).format).toBe('geotiff')
    expect(messageOf(CameraFile.decode(folder, { format: 'nitf' }))).toBe('the folder holds no nitf file')
  })

  test('bad options are refused', () => {
    expect(messageOf(CameraFile.decode('', { format: 'rbp' }))).toMatch(
      /^there is no format "rbp"; the formats are exif, /,
    )
    expect(messageOf(CameraFile.decode(written('rpb'), { size: [0, 1.5] }))).toContain('the size is 0x1.5')
  })

  test('numbers that overflow within a camera are refused', () => {
    const cameras = [{ type: 'orthographic', orthographic: { xmag: 1e-320, ymag: 1, znear: 0, zfar: 1 } }]
    const text = JSON.stringify({ asset: { version: '2.0' }, nodes: [{ camera: 0 }], cameras })
    expect(messageOf(CameraFile.decode(text, { size }))).toContain('camera 0: its numbers are too large or too small')
  })

  test('an ArrayBuffer is taken for its bytes', () =>
    expect(right(CameraFile.decode(written('rpb').buffer))).toEqual(satellite))

  test.each([new Error('unplugged'), 'unplugged'])('a source that throws %s gives a failure', (thrown) => {
    const read = () => {
      throw thrown
    }
    expect(errorOf(CameraFile.decode({ length: 9, read }))).toMatchObject({
      code: 'io-failed',
      message: expect.stringContaining('unplugged'),
    })
  })
})

describe('encode', () => {
  test.each([
    ['rpb', {}, samples.fisheye, '("photo0.png") is a pinhole'],
    ['rpb', {}, fileOf([]), 'there is no camera to write'],
    ['rpb', { variant: 'vrt' }, satellite, 'rpb has no variant "vrt"'],
    ['gdal-xml', { variant: 'glb' }, satellite, 'pam and vrt'],
    ['rpb', { name: '../a' }, satellite, '"../a"'],
    ['rpb', { name: 'a/b' }, satellite, 'with no folders'],
    [
      'rpb',
      {},
      fileOf([{ ...satellite.cameras[0].camera, pixelOffset: [NaN, 0] }]),
      'rpb cannot hold these cameras: camera.RPB, line 8',
    ],
  ])('refusal %#', (format, options, file, message) =>
    expect(messageOf(CameraFile.encode(format, options)(file))).toContain(message),
  )

  test('nothing is dropped in silence', () => {
    const camera = { ...satellite.cameras[0].camera, size }
    const file = fileOf([{ name: 'a', camera }, camera], { points, unread: ['the tracks'] })
    expect(right(CameraFile.encode('dimap')(file)).losses).toEqual([
      { message: 'dimap cannot hold 1 of the 2 cameras; it keeps the first', pixels: Infinity, dropped: 1 },
      { message: 'dimap cannot hold the image size of camera 0 ("a")', pixels: 0, dropped: 1 },
      { message: 'dimap cannot hold the name of camera 0 ("a")', pixels: 0, dropped: 1 },
      { message: `dimap cannot hold the vendor's error estimates of camera 0 ("a")`, pixels: 0, dropped: 1 },
      { message: 'dimap cannot hold the 2 points', pixels: 0, dropped: 2 },
      { message: 'not read from the source, so not written: the tracks', pixels: 0, dropped: 1 },
    ])
  })
})

describe('losses', () => {
  const lossesOf = (before, after) =>
    lossesBetween(fileOf(before), fileOf(after, { format: 'x' }), { needsSize: false, shiftMeter })
  const posed = (cameraToWorld) => pinhole({ cameraToWorld })

  test('all that moves pixels is one loss, of the worst camera', () => {
    const [loss, ...rest] = lossesOf(
      [pinhole({ skew: 1 }), pinhole({ principalPoint: [322.5, 243.5] })],
      [pinhole(), pinhole()],
    )
    expect(loss.message).toMatch(/skew or the principal point.* camera 1.* 1 and 1000/)
    expectNear([loss.pixels, rest.length], [5, 0], 1e-9)
  })

  test('a peak between the lines of the grid is found', () => {
    // The lens moves a point at the radius r by 500·(0.01·r³ − 0.02·r⁵) pixels, which is greatest at r² = 0.3.
    const [loss] = lossesOf(
      [pinhole({ size: [560, 420] })],
      [pinhole({ size: [560, 420], lens: Lens.polynomial({ radial: [0.01, -0.02] }) })],
    )
    expectNear(loss.pixels, 500 * 0.3 ** 1.5 * 0.004, 1e-5)
  })

  test('a rounded position shows at the near depth, however far the camera is from the origin', () => {
    const [loss] = lossesOf(
      [posed(Rigid.fromTranslation([2 ** 22, 0, 0]))],
      [posed(Rigid.fromTranslation([2 ** 22 + 2 ** -20, 0, 0]))],
    )
    expect(loss.message).toContain('the exact pose')
    expectNear(loss.pixels, 500 * 2 ** -20 * Math.hypot(1, 319.5 / 500, 239.5 / 500), 1e-9)
  })

  test("the first camera's pose takes the others with it", () =>
    expect(lossesOf([posed(poseAt(0)), posed(poseAt(1))], [pinhole(), posed(poseAt(2))])).toEqual([
      { message: 'x cannot hold the pose of 2 cameras', pixels: Infinity, dropped: 2 },
    ]))

  test('a pixel that is no longer seen has moved infinitely far', () => {
    const [loss] = lossesOf(
      [pinhole({ focal: [100, 100], lens: Lens.polynomial({ start: 'angular' }) })],
      [pinhole({ focal: [100, 100] })],
    )
    expect(loss).toEqual({
      message: expect.stringMatching(/lens distortion.*no longer seen/),
      pixels: Infinity,
    })
  })

  test('a change of projection or of scale is named', () => {
    const orthographic = (scale: number) => Orthographic.make({ size, pixelsPerUnit: [scale, scale] })
    expect(lossesOf([orthographic(500)], [pinhole()])[0].message).toContain('the kind of projection')
    expect(lossesOf([orthographic(500)], [orthographic(501)])[0].message).toContain('the scale')
  })

  test.each([
    [{ colours: new Uint8Array(6) }, 'x cannot hold the colours of the 2 points'],
    [{ positions: points.positions.map(Math.fround) }, 'x cannot hold every digit of the 2 points'],
  ])('changed points: %#', (change, message) =>
    expect(
      lossesBetween(fileOf([], { points }), fileOf([], { format: 'x', points: { ...points, ...change } }), {
        needsSize: false,
      }),
    ).toEqual([{ message, pixels: 0, dropped: 2 }]),
  )
})

describe('transform', () => {
  test.each([poseAt(1), { ...poseAt(2), scale: 2.5 }])('every point keeps its pixel', (by) => {
    const file = fileOf([pinhole()], { points })
    const pixelOf = ({ cameras, points }) => some(Camera.project(cameras[0].camera)([...points.positions.slice(3)]))
    const moved = CameraFile.transform(by)(file)
    expect(moved.cameras[0].camera.cameraToWorld.translation).toEqual(by.translation)
    expectNear(pixelOf(moved), pixelOf(file), 1e-10)
  })

  test('an RPC stays, with a warning', () =>
    expect(CameraFile.transform(poseAt(1))(satellite)).toEqual({
      ...satellite,
      warnings: ['an RPC is fixed to the Earth, and was not moved'],
    }))
})

test.each([
  ['needs-size', CameraFile.decode('9 0 4\n0 9 3\n0 0 1\n\n1 0 0\n0 1 0\n0 0 1\n\n0 0 0\n')],
  ['unknown-format', CameraFile.decode('hello')],
  ['unknown-format', CameraFile.decode('#ROSBAG')],
  ['bad-file', CameraFile.decode('')],
  ['no-model', CameraFile.decode({})],
  ['several-models', CameraFile.decode({ a: written('rpb'), b: written('rpb') })],
  ['too-large', CameraFile.decode('['.repeat(300))],
  ['bad-argument', CameraFile.decode('hello', { format: 'nothing' })],
  ['cannot-hold', CameraFile.encode('rpb')(samples.fisheye)],
  ['incomparable', CameraFile.compare(satellite, satellite, { align: true })],
])('the code %s is that of the error and of its fault', (code, result) =>
  expect(errorOf(result)).toMatchObject({ code, faults: [{ code }] }),
)

test('an error says which format the file was read as', () =>
  expect(errorOf(CameraFile.decode(written('rpb').slice(0, 900)))).toMatchObject({
    format: 'rpb',
    message: expect.stringMatching(/^[^\n]*\(read as rpb\)/),
  }))

test.each([
  [{ fl_x: 500, frames: [] }, 'pass JSON.stringify of it'],
  [[{ img_name: 'a' }], 'pass JSON.stringify of it'],
  [{ 'transforms.json': { frames: [] } }, 'pass JSON.stringify of it'],
  [new Blob(['{}']), 'was given a Blob'],
  [Promise.resolve(''), 'was given a Promise'],
  [null, 'was given null'],
  [undefined, 'was given undefined'],
])('decode says what it takes when it is given %o', (input, words) => {
  expect(messageOf(CameraFile.decode(input))).toMatch(new RegExp(`^decode takes a file's text.*${words}$`))
})
