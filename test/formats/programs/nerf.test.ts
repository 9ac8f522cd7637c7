import { describe, expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear, some } from '../../support.js'
import { pinhole, points } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, read, refusal, write } from './support.js'

const POSE = [
  [1, 0, 0, 1],
  [0, 1, 0, 2],
  [0, 0, 1, 3],
  [0, 0, 0, 1],
]
const FULL = { w: 640, h: 480, fl_x: 500, fl_y: 510, cx: 320, cy: 240 }
const transforms = (top = {}, frame = {}) => JSON.stringify({ ...top, frames: [{ transform_matrix: POSE, ...frame }] })
const withPly = (ply, top = {}) => ({
  'transforms.json': transforms({ ...FULL, ply_file_path: './p/cloud.ply', ...top }),
  'p/cloud.ply': ply,
})

describe('reading', () => {
  test("Blender's files take the size given, and warn of each default", () => {
    const { cameras, warnings, unread } = read(
      transforms({ camera_angle_x: Math.PI / 2, aabb_scale: 4 }, { rotation: 0.1 }),
    )
    expectNear(
      [cameras[0].camera.focal, cameras[0].camera.principalPoint],
      [
        [320, 320],
        [319.5, 239.5],
      ],
      1e-12,
    )
    expect(warnings.join()).toMatch(/square pixels.*middle of the image/)
    expect(unread).toEqual(['the keys "aabb_scale", "rotation"'])
    expect(read(transforms(FULL))).toMatchObject({ warnings: [], unread: [] })
  })

  test.each([
    [{ fl_x: 1, fl_y: 2 }, { fl_y: 3 }, [1, 3]],
    [{ fl_x: 1, fl_y: 1 }, { camera_angle_x: Math.PI / 2 }, [320, 320]],
    [{ x_fov: 90 }, {}, [320, 320]],
    [{ fl_x: 0, camera_model: 'FISHEYE624' }, { fl_x: 2, camera_model: 'OPENCV' }, [2, 2]],
    [{ camera_angle_y: Math.PI / 2 }, {}, [240, 240]],
  ])('%j under %j', (top, frame, focal) => expectNear(cameraIn(transforms(top, frame)).focal, focal, 1e-12))

  test('distortion_params lists k1 to k4, p1 and p2', () =>
    expect(cameraIn(transforms({ ...FULL, latlong: false, distortion_params: [1, 2, 3, 4, 5, 6] })).lens).toEqual(
      Lens.polynomial({ radial: [1, 2, 3, 4], tangential: [5, 6] }),
    ))

  test('a fisheye has no p1', () => {
    const { cameras, warnings, unread } = read(transforms({ ...FULL, is_fisheye: true, p1: 0.1 }))
    expect(unread).toEqual(["the fisheye's p1 and p2"])
    expect([cameras[0].camera.lens, warnings]).toEqual([
      Lens.polynomial({ start: 'angular' }),
      [expect.stringContaining('p1')],
    ])
  })

  test.each([
    [{}, {}, 'frames[0]: there is no focal length'],
    [{ camera_angle_x: 60 }, {}, 'between 0 and π'],
    [{ fl_x: 5, w: 8 }, {}, 'only one of w and h'],
    [{ ...FULL, fl_y: null }, {}, 'fl_y: found null'],
    [FULL, { fl_x: 0 }, 'frames[0].fl_x: found 0'],
    [{ ...FULL, camera_model: 'FISHEYE624' }, {}, 'camera_model: found "FISHEYE624"'],
    [{ ...FULL, ftheta_p0: 0 }, {}, '"ftheta_p0" asks for a lens'],
    [FULL, { orthographic: true }, '"orthographic" asks for a lens'],
    [FULL, { transform_matrix: POSE.slice(0, 2) }, 'three or four rows'],
    [FULL, { transform_matrix: POSE.with(3, [1, 2, 3, 1]) }, 'the last row is 1 2 3 1'],
    [FULL, { transform_matrix: POSE.with(0, [-1, 0, 0, 0]) }, 'a mirror'],
    [{ ...FULL, applied_transform: POSE.slice(0, 2) }, {}, 'three or four rows'],
  ])('refusal %#', (top, frame, message) => expect(refusal(transforms(top, frame))).toContain(message))

  test('without a size it asks for one', () =>
    expect(refusal(transforms({ fl_x: 5 }), { size: undefined })).toContain('pass the size option'))
})

const header = (format: string, ...lines: string[]) =>
  ['ply', `format ${format} 1.0`, 'comment by hand', ...lines, 'end_header', ''].join('\n')
const vertex = (count: number, colour = 'uchar') => [
  `element vertex ${count}`,
  ...['x', 'y', 'z'].map((name) => `property double ${name}`),
  ...['red', 'green', 'blue'].map((name) => `property ${colour} ${name}`),
]
const ASCII = `${header('ascii', ...vertex(2))}0.1 0.2 0.3 255 0 7\n-4 5 6 1 2 3\n`

describe('applied_transform', () => {
  const applied_transform = [
    [1, 0, 0, 0],
    [0, 0, 1, 0],
    [0, -1, 0, 10],
  ]
  const input = withPly(ASCII, { applied_transform })

  test('is warned of and not applied', () => {
    const { cameras, warnings, unread } = read(input)
    expect([cameras[0].camera.cameraToWorld.translation, unread]).toEqual([[1, 2, 3], ['the applied_transform']])
    expect(warnings).toEqual([expect.stringContaining('the undoAppliedTransform option')])
  })

  test('is undone on cameras and points alike', () => {
    const { cameras, points, warnings } = read(input, { undoAppliedTransform: true })
    const [{ camera }] = cameras
    expectNear(
      [camera.cameraToWorld.translation, [...points.positions.slice(3)]],
      [
        [1, 7, 2],
        [-4, 4, 5],
      ],
      1e-14,
    )
    expectNear(
      some(Camera.project(camera)([...points.positions.slice(0, 3)])),
      some(Camera.project(cameraIn(input))([0.1, 0.2, 0.3])),
      1e-10,
    )
    expect(warnings).toEqual([])
  })

  test('cannot be undone if it mirrors', () =>
    expect(
      refusal(transforms({ ...FULL, applied_transform: POSE.with(0, [-1, 0, 0, 0]) }), { undoAppliedTransform: true }),
    ).toContain('cannot be undone'))
})

describe('PLY', () => {
  test.each([
    ['ASCII', ASCII],
    ['copied twice in text mode', ASCII.replaceAll('\n', '\r\r\n')],
    ['from Notepad', `\ufeff${ASCII.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${ASCII}`, 'utf16le')],
    [
      'colours from 0 to 1',
      `${header('ascii', ...vertex(2, 'float'))}0.1 0.2 0.3 1 0 0.0275 -4 5 6 0.004 0.008 0.012\n`,
    ],
    ['a word across two pieces', ASCII.replace('0.1', '0.1'.padStart(65_537 - ASCII.indexOf('0.1 ')))],
  ])('%s', (_, ply) => expect(read(withPly(ply))).toMatchObject({ points, warnings: [], unread: [] }))

  test.each([
    ['little', true],
    ['big', false],
  ])('%s-endian, with every type, a list and an element before the points', (order, isLittle) => {
    const fields = [
      ['Uint8', 2],
      ['Int32', 8],
      ['Int32', 9],
      ['Int8', -1],
      ['Int16', -300],
      ['Float32', 0.5],
      ['Uint32', 7],
      ['Uint16', 65_535],
      ['Float64', 0.2],
      ['Int32', 9],
    ]
    const body = fields.map(([type, value]) => {
      const view = new DataView(new ArrayBuffer(/\d+/.exec(type)[0] / 8))
      view[`set${type}`](0, value, isLittle)
      return new Uint8Array(view.buffer)
    })
    const properties = ['char x', 'int16 y', 'float z', 'uint confidence', 'ushort r', 'double g', 'int b'].map(
      (text) => `property ${text}`,
    )
    const text = header(
      `binary_${order}_endian`,
      'element face 1',
      'property list uchar int corners',
      'element vertex 1',
      ...properties,
    )
    expect(read(withPly(Buffer.concat([Buffer.from(text), ...body])))).toMatchObject({
      points: { positions: Float64Array.of(-1, -300, 0.5), colours: Uint8Array.of(255, 51, 9) },
      unread: ['the PLY field "confidence"', 'the PLY element "face"'],
    })
  })

  test('points without colour are grey, with a warning', () => {
    const { points, warnings } = read(withPly(`${header('ascii', ...vertex(1).slice(0, 4))}1 2 3\n`))
    expect([[...points.colours], warnings]).toEqual([[128, 128, 128], [expect.stringContaining('grey is assumed')]])
  })

  test('an empty cloud is none', () => expect(read(withPly(header('ascii', ...vertex(0)))).points).toBeUndefined())

  test.each(['gone.ply', '../p/cloud.ply'])('%s is not among the files, which is a warning', (ply_file_path) => {
    const { points, warnings } = read(withPly(ASCII, { ply_file_path }))
    expect([points, warnings]).toEqual([undefined, [expect.stringContaining(ply_file_path)]])
  })

  const faces = (count: number) => [`element face ${count}`, 'property list char int corners']
  test.each([
    ['solid', 'must start with "ply"'],
    [ASCII.slice(0, 60), 'no end_header'],
    [header('utf8', ...vertex(0)), 'format: found "utf8"'],
    [header('ascii', ...vertex(-1)), 'line 4, count: found "-1"'],
    [header('ascii', ...vertex(1, 'half')), 'line 8, type: "half" is not one'],
    [header('ascii', ...faces(0)), 'no "element vertex"'],
    [header('ascii', ...vertex(1).slice(0, 3)), 'need the properties x, y and z'],
    [header('binary_little_endian', ...vertex(4e9)), 'the count of points is 4000000000'],
    [header('binary_little_endian', ...vertex(1)), 'vertex 0: the file ends early'],
    [ASCII.slice(0, -4), 'vertex 1: the file ends early'],
    [ASCII.replace('-4', 'nan'), 'vertex 1: the position'],
    [`${header('ascii', ...faces(1), ...vertex(0))}-1`, 'face 0: the length of a list'],
    [`${header('ascii', ...faces(1), ...vertex(0))}9 1`, 'face 0: the file ends early'],
  ])('refusal %#', (ply, message) => expect(refusal(withPly(ply))).toContain(message))
})

describe('writing', () => {
  const written = (...cameras) => JSON.parse(write('nerf', fileOf(cameras)).text)

  test('a calibration that all share is at the top, and otherwise in every frame', () => {
    const shared = written(pinhole(), pinhole())
    expect(shared).toMatchObject({ camera_model: 'OPENCV', w: 640, fl_x: 500, cx: 320, p1: 0 })
    expect(Object.keys(shared.frames[1])).toEqual(['file_path', 'transform_matrix'])
    const apart = written(pinhole(), pinhole({ focal: [9, 9] }))
    expect(Object.keys(apart)).toEqual(['camera_model', 'frames'])
    expect(apart.frames).toMatchObject([
      { w: 640, fl_x: 500 },
      { w: 640, fl_x: 9 },
    ])
  })

  test('a fisheye is marked for both programs, and has no p1', () => {
    const top = written(pinhole({ lens: Lens.polynomial({ start: 'angular' }) }))
    expect([top.camera_model, top.is_fisheye, 'p1' in top]).toEqual(['OPENCV_FISHEYE', true, false])
  })

  test.each([
    [undefined, 'binary_little_endian'],
    ['ascii-ply', 'ascii'],
  ])('the variant %s keeps every digit of the points', (variant, format) => {
    const { files, texts, losses } = write('nerf', fileOf([pinhole()], { points }), { variant })
    expect(texts['sparse_pc.ply']).toContain(`format ${format} 1.0`)
    expect([read(files).points, losses]).toEqual([points, ''])
  })
})
