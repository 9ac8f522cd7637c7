import { describe, expect, test } from 'vitest'
import * as Lens from '../../../src/camera/Lens.js'
import { expectNear } from '../../support.js'
import { pinhole, poseAt } from '../samples.js'
import { fileOf } from '../support.js'
import { cameraIn, read, refusal, write } from './support.js'

const matrix = (rows: number, data: (number | string)[], more = {}) => ({
  type_id: 'opencv-matrix',
  rows,
  cols: data.length / rows,
  dt: 'd',
  data,
  ...more,
})
const K = matrix(3, [500.1, 0, 320, 0, 510, 240, 0, 0, 1])
const D = matrix(1, [0.1, 0.2, 0.3, 0.4, 0])
const R = matrix(3, [0, -1, 0, 1, 0, 0, 0, 0, 1])
const single = (more = {}) => JSON.stringify({ camera_matrix: K, distortion_coefficients: D, ...more })
const stereo = (more = {}) => JSON.stringify({ M1: K, D1: D, M2: K, D2: D, ...more })

describe('OpenCV', () => {
  test('keys are compared without case or underscores, and other matrices are only named', () => {
    const file = read(
      JSON.stringify({
        CameraMatrix: K,
        distCoeffs: D,
        Image_Width: 64,
        imageHeight: 48,
        image_points: matrix(1, [1], { dt: '2f', cols: 9 }),
      }),
    )
    expect(file.cameras[0].camera).toEqual({ ...cameraIn(single()), size: [64, 48] })
    expect([file.unread, file.warnings]).toEqual([['the key "image_points"'], []])
  })

  test.each([
    [
      'opencv-yaml',
      '---\n',
      String.raw`who: "Bob\'s C:\\"` + '\nmarks:\n   - { x:167, q:"a:b,c] }", m:{ y:[ 1 ] } }\n',
    ],
    ['opencv-json', '{\n', String.raw`"who": "Bob\'s C:\\", "also": "\\'",`],
  ])("OpenCV's own ways with strings and keys do no harm in %s", (format, start, notes) => {
    const { text } = write(format, fileOf([pinhole()]))
    expect(read(text.replace(start, start + notes))).toMatchObject({
      cameras: read(text).cameras,
      unread: [expect.stringContaining('who')],
    })
  })

  test('float32 is rounded to', () =>
    expect(cameraIn(single({ camera_matrix: { ...K, dt: 'f' } })).focal[0]).toBe(Math.fround(500.1)))

  test.each([
    [1, 'angular'],
    [true, 'angular'],
    [0, 'flat'],
    ['False', 'flat'],
  ])('a fisheye_model of %j is %s', (fisheye_model, start) =>
    expect(cameraIn(single({ fisheye_model })).lens.start).toBe(start),
  )

  test('R and T take points of the first camera to the second', () =>
    expectNear(read(stereo({ R, T: [1, 0, 0] })).cameras[1].camera.cameraToWorld.translation, [0, 1, 0]))

  test.each([
    [stereo(), 'there is no R and T'],
    [single({ distortion_coefficients: [1, 0, 0, 0] }), "may be a fisheye's"],
    [single({ distortion_coefficients: undefined }), 'there is no distortion_coefficients'],
    [single({ distortion_coefficients: undefined, fisheye_model: 1 }), 'without distortion is assumed'],
    [single({ camera_matrix: matrix(3, [5, 1, 3, 0, 5, 2, 0, 0, 1]) }), 'projectPoints ignores it'],
  ])('warning %#', (text, warning) => expect(read(text).warnings).toEqual([expect.stringContaining(warning)]))

  test.each([
    [
      single({ camera_matrix: { ...K, data: K.data.slice(1) } }),
      'camera_matrix: the matrix is 3 by 3, but holds 8 numbers',
    ],
    [single({ camera_matrix: D }), 'the matrix is 1 by 5, but must be 3 by 3'],
    [single({ camera_matrix: matrix(3, [5, 0, 0, 0, 5, 0, 3, 2, 1]) }), 'check whether it is transposed'],
    [single({ camera_matrix: matrix(3, [5, 0, 3, 0, 5, 2, 0, 0, 2]) }), 'the last entry of the camera matrix is 2'],
    [single({ camera_matrix: matrix(3, [5, 0, 3, 0, 0, 2, 0, 0, 1]) }), 'must be positive'],
    [single({ distortion_coefficients: matrix(7, Array(7).fill(0)) }), 'found 7 coefficients'],
    [single({ distortion_coefficients: matrix(2, D.data.slice(1)) }), 'one row or one column'],
    [
      single({ distortion_coefficients: matrix(1, [0, '.Nan', 0, 0]) }),
      'distortion_coefficients.data[1]: found ".Nan"',
    ],
    [single({ distortion_coefficients: matrix(1, [1e99, 0, 0, 0], { dt: 'f' }) }), 'too large for float32'],
    [single({ distortion_coefficients: [0, 0, 0, 0, 1], fisheye_model: 1 }), "OpenCV's fisheye takes 4"],
    [single({ image_width: 640 }), 'image_height: missing'],
    [single({ image_height: 480 }), 'image_width: missing'],
    [single({ Image_Width: -1 }), 'Image_Width: found -1'],
    [single({ cameraMatrix: K }), '"cameraMatrix" is given twice'],
    [stereo({ M2: undefined }), 'D2: there is no camera matrix'],
    [stereo({ R }), 'T: missing'],
    [stereo({ R, T: D }), 'T: found 5 numbers, but expected 3'],
    [stereo({ R: K, T: [1, 0, 0] }), 'not a rotation'],
    [JSON.stringify({ R }), 'the key or the shape of a camera matrix'],
  ])('refusal %#', (text, message) => expect(refusal(text)).toContain(message))

  test.each([
    ['opencv-yaml', /^%YAML:1\.0\n---\n/, '5000000000.0, 0.0, 319.5'],
    ['opencv-xml', /^<\?xml version="1\.0"\?>\n<opencv_storage>/, '5000000000.0 0.0 319.5'],
    ['opencv-json', /^\{/, '5000000000.0, 0.0, 319.5'],
  ])('%s opens as OpenCV needs, and has a point in every number', (format, start, numbers) => {
    const { text } = write(format, fileOf([pinhole({ focal: [5e9, 5e9] })]))
    expect(text).toMatch(start)
    expect(text).toContain(numbers)
  })

  test.each([
    [{}, 5],
    [{ rational: [0, 0, 0.1] }, 8],
    [{ prism: [0.01] }, 12],
    [{ tilt: [0, 0.01] }, 14],
  ])('%j takes %i coefficients', (parts, length) => {
    const { text, worst } = write('opencv-json', fileOf([pinhole({ lens: Lens.polynomial(parts) })]))
    expect([JSON.parse(text).distortion_coefficients.cols, worst]).toEqual([length, 0])
  })

  test('a pair keeps the pose between its cameras, though not its place in the world', () => {
    const pair = [
      [1, 2, 3],
      [1, 2, 5],
    ].map((translation) => pinhole({ cameraToWorld: { ...poseAt(1), translation } }))
    const { text, worst } = write('opencv-json', fileOf(pair))
    expectNear(
      [Math.hypot(...JSON.parse(text).T.data), JSON.parse(text).R.data],
      [2, [1, 0, 0, 0, 1, 0, 0, 0, 1]],
      1e-14,
    )
    expect(worst).toBe(Infinity)
  })
})

const ROS = `camera_matrix:
  rows: 3
  cols: 3
  data: [500, 0, 320, 0, 510, 240, 0, 0, 1]
distortion_model: plumb_bob
distortion_coefficients: {rows: 1, cols: 5, data: [0.1, 0, 0, 0, 0]}
`

describe('ROS', () => {
  test.each([
    ['0012', '0012'],
    ['1e3', '1e3'],
    ['"a: b" # left', 'a: b'],
    ['', ''],
    ['null', 'null'],
  ])('the name %s is text', (written, name) =>
    expect(read(`${ROS}camera_name: ${written}\n`).cameras[0].name).toBe(name),
  )

  test('the model is plumb_bob unless given, with a warning', () => {
    const { cameras, warnings } = read(ROS.replace(/distortion_model.*/, ''))
    expect([cameras, warnings]).toEqual([read(ROS).cameras, [expect.stringContaining('plumb_bob is assumed')]])
  })

  test.each([
    ['equidistant', 'found 5 numbers, but a fisheye takes 4'],
    ['omni', 'distortion_model: found "omni", but expected plumb_bob'],
  ])('%s with five coefficients is refused', (model, message) =>
    expect(refusal(ROS.replace('plumb_bob', model).replace('0, 0, 0, 0]', '0, 0, 0, 1]'))).toContain(message),
  )

  test('it is written so that PyYAML reads names as text and numbers as numbers', () => {
    const name = '007: "\u0085\n'
    const { text, files } = write(
      'ros-yaml',
      fileOf([{ name, camera: pinhole({ lens: Lens.polynomial({ radial: [1e-7] }) }) }]),
    )
    expect(text).toContain('camera_name: "007: \\"\\u0085\\n"')
    expect(text).toContain('[1.0e-7, 0.0,')
    expect(text).toContain('[500.0, 0.0, 319.5, 0.0, 0.0, 500.0, 239.5, 0.0, 0.0, 0.0, 1.0, 0.0]')
    expect(read(files).cameras[0].name).toBe(name)
  })
})

describe('YAML', () => {
  test.each([
    [
      'a list of items at the indent of its key',
      ROS.replace(/ \[(500.*)\]/, (_, list) =>
        list
          .split(', ')
          .map((x) => `\n  - ${x}`)
          .join(''),
      ),
    ],
    ['a list that goes on at the margin', ROS.replace('320, ', '320,\n').replace('1]', '1\n]')],
    ['no space after a colon', ROS.replace('data: [', 'data:[').replace('rows: 3', 'rows:3')],
    ['one line indented with a tab', ROS.replace('  cols', '\tcols')],
    ['no-break spaces', ROS.replace('  cols: 3', '\u00a0\u00a0cols:\u00a03')],
    ['directives, markers and comments', `%YAML 1.1\n--- # one\n${ROS.replace('3\n', '3 # three\n')}---\n`],
    ['a long list of numbers', `corners: [${'1.5e+02, -3.,\n'.repeat(10_000)} 1] # many\n${ROS}`],
    ['a Markdown fence', ['```yaml', ROS, '```'].join('\n')],
    ['an alias', ROS.replace('rows: 3', 'rows: &n 3').replace('cols: 3', 'cols: *n')],
    ['a key that is a list, with no value', `${ROS}? [a]\n`],
  ])('%s', (_, text) => expect(read(text).cameras).toEqual(read(ROS).cameras))

  test.each([
    [`${ROS}a: [1, 2\n`, 'the YAML is broken'],
    [`${ROS}]`, 'line 7: the YAML is broken'],
    [`${ROS}a: &a [*a]`, 'line 7: the alias "a" must name an earlier value'],
    [`${ROS}a: &a [1, 1]\nb: &b [*a, *a]\nc: [*b, *b]`, 'line 9: the alias "b"'],
    [`${ROS}a: &a 1\nb: [${'*a, '.repeat(101)}]`, 'more aliases than the limit of 100'],
    [ROS + '#\n'.repeat(100_000), 'more tokens than the limit of 200000'],
    [`${ROS}a: ${'['.repeat(100_000)}`, 'line 7: the YAML is nested more than'],
    [`${ROS}a:\n${'- '.repeat(100_000)}`, 'nested more than'],
    [{ length: 2e7, read: (_, length) => Buffer.from(ROS.padEnd(length)) }, 'the limit for YAML is 16777216'],
  ])('refusal %#', (input, message) => expect(refusal(input)).toContain(message))
})
