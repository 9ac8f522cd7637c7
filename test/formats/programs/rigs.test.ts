import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Geodetic, Lens, Pinhole, Rigid, Similarity } from '../../../src/index.js'
import { expectNear } from '../../support.js'
import { reconstruction } from '../reconstruction.js'
import { pinhole, poseAt, samples } from '../samples.js'
import { fileOf, right } from '../support.js'
import { fixture, read, refusal, write } from './support.js'

const kindsOf = ({ rigs }) => rigs[0].sensors.map(({ kind }) => kind).filter((kind) => kind !== 'camera')
const text = (name: string) => String(fixture(`written/${name}`))

test.each(['euroc', 'nuscenes', 'kitti', 'colmap-text'])("%s keeps a rig's IMU where it is", (format) => {
  const file = read(fixture('written/euroc-offset-imu'))
  const imuOf = (found) => {
    const { sensorToRig } = found.rigs[0].sensors.find(({ kind }) => kind === 'imu')
    return Rigid.toMat4(Rigid.multiply(found.rigFrames[0].rigToWorld, sensorToRig))
  }
  expectNear(imuOf(read(write(format, file).files)), imuOf(file), 1e-14)
})

test.each(['meshroom', 'opensfm', 'metashape'])('%s keeps a rig and its frames, beside a camera on none', (format) => {
  const back = read(write(format, CameraFile.merge(samples.fisheye)(reconstruction)).files)
  expect(back.cameras.map(({ mount }) => mount?.sensor)).toEqual([
    0,
    1,
    format === 'metashape' ? undefined : 0,
    undefined,
  ])
  expectNear(back.rigs[0].sensors[1].sensorToRig.translation, [0.5, 0, 0])
})

test.each([
  ['opensfm', Similarity.fromRigid(Geodetic.enuToEcef([8.5, 47.4, 400]))],
  ['metashape', Similarity.identity],
])('%s keeps a place on the Earth in its own kind of world, and reports any other', (format, worldToEcef) => {
  const far = CameraFile.transform(Rigid.fromTranslation([6378137, 0, 0]))(samples.fisheye)
  expectNear(
    read(write(format, { ...far, georeference: { worldToEcef } }).files).georeference.worldToEcef,
    worldToEcef,
    1e-8,
  )
  expect(write(format, reconstruction).losses).toContain('place on the Earth')
})

describe('KITTI', () => {
  const line = (key: string, numbers: number[]) => `${key}: ${numbers.join(' ')}\n`
  const I = [1, 0, 0, 0, 1, 0, 0, 0, 1]
  const raw = {
    'calib_cam_to_cam.txt': [
      'calib_time: 09-Jan-2012 13:57:47\n',
      ...Object.entries({
        S_00: [70, 50],
        K_00: [9, 0, 3, 0, 9, 2, 0, 0, 1],
        D_00: [0.1, 0, 0, 0, 0],
        R_00: I,
        T_00: [1, 0, 0],
      }).map((pair) => line(...pair)),
      line('S_rect_00', [60, 40]) + line('P_rect_00', [8, 0, 3, 16, 0, 8, 2, 0, 0, 0, 1, 0]),
    ].join(''),
    'calib_velo_to_cam.txt': line('R', I) + line('T', [0, 0, 5]),
    'calib_imu_to_velo.txt': line('R', I) + line('T', [0, 7, 0]),
  }

  test('a raw recording has both kinds of camera, its lidar and its IMU', () => {
    const file = read(raw, { size: undefined })
    expect(file.cameras.map(({ name, camera }) => [name, camera.size])).toEqual([
      ['cam0', [60, 40]],
      ['cam0_unrectified', [70, 50]],
    ])
    expectNear(
      file.cameras.map(({ camera }) => camera.cameraToWorld.translation),
      [
        [-2, 0, -5],
        [-1, 0, -5],
      ],
    )
    expect(kindsOf(file)).toEqual(['lidar', 'imu'])
  })

  test('without the lidar, the world is camera 0', () =>
    expect(read(raw['calib_cam_to_cam.txt']).warnings.join()).toContain('camera 0'))

  test('what is made up is said', () =>
    expect(right(CameraFile.encode('kitti')(fileOf([pinhole()]))).warnings).toHaveLength(3))
})

test.each([
  ['kalibr-imu-cam-inverse.yaml', /(?<=cam1:\n) +T_imu_cam/, '  other', 'cam1: it has no pose'],
  ['kalibr-imu-cam-inverse.yaml', 'model: radtan', 'model: fov', 'found 4 coefficients, but fov takes 1'],
  ['kalibr-imu-cam-inverse.yaml', /pinhole([^]*?intrinsics: \[)/, 'eucm$10.5, 1, ', 'no eucm camera with radtan'],
  ['kalibr-imu-cam-inverse.yaml', 'intrinsics: [', 'intrinsics: [-', 'must be positive'],
  ['euroc-single-sensor.yaml', 'type: camera', 'type: imu', 'no camera; pass the mav0 folder'],
  ['euroc-single-sensor.yaml', 'coefficients: [', 'coefficients: [1, ', 'found 5 numbers'],
  ['kitti-odometry-calib.txt', 'P1:', 'P0:', 'line 2: P0 is given twice'],
  ['nvm-r9t-negative-term.nvm', '_R9T', ' FixedK 1 2 3 4', 'FixedK cannot be read'],
  ['meshroom-1.2.4-pixel-ratio.sfm', 'radial3', '3deanamorphic4', 'the lens "3deanamorphic4" cannot be read'],
  ['meshroom-1.2.4-pixel-ratio.sfm', '"poses"', '"others"', 'no view has a pose'],
  [
    'meshroom-1.2.11-lenses-rig.sfm',
    /"undistortionType": "none"/,
    '"undistortionType": "3de"',
    'undistortionType "3de"',
  ],
  ['openmvg-version-0.2.json', 'pinhole_radial_k3', 'cylinder', 'found "cylinder"'],
  ['opensfm-rig-rare-lenses.json', '"focal_x"', '"other"', 'needs focal_x and focal_y'],
  ['realitycapture-xmp-portrait/DSC_0001.xmp', /brown\w+/, 'division', 'the formula of "division" is not known'],
])('%s with %s as %j is refused', (name, from, to, message) =>
  expect(refusal(text(name).replace(from, to))).toContain(message),
)

describe('RealityCapture', () => {
  const named = (...names: string[]) =>
    fileOf(names.map((name, i) => ({ name, camera: pinhole({ focal: [500 + i, 500] }) })))

  test('no name leads out of the folder, hides a file or takes the place of another', () => {
    const { files, losses } = right(
      CameraFile.encode('realitycapture-xmp')(named('z/b.jpg', '../up.png', 'C:\\x\\.h:.png', 'z/B.tif')),
    )
    expect(Object.keys(files)).toEqual(['_h_.xmp', 'up.xmp', 'z/B_4.xmp', 'z/b.xmp'])
    expect(losses.filter(({ pixels }) => pixels > 0)).toEqual([])
  })
})

test.each([
  ['nerf', Pinhole.equirectangular({ size: [400, 200] })],
  ['metashape', Pinhole.equirectangular({ size: [400, 200] })],
  ['colmap-text', pinhole({ lens: { kind: 'unified', alpha: 0.6, beta: 1.1 } })],
  ['kalibr', pinhole({ lens: { kind: 'unified', alpha: 0.6, beta: 1.1 } })],
  ['ros-yaml', pinhole({ lens: Lens.polynomial({ tilt: [0.01] }) })],
])('%s holds this lens exactly %#', (format, camera) => expect(write(format, fileOf([camera])).worst).toBe(0))

test('a double sphere that sees past 90° becomes a fisheye that does too', () =>
  expect(
    write(
      'opencv-yaml',
      fileOf([
        pinhole({ size: [512, 512], focal: [190, 190], lens: { kind: 'doubleSphere', xi: -0.17, alpha: 0.59 } }),
      ]),
    ).worst,
  ).toBeLessThan(1))

test("KITTI's odometry layout has the lidar's pose as Tr, and no other", () => {
  const file = fileOf([pinhole({ cameraToWorld: poseAt(1) })])
  const { text, files } = write('kitti', file, { variant: 'odometry' })
  expect(text.match(/^\w+/gm)).toEqual(['P0', 'P1', 'P2', 'P3', 'Tr'])
  expect(read(files).cameras).toEqual(read(write('kitti', file).files).cameras)
})

test('Kalibr for OpenVINS always has an IMU, and only the lenses that OpenVINS knows', () => {
  const file = fileOf([pinhole({ focal: 250, lens: { kind: 'doubleSphere', xi: -0.2, alpha: 0.6 } })])
  const { text, losses } = write('kalibr', file, { variant: 'openvins' })
  expect(text).toMatch(/^%YAML:1.0\ncam0:\n {2}T_cam_imu:\n {4}- [^]*distortion_model: equidistant/)
  expect(losses).toContain('the lens distortion')
})
