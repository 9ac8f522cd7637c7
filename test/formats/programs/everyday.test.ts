// Calibrations as people write them.
import { zipSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import * as Lens from '../../../src/camera/Lens.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { CameraFile } from '../../../src/formats/index.js'
import { packNpy } from '../../../src/formats/syntax/npy.js'
import { expectNear } from '../../support.js'
import { fileOf, right, textOf } from '../support.js'
import { cameraIn, fixture, read, refusal, write } from './support.js'

const K = [
  [500, 0, 320],
  [0, 510, 240],
  [0, 0, 1],
]
const D = [0.1, -0.2, 0.003, 0.004, 0.05]
const camera = Pinhole.make({
  size: [640, 480],
  focal: [500, 510],
  principalPoint: [320, 240],
  lens: Lens.fromOpenCv(D).value,
})
const json = JSON.stringify
const yaml = (values: object) =>
  Object.entries(values)
    .map(([key, value]) => `${key}: ${json(value)}\n`)
    .join('')

describe.each([json, yaml])('in JSON and YAML', (print) => {
  test.each([
    [{ mtx: K, dist: [D] }, ''],
    [{ K: K.flat(), D }, ''],
    [{ cameraMatrix: [K], distCoeffs: D.map((x) => [x]), newCameraMatrix: K }, ''],
    [
      {
        intrinsic_matrix: [500, 0, 0, 0, 510, 0, 320, 240, 1],
        distortion: { k1: 0.1, k2: -0.2, p1: 0.003, p2: 0.004, k3: 0.05 },
      },
      '',
    ],
    [{ camera: { K: { data: K.flat() }, k1: 0.1, k2: -0.2, p1: 0.003, p2: 0.004, k3: 0.05 } }, ''],
    [{ K, lens: D, errors: [0.1, 0.1, 0.1, 0.1] }, 'lens is taken for the distortion'],
    [{ A: K, dist: D }, 'A is taken for a camera matrix, by its shape'],
  ])('%j', (values, warning) => {
    const { cameras, warnings } = read(print(values))
    expect(cameras.map((named) => named.camera)).toEqual([camera])
    expect(warnings).toEqual(warning ? [expect.stringContaining(warning)] : [])
  })

  test.each([
    { width: 640, height: 480 },
    { image_size: [640, 480] },
    { shape: [480, 640, 3] },
    { resolution: { w: 640, h: 480 } },
  ])('the size %j', (size) => expect(cameraIn(print({ K, D, ...size }), { size: undefined }).size).toEqual([640, 480]))

  test("a chessboard's size is not the image's", () =>
    expect(refusal(print({ K, D, width: 9, height: 6 }), { size: undefined })).toContain('no image size'))

  test.each([
    [{ left: { K, D, R: K }, right: { K, D }, stereo: { R: [0, 0, 0], T: [-1, 0, 0] } }, ['left', 'right']],
    [
      { mtxR: K, distR: [0, 0, 0, 0, 0], mtxL: K, distL: D, rotation: [0, 0, 0], translation: [[-1], [0], [0]] },
      ['', ''],
    ],
  ])('a pair %#', (values, names) => {
    const { cameras } = read(print(values))
    expect([cameras.map(({ name }) => name), cameras[0].camera]).toEqual([names, camera])
    expectNear(cameras[1].camera.cameraToWorld.translation, [1, 0, 0])
  })

  test.each([
    [{ distortion_model: 'equidistant' }, { kind: 'polynomial', start: 'angular' }],
    [{ camera_type: 'Fisheye' }, { start: 'angular' }],
    [{ is_fisheye: true }, { start: 'angular' }],
    [{ distortion_model: 'plumb_bob', camera_model: 'IMX219' }, { start: 'flat' }],
    [{ xi: [[1.2]] }, { kind: 'mei', xi: 1.2, tangential: [0.003, 0.004] }],
  ])('four coefficients with %j', (more, lens) =>
    expect(read(print({ K, D: D.slice(0, 4), ...more }))).toMatchObject({
      cameras: [{ camera: { lens } }],
      warnings: [],
    }),
  )

  test.each([
    [{ K, D, distortion_model: 'double_sphere' }, 'the model "double_sphere" cannot be read'],
    [{ K, radial_distortion: [0.1, 0.2] }, 'radial_distortion: this seems to be a lens'],
    [{ K, D, xi: -1 }, 'cannot be negative'],
  ])('%j is refused', (values, message) => expect(refusal(print(values))).toContain(message))
})

test('a .npz may be compressed, and hold corners and pickles besides', () => {
  const arrays = {
    'mtx.npy': packNpy({ shape: [3, 3], data: K.flat() }),
    'dist.npy': packNpy({ shape: [1, 5], data: D }),
    'corners.npy': packNpy({ shape: [1000], data: Array(1000).fill(1) }),
    'rvecs.npy': Buffer.from(
      textOf(packNpy({ shape: [], data: [] }).subarray(1))
        .replace('<f8', '|O ')
        .padStart(128, '\x93'),
      'latin1',
    ),
  }
  const archive = zipSync(arrays, { level: 9 })
  expect(read(archive)).toMatchObject({
    format: 'opencv-npz',
    cameras: [{ camera }],
    unread: ['the keys "corners", "rvecs"'],
  })
  expect(refusal(archive.subarray(0, 200))).toContain('cut short')
})

test('two calibrations in a folder are no pair', () => {
  for (const format of ['opencv-yaml', 'ros-yaml']) {
    const { text } = write(format, fileOf([camera]))
    expect(refusal({ 'a.yaml': text, 'b.yaml': text })).toContain('several camera files (a.yaml, b.yaml)')
  }
})

describe('ROS', () => {
  const rectified = read(fixture('written/ros-calibration.ini'))
  const readout = { binning: [2, 2], region: { origin: [100, 40], size: [400, 400] }, rectifiesRegion: true }
  const whole = fileOf([{ ...rectified.cameras[0], readout }])

  test('keeps R, P, binning and the region', () => {
    const { files, losses } = write('ros-yaml', whole)
    expect([read(files).cameras, losses]).toEqual([whole.cameras, ''])
    expect(whole.cameras[0].rectification.projection[0]).toEqual([680, 0, 345, -81.6])
  })

  test('they follow a crop and a resizing', () => {
    const edited = right(CameraFile.resize(0.5)(CameraFile.crop({ origin: [140, 0], size: [500, 480] })(whole)))
    const [{ rectification, readout }] = read(write('ros-yaml', edited).files).cameras
    expect(rectification.projection[0]).toEqual([340, 0, 102.25, -40.8])
    expect(readout.region).toEqual({ origin: [0, 20], size: [180, 200] })
  })

  test('a left and a right file are a pair, with the baseline of P', () => {
    for (const format of ['ros-yaml', 'ros-ini']) {
      const [first, second] = [fileOf([camera]), rectified].map((file) => write(format, file).text)
      const { cameras } = read(format === 'ros-ini' ? second + first : { 'a.yaml': second, 'b.yaml': first })
      expectNear(cameras[1].camera.cameraToWorld.translation, [0.12, 0, 0])
    }
  })

  test('of an echo by ROS 2 the first message is read', () => {
    const message = (fx) =>
      `header:\n  frame_id: a\nheight: 480\nwidth: 640\ndistortion_model: plumb_bob\n${Object.entries({
        d: D,
        k: K.flat().with(0, fx),
        p: [],
      })
        .map(([key, list]) => `${key}:${list.map((x) => `\n- ${x}`).join('')}\n`)
        .join('')}---\n`
    const { cameras, warnings } = read(`${message(500)}${message(600)}header: {fr`)
    expect([cameras[0].camera, warnings]).toEqual([camera, ['the messages differ, and the first was read']])
  })
})

test.each([
  ['%YAML:1.0\nmirror_parameters:\n  xi: 2\n', 'a camera file of VINS'],
  ['camera_matrix: !!python/object/apply:numpy.core.multiarray._reconstruct\n', 'dump each array with .tolist()'],
  ['<BlocksExchange/>', 'BlocksExchange, which is not read'],
  [Uint8Array.of(0x80, 4, 0x95), 'a Python pickle'],
  ['[general]\nname = 1\n', 'text that starts with "[general]"'],
])('a file that is not read is named for what it is %#', (input, message) => expect(refusal(input)).toContain(message))
