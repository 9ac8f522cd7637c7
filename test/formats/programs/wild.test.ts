// Files that are not quite as their programs write them. Each is read rightly or refused, and never misread.
import { describe, expect, test } from 'vitest'
import { Lens, Mat3, Similarity } from '../../../src/index.js'
import { expectNear, some } from '../../support.js'
import { sceneOf } from '../check/scene.js'
import { pinhole } from '../samples.js'
import { fileOf, textOf } from '../support.js'
import { cameraIn, fixture, read, refusal, write } from './support.js'

const K = [
  [500, 0, 320],
  [0, 510, 240],
  [0, 0, 1],
]
const D = [-0.2, 0.1, 0.001, 0.002, 0.03]
const lens = some(Lens.fromOpenCv(D))
const json = (value: object) => JSON.stringify(value)

describe('the lens of a camera matrix', () => {
  test.each([
    { camK: K, camKc: D },
    { intrinsics: { camera_matrix: K }, distortion: { model: 'plumb_bob', coefficients: D } },
    { camera: { matrix: K }, dist: D },
    { K, lens: { dist_coeffs: D } },
    { K, distortion: { values: D } },
    [{ mtx: K, dist: [D] }],
  ])('is found in %j', (value) => expect(cameraIn(json(value)).lens).toEqual(lens))

  test('takes its model from beside its terms', () =>
    expect(cameraIn(json({ K, distortion: { model: 'equidistant', coeffs: D.slice(0, 4) } })).lens.start).toBe(
      'angular',
    ))

  test('is that of its own camera, which comes before a projector', () => {
    const value = {
      proj_K: K,
      proj_kc: [0.5, 0, 0, 0, 0],
      proj_size: [641, 481],
      cam_K: K,
      cam_kc: D,
      cam_size: [640, 480],
    }
    expect(
      read(json(value), { size: undefined }).cameras.map(({ camera }) => [camera.size[0], camera.lens.radial[0]]),
    ).toEqual([
      [640, -0.2],
      [641, 0.5],
    ])
  })

  test.each([
    [{ K, first: D, second: D }, 'first: this may be the lens of K'],
    [{ K, notes: { list: D } }, 'notes.list: this may be the lens'],
    [{ K, dist: '-0.2 0.1 0.001 0.002 0.03' }, 'dist: this may be the lens'],
    [{ K, radial: [-0.2, 0.1] }, 'radial: this may be the lens'],
    [{ K, cam_k1: -0.2 }, 'cam_k1: this may be the lens'],
    [{ K1: K, K2: K, dist: D }, 'beside that as dist_1'],
    [{ K, distortion: { model: 'division', coeffs: D } }, 'the model "division" cannot be read'],
    [{ K, D: [0.1, 0.3, -0.4, 0.2] }, 'too large for p1 and p2'],
  ])('is not taken to be absent or plain in %j', (value, cause) => expect(refusal(json(value))).toContain(cause))

  test.each([
    { K, q: [0.6, 0, 0, 0.8] },
    { K, corner_dist: 0.1, notes: { list: [0, 0, 0, 0, 0] } },
  ])('is absent in %j', (value) => expect(cameraIn(json(value)).lens).toEqual(Lens.identity))
})

test.each([
  { K, camera: { width: 640, height: 480 } },
  { result: { K }, info: { board: { size: [9, 6] }, capture: { resolution: '640x480' } } },
  { K, resolution_x: 640, resolution_y: 480 },
])('the size is found in %j', (value) => expect(cameraIn(json(value), { size: undefined }).size).toEqual([640, 480]))

describe('ROS', () => {
  const message = {
    ...{ header: { frame_id: 'left' }, height: 480, width: 640, distortion_model: 'plumb_bob', D, K: K.flat() },
    ...{
      R: [0, -1, 0, 1, 0, 0, 0, 0, 1],
      P: [400, 0, 300, -40, 0, 400, 200, 0, 0, 0, 1, 0],
      binning_x: 2,
      binning_y: 2,
    },
    roi: { x_offset: 4, y_offset: 8, height: 100, width: 200, do_rectify: true },
  }
  const yaml = Object.entries(message)
    .map(([key, value]) => `${key}: ${json(value)}\n`)
    .join('')

  test.each([
    json(message),
    json(message).replace(/"[DKRP]"/g, (key) => key.toLowerCase()),
    json({ op: 'publish', msg: message }),
    json(message)
      .replace('"K"', '"camera_matrix"')
      .replace('"D"', '"distortion_coefficients"')
      .replace('"R"', '"rectification_matrix"')
      .replace('"P"', '"projection_matrix"'),
  ])('JSON holds what the same message does as YAML, case %#', (text) => {
    expect(read(text)).toEqual(read(yaml))
    expect(read(text).cameras[0]).toMatchObject({
      readout: { binning: [2, 2], rectifiesRegion: true },
      rectification: { rotation: Mat3.transpose(message.R) },
    })
  })

  const counted = (model: string, cols: number, data: readonly number[]) =>
    write('ros-yaml', fileOf([pinhole()]))
      .text.replace('plumb_bob', model)
      .replace(/cols: 5\n.*/, `cols: ${cols}\n  data: ${json(data)}`)

  test.each([
    ['plumb_bob', 5, [...D, 0, 0, 0]],
    ['plumb_bob', 8, D],
    ['rational_polynomial', 5, [...D, 0.1, 0.2, 0.3]],
  ])('%s with %i columns may hold %j', (model, cols, data) =>
    expect(cameraIn(counted(model, cols, data)).lens).toEqual(some(Lens.fromOpenCv(data))),
  )

  test("terms that ROS's own parser would drop are refused", () =>
    expect(refusal(counted('plumb_bob', 5, [...D, 0.1, 0.2, 0.3]))).toContain('1 by 5, but holds 8 numbers'))
})

describe('KITTI', () => {
  const P = (f: number) => `${f} 0 600 0 0 700 180 0 0 0 1 0\n`

  test('two spellings of a key must agree, to the digits that it prints', () => {
    expect(refusal(`P2: ${P(700)}P_rect_02: ${P(720)}`)).toContain(
      'line 2: P_rect_02 and P2 stand for the same, but differ',
    )
    expect(cameraIn(`P2: ${P(700.00001)}P_rect_02: ${P(700)}`).focal[0]).toBe(700.00001)
  })

  test('K may end in 0', () => {
    const raw =
      'S_00: 640 480\nK_00: 500 0 320 0 510 240 0 0 0\nD_00: 0 0 0 0 0\nR_00: 1 0 0 0 1 0 0 0 1\nT_00: 0 0 0\n'
    expect(read(`P_rect_00: ${P(700)}${raw}`).cameras[1].camera.focal).toEqual([500, 510])
  })
})

test('a name in NVM keeps its spaces, and a number too many is no part of it', () => {
  const nvm = (start: string) => `NVM_V3\n\n1\n${start} 500 1 0 0 0 1 2 3 0 0\n0\n`
  expect(read(nvm('my  walk 2 of 3.jpg')).cameras[0].name).toBe('my  walk 2 of 3.jpg')
  expect(read(nvm('7')).cameras[0].name).toBe('7')
  expect(read('NVM_V3\n1 a.jpg 500 1 0 0 0 1 2 3 0 0\n0\n').cameras[0].name).toBe('a.jpg')
})

describe.each(['// saved by hand\n', '/* saved\n by hand: P0: 1 2 3 4 */ ', `// ${'long '.repeat(2000)}\n\n// two\n`])(
  'comment %#',
  (comment) =>
    test.each(['opensfm', 'nuscenes', 'gaussian-splat', 'nerf', 'basalt', 'meshroom', 'opencv-json', 'alidade-json'])(
      'does not hide %s',
      (format) => {
        const { texts, files } = write(format, fileOf([pinhole()]))
        const commented = Object.entries(texts).map(([name, text]) => [
          name,
          /\.(json|sfm)$/.test(name) ? comment + text : text,
        ])
        expect(read(Object.fromEntries(commented))).toEqual(read(files))
      },
    ),
)

test.each([
  ['meshroom', /"intrinsicId": "5"/, '"intrinsicId": "77"'],
  ['openmvg', /"id_intrinsic": 5/, '"id_intrinsic": 77'],
])('a view of %s whose intrinsic is missing is skipped, and that is a loss', (format, from, to) => {
  const file = read(write(format, sceneOf()).text.replace(from, to))
  expect([file.cameras.length, file.warnings[0]]).toEqual([5, expect.stringContaining('day/0.png')])
  expect(write(format, file).losses).toContain('1 camera whose intrinsic the file lacks')
})

test('a caller who has no use for colours is not warned of grey', () => {
  const { files } = write('openmvg', sceneOf())
  expect([read(files).warnings, read(files, { ignoring: ['colours'] }).warnings]).toEqual([
    [expect.stringContaining('grey')],
    [],
  ])
})

describe("Metashape's datum", () => {
  const place = [-3954000, 3354000, 3700000]
  const camera = pinhole({ cameraToWorld: { rotation: [0, 0, 0, 1], translation: place } })
  const { text } = write('metashape', fileOf([camera], { georeference: { worldToEcef: Similarity.identity } }))
  const on = (datum: string) => read(text.replace(/GEOCCS[^<]*/, `GEOGCS["G",DATUM["D",${datum}]]`))
  const AIRY = 'SPHEROID["Airy 1830",6377563.396,299.3249646]'

  test('is shifted to WGS 84 as by PROJ, and written again', () => {
    const file = on(`${AIRY},TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]`)
    expectNear(
      Similarity.transformPoint(file.georeference.worldToEcef)(place),
      [-3953481.7991, 3353787.2918, 3700473.4245],
      1e-3,
    )
    expect(read(write('metashape', file).files).georeference).toEqual(file.georeference)
  })

  test.each([AIRY, `${AIRY},TOWGS84[1,2]`])('places nothing on the Earth with only %s', (datum) =>
    expect([on(datum).georeference, on(datum).unread.join()]).toEqual([
      undefined,
      expect.stringContaining('reference'),
    ]),
  )
})

test.each(['nerf', 'colmap-text', 'metashape'])('a rig of one camera on a body is a loss in %s', (format) =>
  expect(write(format, read(textOf(fixture('written/euroc-single-sensor.yaml')))).losses).toContain(
    'cannot hold the 1 rig',
  ),
)

test("a body's origin is a loss where a rig must start at a camera", () => {
  const sensors = Object.entries(fixture('written/euroc-offset-imu')).filter(([name]) => name.includes('cam'))
  const rig = read(Object.fromEntries(sensors))
  expect(write('colmap-text', rig).losses).toContain('the origin of the 1 rig')
  expect(write('euroc', rig).losses).not.toContain('rig')
})
