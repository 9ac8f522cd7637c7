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
    '# these are the poses as qw qx qy qz and x y z in time\n2 1 2 3 0 0 0 1',
  ])('%s', (text) =>
    expect(Trajectory.toSamples(right(tumText().decode(text)))).toEqual([
      { time: 2, pose: Rigid.fromTranslation([1, 2, 3]) },
    ]),
  )

  test.each([
    ['time x y z q0 q1 q2 q3', 'no title stands for qx, qy, qz or qw'],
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
