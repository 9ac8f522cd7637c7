import { fileURLToPath } from 'node:url'
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import { CameraFile } from '../../../src/formats/index.js'
import { expectNear, some } from '../../support.js'
import { jpegOf } from '../pictures.js'
import { bytesOf, errorOf, messageOf } from '../support.js'
import { load, metered, read as readSized, refusal } from './support.js'

const read = (input, options = {}) => readSized(input, { size: undefined, ...options })
const example = (name: string) => load(fileURLToPath(new URL(`../../../examples/${name}`, import.meta.url)))
const namesIn = (input) => read(input).cameras.map(({ name }) => name)

// A phone at (1, 2, 3) that has turned left by 90°, so that it looks down −x, with −z to its right and y up.
const ROWS = [0, 0, 1, 1, 0, 1, 0, 2, -1, 0, 0, 3]
const HALF = Math.SQRT1_2

/** The point lies 2 ahead, 0.5 to the right and 0.25 up. */
const expectSight = ({ camera }, focal: number, [cx, cy]) =>
  expectNear(some(Camera.project(camera)([-1, 2.25, 2.5])), [cx + focal / 4, cy - focal / 8], 1e-9)

describe('Polycam', () => {
  const cells = Object.fromEntries(ROWS.map((x, i) => [`t_${i >> 2}${i % 4}`, x]))
  const frame = (more = {}) =>
    JSON.stringify({ fx: 800, fy: 800, cx: 510, cy: 380, width: 1024, height: 768, ...cells, ...more })

  test('the corrected cameras win, in the order of their times', () => {
    const { format, cameras, warnings, unread } = read({
      'raw.gltf': '{"asset": {"version": "2.0"}}',
      'keyframes/cameras/9000000.json': frame({ fx: 1 }),
      'keyframes/corrected_cameras/10000000.json': frame({ blur_score: 3 }),
      'keyframes/corrected_cameras/9000000.json': frame(),
    })
    expect([format, ...cameras.map(({ name, time }) => [name, time])]).toEqual([
      'polycam',
      ['9000000.jpg', 9],
      ['10000000.jpg', 10],
    ])
    expectSight(cameras[0], 800, [510, 380])
    expect([warnings, unread]).toEqual([[expect.stringContaining('corrected_images')], ['the key "blur_score"']])
  })

  test('the plain cameras serve where there are no others, and so does one frame', () => {
    expect(read({ 'keyframes/cameras/7.json': frame() })).toMatchObject({ cameras: [{ name: '7.jpg' }], warnings: [] })
    expect(read(frame({ timestamp: 5e5 })).cameras).toMatchObject([{ name: '', time: 0.5 }])
    expect(read(frame()).cameras[0]).not.toHaveProperty('time')
  })

  test.each([
    [{ 'a/cameras/1.json': frame(), 'b/cameras/1.json': frame() }, 'several captures (a/cameras, b/cameras)'],
    [{ '1.json': frame(), '2.json': frame({ t_11: undefined }) }, '2.json, t_11: missing'],
    [frame({ t_11: -1 }), 't_00 to t_23'],
    [frame().slice(0, -9), 'cut short'],
  ])('refusal %#', (input, message) => expect(refusal(input)).toContain(message))

  test('it is only read', () =>
    expect(messageOf(CameraFile.encode('polycam')(read(frame())))).toBe('polycam is only read, and cannot be written'))
})

describe('Record3D', () => {
  const pose = [0, HALF, 0, HALF, 1, 2, 3]
  const metadata = (more = {}) =>
    JSON.stringify({ w: 720, h: 960, K: [700, 0, 0, 0, 700, 0, 362, 483, 1], poses: [pose, pose], ...more })
  const archive = (level: 0 | 6 = 6) =>
    Buffer.from(zipSync({ icon: [new Uint8Array(2e6), { level: 0 }], metadata: bytesOf(metadata()) }, { level }))

  test('K goes by columns, and the frame rate gives the times', () => {
    const { cameras } = read(metadata({ fps: 50 }))
    expectSight(cameras[1], 700, [362, 483])
    expect(cameras[1]).toMatchObject({ name: '1', time: 0.02, camera: { size: [720, 960] } })
  })

  test("a frame's own lens and time win", () => {
    const perFrameIntrinsicCoeffs = [700, 720].map((f) => [f, f, 360, 480])
    const { cameras } = read(metadata({ perFrameIntrinsicCoeffs, frameTimestamps: [4, 5], fps: 60 }))
    expectSight(cameras[1], 720, [360, 480])
    expect(cameras[1].time).toBe(5)
  })

  test.each([0, 6] as const)('an archive packed at level %i reads the same, without its images', (level) => {
    const source = metered(archive(level))
    expect(read(source)).toEqual(read(metadata()))
    expect(source.taken).toBeLessThan(5e5)
  })

  test('so does one with the wide fields that 4 GiB need', () => {
    const small = archive()
    const [entry, end] = [small.lastIndexOf('PK\x01\x02'), small.length - 22]
    const extra = Buffer.from('09000100ff01000800' + '00'.repeat(8), 'hex')
    extra.writeUInt32LE(small.readUInt32LE(entry + 42), 9)
    small.writeUInt32LE(0xffffffff, entry + 42)
    small.writeUInt16LE(extra.length, entry + 30)
    const [record, locator] = [Buffer.alloc(56), Buffer.alloc(20)]
    record.writeUInt32LE(small.readUInt32LE(end + 16), 48)
    locator.writeUInt32LE(end + extra.length, 8)
    small.writeUInt32LE(0xffffffff, end + 16)
    const wide = Buffer.concat([small.subarray(0, end), extra, record, locator, small.subarray(end)])
    expect(read(wide)).toEqual(read(metadata()))
  })

  const spoiled = (spoil: (bytes: Buffer) => void) => [archive(0)].map((bytes) => (spoil(bytes), bytes))[0]

  test.each([
    [metadata({ poses: [] }), 'poses: the list is empty'],
    [metadata({ K: [700, 0, 362, 0, 700, 483, 0, 0, 1] }), 'transposed'],
    [metadata({ frameTimestamps: [1] }), 'frameTimestamps: found 1 value, but there are 2 poses'],
    [zipSync({ metadata: bytesOf(metadata()) }).subarray(0, 90), 'cut short'],
    [spoiled((bytes) => bytes.write('8', bytes.indexOf('720'))), 'metadata: it is damaged'],
    [spoiled((bytes) => bytes.writeUInt32LE(2e9, bytes.lastIndexOf('PK\x01\x02') + 24)), 'the limit for text'],
    [zipSync({ 'metadata.txt': bytesOf('a') }), 'this is a zip archive'],
  ])('refusal %#', (input, message) => expect(refusal(input)).toContain(message))
})

describe('Stray Scanner', () => {
  const POSE = `1, 2, 3, ${HALF}, 0, ${-HALF}, 0`
  const TITLES = 'x, y, z, qx, qy, qz, qw'
  const NEWEST = `timestamp, frame, ${TITLES}, fx, fy, cx, cy, distortion_center_x, distortion_center_y`
  const capture = (lines: string[], matrix = '1400.0, 0.0, 962.0\n0.0, 1400.0, 726.0\n0.0, 0.0, 1.0') => ({
    'camera_matrix.csv': matrix,
    'imu.csv': 'timestamp, a_x, a_y, a_z, alpha_x, alpha_y, alpha_z\n1, 0, 0, 0, 0, 0, 0\n',
    'odometry.csv': `${lines.join('\n')}\n`,
  })

  test.each([
    [[TITLES, POSE], 1400, { name: '0' }],
    [[`timestamp, frame, ${TITLES}`, `8.5, 000007, ${POSE}`], 1400, { name: '000007', time: 8.5 }],
    [[NEWEST, `8.5, 000007, ${POSE}, 1440, 1440, 962, 726, , `], 1440, { name: '000007', time: 8.5 }],
    [[NEWEST, `8.5, 000007, ${POSE}, 1440, 1440, 962, 726, 950, 710`], 1440, { name: '000007' }],
  ])('layout %#', (lines, focal, details) => {
    const { format, cameras, warnings } = read(capture(lines))
    expectSight(cameras[0], focal, [962, 726])
    expect([format, cameras]).toMatchObject(['stray', [{ ...details, camera: { size: [1920, 1440] } }]])
    expect(warnings).toEqual([expect.stringContaining('1920 × 1440 is assumed; pass the size option')])
  })

  test('a lens for another size needs that size', () => {
    const files = capture([TITLES, POSE], '2500,0,1930\n0,2500,1080\n0,0,1\n')
    expect(errorOf(CameraFile.decode(files)).code).toBe('needs-size')
    expect(read(files, { size: [3840, 2160] })).toMatchObject({
      cameras: [{ camera: { size: [3840, 2160] } }],
      warnings: [],
    })
  })

  test('a frame with no pose is skipped', () => {
    const lens = '1440, 1440, 962, 726, , '
    expect(namesIn(capture([NEWEST, `1, 0, ${'nan, '.repeat(7)}${lens}`, `2, 1, ${POSE}, ${lens}`]))).toEqual(['1'])
  })

  test('the table alone is a log of poses, unless it has its lenses', () => {
    expect(read(`timestamp, frame, ${TITLES}\n8.5, 0, ${POSE}\n`).format).toBe('tum-trajectory')
    expect(read(example('stray/odometry.csv')).format).toBe('stray')
    expect(refusal(`${TITLES}\n${POSE}\n`, { format: 'stray' })).toContain('there is no camera_matrix.csv')
  })

  test.each([
    [capture([TITLES, POSE], '1400,0,0\n0,1400,0\n962,726,1\n'), 'camera_matrix.csv: a camera matrix has zeros'],
    [capture([NEWEST, `1, 0, ${POSE}, 0, 1440, 962, 726, , `]), 'line 2: the focal lengths are 0'],
    [capture([NEWEST, `1, 0, ${POSE}, 1440, 962, 726, 950, 710`]), 'line 2: found 14 values'],
    [capture([TITLES, '1, 2, 3, 1, 1, 1, 1']), 'a quaternion of length 1'],
  ])('refusal %#', (input, message) => expect(refusal(input)).toContain(message))
})

describe('3D Scanner App', () => {
  const projectionMatrix = [1.5, 0, 0, 0, 0, 2, 0, 0, 0, 0, -1, -0.001, 0, 0, -1, 0]
  const frame = (more = {}) =>
    JSON.stringify({
      intrinsics: [1440, 0, 966, 0, 1440, 691, 0, 0, 1],
      cameraPoseARFrame: [...ROWS, 0, 0, 0, 0.9999999],
      projectionMatrix,
      frame_index: 0,
      ...more,
    })

  test('one frame has its pose and time, and the size that its projection shows', () => {
    const { format, cameras, unread } = read(frame({ time: 7, motionQuality: 1 }))
    expectSight(cameras[0], 1440, [966, 691])
    expect([format, cameras, unread]).toMatchObject([
      '3d-scanner-app',
      [{ name: '', time: 7, camera: { size: [1920, 1440] } }],
      ['the key "motionQuality"'],
    ])
  })

  test('only a frame that has an image is named for one, unless none has', () => {
    const frames = { 'frame_00001.json': frame(), 'frame_00000.json': frame(), 'info.json': '{}' }
    expect(namesIn(frames)).toEqual(['frame_00000.jpg', 'frame_00001.jpg'])
    const files = { ...frames, 'frame_00000.jpg': jpegOf(1920, 1440), 'optimized_poses/frame_00000.json': frame() }
    expect(namesIn(files)).toEqual(['frame_00000.jpg', 'frame_00001'])
    expect(read(files).warnings).toEqual([
      expect.stringContaining('only 1 of the 2 frames have an image'),
      expect.stringContaining('optimized_poses was not read'),
    ])
  })

  test('with no projection, the size is that of the image', () => {
    const bare = frame({ projectionMatrix: undefined })
    const files = { 'optimized_poses/frame_00000.json': bare, 'frame_00000.jpg': jpegOf(1000, 750) }
    expect(read(files).cameras[0].camera.size).toEqual([1000, 750])
    expect(errorOf(CameraFile.decode(bare)).code).toBe('needs-size')
  })

  test.each([
    [frame({ projectionMatrix: projectionMatrix.with(0, 1.7) }), 'projectionMatrix: it fits the intrinsics only'],
    [frame({ cameraPoseARFrame: [0, 0, -1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 1, 2, 3, 1] }), 'transposed'],
  ])('refusal %#', (input, message) => expect(refusal(input)).toContain(message))
})

test('the two examples are one walk', () => {
  const [a, b] = ['polycam', 'stray'].map((name) =>
    read(example(name)).cameras.map(({ camera }) => some(Camera.project(camera)([0, 0, -1.5]))),
  )
  expectNear([a, b], [Array(4).fill([510.2, 385.1]), Array(4).fill([957.4, 722.1])], 1e-3)
})
