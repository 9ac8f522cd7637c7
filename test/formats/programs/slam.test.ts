import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Lens, Rigid } from '../../../src/index.js'
import { expectNear, some } from '../../support.js'
import { pinhole, poseAt } from '../samples.js'
import { fileOf, right } from '../support.js'
import { cameraIn, fixture, read, refusal, write } from './support.js'

const placesIn = (input) => read(input).cameras.map(({ camera }) => camera.cameraToWorld.translation)

describe('ORB-SLAM', () => {
  const keys = (prefix: string, values: object) =>
    Object.entries(values)
      .map(([key, value]) => `${prefix}${key}: ${value}\n`)
      .join('')
  const matrix = (key: string, rows: number, data: readonly number[]) =>
    `${key}: !!opencv-matrix\n  rows: ${rows}\n  cols: ${Math.min(data.length / rows, 5)}\n  dt: f\n  data:[${data.join(', ')}]\n`
  const K = { fx: 500, fy: 510, cx: 320, cy: 240 }
  const TERMS = { k1: 0.1, k2: 0.2, k3: 0.03, k4: 0.04 }
  const OLD = `%YAML:1.0\n${keys('Camera.', { ...K, width: 640, height: 480 })}`
  const NEW = `%YAML:1.0\nFile.version: "1.0"\n${keys('Camera1.', K)}${keys('Camera.', { width: 640, height: 480 })}`
  const RIGHT = [1, 0, 0, 0.1, 0, 1, 0, 0, 0, 0, 1, 0]
  // A quarter turn about z, and a shift.
  const TO_IMU = [0, -1, 0, 1, 1, 0, 0, 2, 0, 0, 1, 3, 0, 0, 0, 1]
  const side = (name: string, baseline: number) =>
    keys(`${name}.`, { width: 752, height: 480 }) +
    matrix(`${name}.K`, 3, [450, 0, 360, 0, 451, 250, 0, 0, 1]) +
    matrix(`${name}.D`, 1, [-0.28, 0.07, 0, 0, 0]) +
    matrix(`${name}.R`, 3, [1, 0, 0, 0, 1, 0, 0, 0, 1]) +
    matrix(`${name}.P`, 3, [500, 0, 320, -500 * baseline, 0, 510, 240, 0, 0, 0, 1, 0])
  const [origin, beside] = [
    [0, 0, 0],
    [0.1, 0, 0],
  ]

  test.each([
    ['a rectified pair of version 2', `${OLD}Camera.bf: 50.0\n`, [origin, beside]],
    ['a depth camera', `${OLD}Camera.bf: 50.0\nDepthMapFactor: 5000.0\n`, [origin]],
    ['a camera with a lens and a stray baseline', `${OLD}Camera.bf: 50.0\nCamera.k1: 0.1\n`, [origin]],
    ['a rectified pair of version 3', `${NEW}Camera.type: "Rectified"\nStereo.b: 0.1\n`, [origin, beside]],
    ['a raw pair of version 2', OLD + side('LEFT', 0) + side('RIGHT', 0.1), [origin, beside]],
    [
      'a pair on an IMU',
      NEW + keys('Camera2.', K) + matrix('Stereo.T_c1_c2', 3, RIGHT) + matrix('IMU.T_b_c1', 4, TO_IMU),
      [
        [1, 2, 3],
        [1, 2.1, 3],
      ],
    ],
    [
      'the same under the older keys, with a fourth row that is not counted',
      OLD +
        keys('Camera2.', K) +
        matrix('Tlr', 4, [...RIGHT, 0, 0, 0, 1]).replace('rows: 4', 'rows: 3') +
        matrix('Tbc', 4, TO_IMU),
      [
        [1, 2, 3],
        [1, 2.1, 3],
      ],
    ],
  ])('%s has its cameras in place, and is written with no pixel lost', (_, text, places) => {
    expectNear(placesIn(text), places, 1e-15)
    expect(write('orb-slam', read(text)).worst).toBe(0)
  })

  test('a raw pair has its own lenses and size, and keeps R and P', () =>
    expect(read(OLD + side('LEFT', 0) + side('RIGHT', 0.1)).cameras[1]).toMatchObject({
      camera: { size: [752, 480], focal: [450, 451], lens: Lens.polynomial({ radial: [-0.28, 0.07] }) },
      rectification: {
        projection: [
          [500, 0, 320, -50],
          [0, 510, 240, 0],
          [0, 0, 1, 0],
        ],
      },
    }))

  test.each([
    `${NEW}Camera.type: "KannalaBrandt8"\n${keys('Camera1.', TERMS)}`,
    `${OLD}Camera.model: fisheye\n${keys('Camera.', TERMS)}`,
  ])('a fisheye is read as one, case %#', (text) =>
    expect(cameraIn(text).lens).toEqual(Lens.polynomial({ start: 'angular', radial: Object.values(TERMS) })),
  )

  test('what is not a camera is listed as unread', () =>
    expect(read(`${OLD}Camera.fps: 30\nCamera.fps: 20\n`).unread).toEqual(['the key "Camera.fps"']))

  test.each([
    [`${OLD}Camera.type: "Omni"\n`, 'expected PinHole, Rectified or KannalaBrandt8'],
    [OLD + keys('Camera.', TERMS), 'a PinHole has no k4'],
    [`${OLD}Camera.type: "KannalaBrandt8"\nCamera.k1: 0.1\n`, 'Camera.k2: missing'],
    [`${OLD}Camera.fx: 501\n`, '"Camera.fx" is given twice'],
    [NEW + keys('Camera2.', K), 'Stereo.T_c1_c2: missing'],
    [OLD + side('LEFT', 0) + side('RIGHT', 0), 'no stereo pair'],
    [OLD + side('LEFT', 0).replace('0.07, 0, 0, 0', '0.07').replace('cols: 5', 'cols: 2'), 'LEFT.D: found 2 numbers'],
    [keys('Camera.', K), 'no image size'],
  ])('fault %# is refused', (text, cause) => expect(refusal(text, { size: undefined })).toContain(cause))

  test('version 2 is written with a second camera only if that is rectified', () => {
    const old = (file) => write('orb-slam', file, { variant: 'orb-slam2' })
    expect(old(read(`${OLD}Camera.bf: 50.0\n`))).toMatchObject({
      text: expect.stringContaining('Camera.bf: 50.0'),
      worst: 0,
    })
    expect(old(fileOf([pinhole(), pinhole({ cameraToWorld: poseAt(1) })])).losses).toContain('1 of the 2 cameras')
  })

  test('a pair with one fisheye is written as two, with their overlap', () => {
    const { text } = write('orb-slam', fileOf([pinhole(), pinhole({ lens: Lens.polynomial({ start: 'angular' }) })]))
    expect(text).toMatch(/"KannalaBrandt8"[^]*Camera1.k4[^]*Camera2.k4[^]*Camera2.overlappingEnd: 639/)
  })
})

describe('Basalt', () => {
  const pose = { px: 0, py: 0, pz: 0, qx: 0, qy: 0, qz: 0, qw: 1 }
  const stored = (camera_type: string, terms = {}) => ({
    T_imu_cam: [pose],
    intrinsics: [{ camera_type, intrinsics: { fx: 300, fy: 310, cx: 320, cy: 240, ...terms } }],
    resolution: [[640, 480]],
  })
  const calibration = (type: string, terms = {}, more = {}) =>
    JSON.stringify({ value0: { ...stored(type, terms), ...more } })

  // The formulas are those of Usenko, Demmel and Cremers, "The Double Sphere Camera Model", 2018.
  const [x, y, z] = [0.6, -0.4, 1.5]
  const [r, d] = [Math.hypot(x, y), Math.hypot(x, y, z)]
  const scaled = (by: number) => [by * x, by * y]
  const [u, v] = scaled((Math.atan2(r, z) * (1 + 0.1 * Math.atan2(r, z) ** 2)) / r)
  const noTerms = { k1: 0, k2: 0, k3: 0, k4: 0, k5: 0, k6: 0, p1: 0, p2: 0 }

  test.each([
    ['pinhole', {}, scaled(1 / z)],
    [
      'pinhole-radtan8',
      { ...noTerms, k1: 0.1, k4: 0.2 },
      scaled((1 + 0.1 * (r / z) ** 2) / (1 + 0.2 * (r / z) ** 2) / z),
    ],
    ['kb4', { k1: 0.1, k2: 0, k3: 0, k4: 0 }, [u, v]],
    ['ucm', { alpha: 0.6 }, scaled(1 / (0.6 * d + 0.4 * z))],
    ['eucm', { alpha: 0.6, beta: 1.1 }, scaled(1 / (0.6 * Math.sqrt(1.1 * r * r + z * z) + 0.4 * z))],
    ['ds', { xi: -0.2, alpha: 0.6 }, scaled(1 / (0.6 * Math.hypot(r, z - 0.2 * d) + 0.4 * (z - 0.2 * d)))],
    ['fov', { w: 0.9 }, scaled(Math.atan2(2 * r * Math.tan(0.45), z) / (0.9 * r))],
    [
      'fisheye624',
      { ...noTerms, k1: 0.1, p1: 0.01, s1: 0, s2: 0, s3: 0.02, s4: 0 },
      [u + 0.01 * (3 * u * u + v * v), v + 0.02 * u * v + 0.02 * (u * u + v * v)],
    ],
  ])('%s has the pixel of its formula, and is written as it was', (type, terms, [across, down]) => {
    const file = read(calibration(type, terms))
    expectNear(some(Camera.project(file.cameras[0].camera)([x, y, z])), [320 + 300 * across, 240 + 310 * down], 1e-10)
    expect(JSON.parse(write('basalt', file).text).value0).toMatchObject(stored(type, terms))
  })

  test.each([
    [{ kind: 'mei', xi: 0.8, radial: [0, 0, 0, 0, 0, 0], tangential: [0, 0] }, /"ucm"/, 0],
    [{ kind: 'fieldOfView', omega: 0.9 }, /"kb4"|"pinhole-radtan8"/, 0.01],
  ])("another program's %j becomes a model that Basalt loads", (lens, model, most) => {
    const { text, worst } = write('basalt', fileOf([pinhole({ lens })]))
    expect(text).toMatch(model)
    expect(worst).toBeLessThanOrEqual(most)
  })

  test('a rig comes from Kalibr and goes back whole', () => {
    const rig = read(fixture('written/camchain-flat-matrices.yaml'))
    const { files, worst } = write('basalt', rig)
    expect(worst).toBe(0)
    expectNear(
      placesIn(files),
      rig.cameras.map(({ camera }) => camera.cameraToWorld.translation),
    )
    expect(read(files).rigs[0].sensors.at(-1)).toMatchObject({ kind: 'imu', sensorToRig: Rigid.identity })
  })

  test('the wrapper may be left out, and the rest is listed as unread', () =>
    expect(read(JSON.stringify({ ...stored('pinhole', { rpmax: 2 }), vignette: [] })).unread).toEqual([
      'the keys "vignette", "rpmax"',
    ]))

  test.each([
    [calibration('bal'), 'value0.intrinsics[0].camera_type'],
    [calibration('ds', { xi: 0 }), 'value0.intrinsics[0].intrinsics.alpha: missing'],
    [calibration('eucm', { alpha: 2, beta: 1 }), 'no eucm camera has alpha = 2 and beta = 1'],
    [calibration('fov', { w: 4 }), 'no fov camera has w = 4'],
    [calibration('pinhole', {}, { T_imu_cam: [pose, pose] }), 'intrinsics for 1 camera, but 2 poses'],
    [calibration('pinhole').slice(0, -30), 'cut short'],
  ])('fault %# is refused', (text, cause) => expect(refusal(text)).toContain(cause))
})

test.each(['kalibr', 'basalt', 'orb-slam'])('%s reports an IMU that is not the world as lost', (format) => {
  const { losses } = right(CameraFile.encode(format)(read(fixture('written/euroc-offset-imu'))))
  expect(losses.map(({ message }) => message).join()).toContain('the world is taken for the IMU')
})
