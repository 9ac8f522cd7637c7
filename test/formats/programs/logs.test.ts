import { describe, expect, test } from 'vitest'
import { tumText } from '../../../src/codec/index.js'
import { CameraFile } from '../../../src/formats/index.js'
import { Rigid, Trajectory } from '../../../src/index.js'
import { expectNear } from '../../support.js'
import { right, satellite } from '../support.js'
import { fixture, read, refusal, write } from './support.js'

const poseOf = ({ camera }) => camera.cameraToWorld
const EUROC =
  '#timestamp, p_RS_R_x [m], p_RS_R_y [m], p_RS_R_z [m], q_RS_w [], q_RS_x [], q_RS_y [], q_RS_z [], v_RS_R_x [m s^-1]\n'

describe('a header is obeyed', () => {
  test.each([
    'stamp,px,py,pz,qw,qx,qy,qz\n2,1,2,3,1,0,0,0',
    '#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z [],v_RS_R_x [m s^-1]\n2e9,1,2,3,1,0,0,0,7',
    '# time (ms) x (mm) y (mm) z (mm) qw qx qy qz\n2000 1000 2000 3000 1 0 0 0',
    'frame x y z q.w q.x q.y q.z\n2 1 2 3 1 0 0 0',
    'time_us,east,north,up,quat_w,quat_x,quat_y,quat_z\n2e6,1,2,3,1,0,0,0',
    'field.header.stamp,field.pose.position.x,field.pose.position.y,field.pose.position.z,field.pose.orientation.w,field.pose.orientation.x,field.pose.orientation.y,field.pose.orientation.z\n2,1,2,3,1,0,0,0',
    '# format: timestamp tx ty tz qw qx qy qz\n2 1 2 3 1 0 0 0',
    '# Columns: time[ms], x, y, z, qw, qx, qy, qz.\n2000,1,2,3,1,0,0,0',
    '#format:t,x,y,z,qw,qx,qy,qz\n2,1,2,3,1,0,0,0',
    '// each line is t qw qx qy qz x y z in the world\n2 1 0 0 0 1 2 3',
    '# timestamp tx ty tz qw qx qy qz (camera to world)\n# made today\n2 1 2 3 1 0 0 0',
    '# time [tx ty tz] [qw qx qy qz]\n2 1 2 3 1 0 0 0',
    '# time, position (x, y, z), quaternion (w, x, y, z)\n2 1 2 3 1 0 0 0',
    '# time, position (x, y, z), quaternion (x, y, z, w)\n2 1 2 3 0 0 0 1',
    '# format: id t x y z qw qx qy qz in the world\n7 2 1 2 3 1 0 0 0',
    '# quaternions are wxyz\n2 1 2 3 1 0 0 0',
    'qw,qx,qy,qz;x,y,z;t\n1,0,0,0;1,2,3;2.0',
    'quat w|quat x|quat y|quat z|pos x|pos y|pos z|t\n1|0|0|0|1|2|3|2',
    'qw qx qy qz | x y z | t\n1 0 0 0 1 2 3 2',
    '# scalar first\n2 1 2 3 1 0 0 0',
    '# the poses of a walk in time, by x and y\n2 1 2 3 0 0 0 1',
    '#sec,nsec,x,y,z,qx,qy,qz,qw\n2,0,1,2,3,0,0,0,1',
  ])('%s', (text) =>
    expect(Trajectory.toSamples(right(tumText().decode(text)))).toEqual([
      { time: 2, pose: Rigid.fromTranslation([1, 2, 3]) },
    ]),
  )

  test.each([
    ['time x y z q0 q1 q2 q3', 'no title stands for qx, qy, qz or qw'],
    ['# from wxyz to xyzw', 'w both first and last'],
    ['time x[ft] y z qx qy qz qw', 'the unit of "x[ft]" is not known'],
  ])('or refused: %s', (header, message) =>
    expect(tumText().decode(`${header}\n2 1 2 3 1 0 0 0`).left[0].message).toContain(message),
  )
})

test.each([
  ['tum-trajectory', '# a\n1.5 1 2 3 0 0 0 1\n2 nan nan nan nan nan nan nan\n', 1.5],
  ['euroc-trajectory', `${EUROC}1500000000,1,2,3,1,0,0,0,9\n2,nan,0,0,1,0,0,0,9\n`, 1.5],
  ['euroc-trajectory', '1500000000000000000,1,2,3,1,0,0,0\n2,inf,0,0,1,0,0,0\n', 1.5e9],
  [
    'kitti-trajectory',
    { 'poses.txt': `1 0 0 1 0 1 0 2 0 0 1 3\n${'nan '.repeat(12)}\n`, 'times.txt': '1.5\n2\n' },
    1.5,
  ],
])('%s opens, without its lost pose', (format, input, time) => {
  const file = read(input)
  expect([file.format, file.cameras.map(poseOf), file.cameras[0].time]).toEqual([
    format,
    [Rigid.fromTranslation([1, 2, 3])],
    time,
  ])
  expect(file.warnings).toEqual([
    expect.stringContaining('pass the intrinsics option'),
    'skipped 1 camera with no finite pose: 1',
  ])
})

describe('the intrinsics', () => {
  const euroc = read(fixture('written/euroc-offset-imu'))
  const kitti = CameraFile.pick('cam2')(read(fixture('written/kitti-odometry-calib.txt')))

  test("put EuRoC's camera on the body", () =>
    expectNear(poseOf(read(`${EUROC}0,0,0,0,1,0,0,0,0\n`, { intrinsics: euroc }).cameras[0]), poseOf(euroc.cameras[0])))

  test("put KITTI's camera beside camera 0", () => {
    const [{ camera }] = read('1 0 0 0 0 1 0 0 0 0 1 0\n', { intrinsics: kitti }).cameras
    expect(camera.focal).toEqual(kitti.cameras[0].camera.focal)
    expectNear(Math.abs(camera.cameraToWorld.translation[0]), 0.06, 0.02)
  })

  test("leave TUM's pose as it is, and say so", () =>
    expect(read('0 0 0 0 0 0 0 1\n', { intrinsics: euroc })).toMatchObject({
      cameras: [{ camera: { lens: euroc.cameras[0].camera.lens, cameraToWorld: Rigid.identity } }],
      warnings: [expect.stringContaining("the camera's own")],
    }))

  test('must be a pinhole', () => expect(refusal('0 0 0 0 0 0 0 1\n', { intrinsics: satellite })).toContain('pinhole'))
})

test('one log becomes another with its times', () => {
  const log = read('2.5 1 2 3 0 0 0 1\n1.5 1 2 3 0 1 0 0\n')
  const { files, losses, warnings } = right(CameraFile.encode('euroc-trajectory')(log))
  expect([read(files).cameras, losses, warnings]).toEqual([log.cameras, [], [expect.stringContaining('do not rise')]])
  expect(write('kitti-trajectory', log).losses).toContain('the time of 2 cameras')
})

const tum = (...times: readonly (string | number)[]) => times.map((time) => `${time} 1 2 3 0 0 0 1\n`).join('')
const timesIn = (input) => read(input).cameras.map(({ time }) => time)

test('a log is read whole though its text takes more bytes in UTF-8 than the file has', () => {
  const text = `${'軌跡'.repeat(100)}\n${tum(1, 2, 3)}`
  expect(timesIn(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual([1, 2, 3])
  expect(Trajectory.size(right(tumText().decode(text)))).toBe(3)
})

describe('the unit of the times', () => {
  test.each([
    [
      ['1650000000000000000.000000', '1650000000250000000.000000'],
      [1650000000, 1650000000.25],
    ],
    [['1.65e18'], [1650000000]],
    [
      [1650000000000000, 1650000000250000],
      [1650000000, 1650000000.25],
    ],
    [
      [1650000000000, 1650000000250],
      [1650000000, 1650000000.25],
    ],
    [
      [1650000000, 1650003600],
      [1650000000, 1650003600],
    ],
    // Since a machine or a simulation started, in nanoseconds.
    [
      [1650000000000, 1650050000000],
      [1650, 1650.05],
    ],
    [
      ['0.000000', '103638400.000000'],
      [0, 0.1036384],
    ],
    [
      [0, 1000],
      [0, 1000],
    ],
  ])('shows in %j', (given, times) => {
    expect(timesIn(tum(...given))).toEqual(times)
    expect(Trajectory.toSamples(right(tumText().decode(tum(...given)))).map(({ time }) => time)).toEqual(times)
  })

  test("may be seconds under EuRoC's titles", () =>
    expect(timesIn(`${EUROC}1403636579.75,1,2,3,1,0,0,0,9\n1403636580,1,2,3,1,0,0,0,9\n`)).toEqual([
      1403636579.75, 1403636580,
    ]))

  test('is asked for where nothing settles it, and then obeyed', () => {
    const rows = tum(50000000000, 50000033000)
    expect(refusal(rows)).toContain('give the unit in a line of titles')
    expect(timesIn(`# timestamp[us] tx ty tz qx qy qz qw\n${rows}`)).toEqual([50000, 50000.033])
  })

  test('is written where seconds would be taken for another', () => {
    const { text } = write('tum-trajectory', read(`# t[s] x y z qx qy qz qw\n${tum(0, 3e7)}`))
    expect(timesIn(text)).toEqual([0, 3e7])
  })
})

describe('nanoseconds', () => {
  const stamps = ['1403636579763555584', '1403636579763555585', '1403636579813555457', '1403636580000000001', '-7', '0']
  const log = read(EUROC + stamps.map((stamp) => `${stamp},1,2,3,1,0,0,0,9\n`).join(''))
  const stampsOf = (file) => write('euroc-trajectory', file).text.match(/^-?\d+/gm)

  test.each(['euroc-trajectory', 'tum-trajectory', 'alidade-json', 'alidade-xml', 'alidade-binary'])(
    'keep every digit through %s',
    (format) => {
      const { files, losses } = write(format, log)
      expect(stampsOf(read(files))).toEqual(stamps)
      expect(losses).not.toContain('time')
    },
  )

  test.each([
    tum('1403636579.063555584'),
    tum('1.403636579063555584e+09'),
    '#sec,nsec,x,y,z,qx,qy,qz,qw\n1403636579,63555584,1,2,3,0,0,0,1\n',
    { 'poses.txt': '1 0 0 1 0 1 0 2 0 0 1 3\n', 'times.txt': '1403636579.063555584\n' },
  ])('are read from %j', (input) => expect(stampsOf(read(input))).toEqual(['1403636579063555584']))

  test('give way to a time that was changed', () =>
    expect(stampsOf({ ...log, cameras: [{ ...log.cameras[0], time: 1403636580.1 }] })).toEqual(['1403636580100000000']))

  test('are a loss where only seconds are kept', () =>
    expect(write('opensfm', { ...log, cameras: log.cameras.slice(0, 1) }).losses).toContain(
      'the last digits of the time',
    ))
})

describe("KITTI's matrices", () => {
  const MATRIX = '1 0 0 1 0 1 0 2 0 0 1 3'
  test.each([
    [`2 ${MATRIX}`, { id: 2 }],
    [`2 ${MATRIX} 0 0 0 1`, { id: 2 }],
    [`${MATRIX} 0 0 0 1`, {}],
    [`1650000000250000000 ${MATRIX}`, { time: 1650000000.25 }],
    [`0.5 ${MATRIX}`, { time: 0.5 }],
  ])('may be %s', (row, details) => {
    const {
      format,
      cameras: [{ camera, ...rest }],
    } = read(`${row}\n`)
    expect([format, camera.cameraToWorld, rest]).toEqual([
      'kitti-trajectory',
      Rigid.fromTranslation([1, 2, 3]),
      { name: '', ...details },
    ])
  })

  test('are refused with a last row of another kind', () =>
    expect(refusal(`${MATRIX} 1 2 3 1\n`)).toContain('must be 0 0 0 1'))

  test('list a times.txt that does not fit them', () =>
    expect(read({ 'poses.txt': `${MATRIX}\n`, 'times.txt': '1\n2\n' }).unread).toEqual([
      expect.stringContaining('times.txt'),
    ]))
})

test('a table with a time named t and more columns is a log, and the rest is listed', () =>
  expect(read('num,t,x,y,z,qx,qy,qz,qw,image\n1,7.5,1,2,3,0,0,0,1,a.png\n')).toMatchObject({
    format: 'tum-trajectory',
    cameras: [{ time: 7.5 }],
    unread: [expect.stringContaining('columns')],
  }))

test('rows that lack a cell are not slid along their titles', () =>
  expect(refusal('num,t,x,y,z,qx,qy,qz,qw\n1,7.5,1,2,1,0,0,0,\n')).toContain('expected 9 values as in the header'))

test('a caller who has no use for the lens is not warned of its stand-in', () =>
  expect([read(tum(1)).warnings.length, read(tum(1), { ignoring: ['intrinsics'] }).warnings]).toEqual([1, []]))
