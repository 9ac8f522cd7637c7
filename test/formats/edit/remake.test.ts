import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Lens, Pinhole, Quat, Rigid, Stereo } from '../../../src/index.js'
import { expectNear, right, some } from '../../support.js'
import { sceneOf } from '../check/scene.js'
import { reconstruction } from '../reconstruction.js'
import { pinhole, samples } from '../samples.js'
import { fileOf } from '../support.js'
import { stereoPair } from './stereoPair.js'

const undistorted = (file, options = {}) => right(CameraFile.undistort(options)(file))
const rectified = (file, options = {}) => right(CameraFile.rectify(options)(file))
const worstOf = (file) => CameraFile.check(file).reprojection.worst
const through = (format: string, file) => {
  const { files, losses } = right(CameraFile.encode(format)(file))
  return { names: Object.keys(files), losses, back: right(CameraFile.decode(files)) }
}
const fisheye = (focal) => pinhole({ focal, lens: Lens.polynomial({ start: 'angular' }) })

describe('undistorting', () => {
  const scene = sceneOf({ noise: 0 })

  test('moves the observations with the one calibration, which any trainer can hold', () => {
    const { file, maps } = undistorted(scene)
    expect(worstOf(file)).toBeLessThan(1e-9)
    expect(maps.map(({ images }) => images)).toEqual([scene.cameras.map(({ name }) => name)])
    expect(file.cameras.map(({ calibration }) => calibration.id)).toEqual([5, 5, 5, 5, 5, 5])
    expect(file.warnings).toEqual(['6 images must be undistorted too, or the cameras will not fit'])
    expect(through('gaussian-splat', file).losses.filter(({ pixels }) => pixels > 1e-9)).toEqual([])
  })

  test("gives COLMAP's cameras the model PINHOLE, even those that had no distortion", () => {
    const cameras = samples.distorted.cameras.map((named, id) => ({ ...named, calibration: { id, model: 'OPENCV' } }))
    const { file, maps } = undistorted({ ...samples.distorted, cameras })
    expect(through('colmap-text', file).back.cameras.map(({ calibration }) => calibration.model)).toEqual(
      Array(3).fill('PINHOLE'),
    )
    expect([maps.length, file.cameras[2].camera]).toEqual([2, cameras[2].camera])
    expect(undistorted({ ...samples.distorted, cameras }, { centred: true }).maps).toHaveLength(3)
  })

  test('leaves a plain rig as it is', () => {
    expect(undistorted(reconstruction)).toEqual({ file: reconstruction, maps: [] })
  })

  test('counts the observations that leave the image, and drops those that have no pixel', () => {
    expect(undistorted(scene, { widestAngle: 0.3 }).file.warnings[0]).toMatch(/^kept \d+ observations outside/)
    const { observations } = scene
    const folded = sceneOf({ noise: 0, lens: Lens.polynomial({ radial: [-0.3] }) })
    const pixels = folded.observations.pixels.slice()
    // The first point is seen by the first three cameras.
    for (const camera of [0, 1]) pixels[2 * (observations.starts[camera] + 1)] = 5000
    const { file } = undistorted({ ...folded, observations: { ...observations, pixels } })
    expect(file.warnings[0]).toMatch(/^left out \d 2D points/)
    expect([file.points.ids.length, file.points.ids[0]]).toEqual([59, 103])
    expect(worstOf(file)).toBeLessThan(1e-9)
  })

  test.each([
    ['too-wide', 'widestAngle', fileOf([fisheye(100)]), {}],
    ['too-wide', 'would be', fileOf([fisheye(210)]), {}],
    ['off-axis', 'centred', fileOf([pinhole({ principalPoint: [-9, 9], skew: 1 })]), {}],
    ['bad-argument', 'only a pinhole', samples.satellite, {}],
    ['bad-argument', 'between 0 and π', scene, { widestAngle: 120 }],
  ])('refuses as %s: %s', (code, words, file, options) => {
    expect(CameraFile.undistort(options)(file).left).toMatchObject({ code, message: expect.stringContaining(words) })
  })

  test('a map has the old pixel for each new one, and −16 only in the margins of a cover', () => {
    const numbersOf = (map) => new Float32Array(CameraFile.encodeMap(map).buffer, 128)
    const [[inner], [outer]] = [{}, { fit: 'covering' }].map((options) => undistorted(scene, options).maps)
    const at = 2 * (30 * inner.target.size[0] + 40)
    const { direction } = some(Camera.ray(inner.target)([40, 30]))
    expectNear([...numbersOf(inner).subarray(at, at + 2)], some(Camera.project(inner.source)(direction)), 2e-4)
    expect([inner, outer].map((map) => numbersOf(map).some((x) => x < 0))).toEqual([false, true])
  })
})

describe('rectifying', () => {
  const rowGap = ([a, b]) => {
    const point = Rigid.transformPoint(a.camera.cameraToWorld)([0.4, -0.3, 3])
    return some(Camera.project(a.camera)(point))[1] - some(Camera.project(b.camera)(point))[1]
  }

  test('gives a calibration that a format with no world holds whole', () => {
    const { file, maps } = rectified(stereoPair)
    expectNear(rowGap(file.cameras), 0, 1e-9)
    expectNear(
      maps[0].disparityToDepth,
      some(Stereo.disparityToDepth(...file.cameras.map(({ camera }) => camera))),
      1e-9,
    )
    expect(through('opencv-yaml', file).losses.filter(({ pixels }) => pixels > 1e-9)).toEqual([])
  })

  test('R and P carry the pose through the two files of ROS, and are obeyed from then on', () => {
    const { file, maps } = rectified(stereoPair, { keepRaw: true, fit: 'covering' })
    const { names, losses, back } = through('ros-yaml', file)
    expect([names, losses]).toEqual([['left.yaml', 'right.yaml'], []])
    expectNear(back.cameras[1].camera.cameraToWorld, stereoPair.cameras[1].camera.cameraToWorld, 1e-12)
    expectNear(rectified(back).maps[1].rectification, maps[1].rectification, 1e-9)
    expect(rectified(back, { fit: 'inscribed' }).maps[1].target.focal[0]).toBeGreaterThan(maps[1].target.focal[0] + 10)
    expect(through('ros-yaml', { ...file, cameras: file.cameras.toReversed() }).losses).toEqual([])
  })

  test('turns the sensors of a rig with every frame of it', () => {
    const sensors = stereoPair.cameras.map(({ camera }, id) => ({
      kind: 'camera',
      id,
      sensorToRig: camera.cameraToWorld,
    }))
    const rigFrames = [1, 2].map((id) => ({
      id,
      rig: 1,
      rigToWorld: { rotation: Quat.fromRotationVector([id, 0, 1]), translation: [id, 2, 3] },
    }))
    const cameras = rigFrames.flatMap(({ id: frame, rigToWorld }) =>
      stereoPair.cameras.map(({ name, camera }, sensor) => ({
        name: `${name}/${frame}.png`,
        camera: Camera.transform(rigToWorld)(camera),
        calibration: { id: sensor },
        mount: { frame, sensor },
      })),
    )
    const { file, maps } = rectified(fileOf(cameras.toReversed(), { rigs: [{ id: 1, sensors }], rigFrames }))
    expect(maps.map(({ images }) => images)).toEqual([
      ['right/2.png', 'right/1.png'],
      ['left/2.png', 'left/1.png'],
    ])
    expectNear([rowGap(file.cameras), rowGap(file.cameras.slice(2))], [0, 0], 1e-9)
    expect(through('alidade-json', file).losses).toEqual([])
  })

  test('moves the observations of two photographs, and says if they are the wrong way round', () => {
    const [a, b] = ['day/0.png', 'day/1.png']
    const pair = CameraFile.pick(({ name }) => name === a || name === b)(sceneOf({ noise: 0 }))
    expect(worstOf(rectified(pair).file)).toBeLessThan(1e-9)
    expect(rectified({ ...stereoPair, cameras: stereoPair.cameras.toReversed() }).file.warnings[0]).toContain(
      'negative',
    )
  })

  const beside = (camera, turn = 0) => ({
    ...camera,
    cameraToWorld: { rotation: Quat.fromRotationVector([turn, 0, 0]), translation: [1, 0, 0] },
  })
  test.each([
    ['not-stereo', 'found 6 cameras', sceneOf()],
    ['not-stereo', 'only pinhole', samples.orthographic],
    ['not-stereo', 'one place', fileOf([pinhole(), pinhole()])],
    ['not-stereo', 'share a view', fileOf([pinhole(), beside(pinhole(), 1.2)])],
    ['not-stereo', 'one size', fileOf([pinhole(), beside(Pinhole.make({ size: [320, 240], focal: 250 }))])],
    ['too-wide', 'widestAngle', fileOf([fisheye(100), beside(fisheye(100))])],
  ])('refuses as %s: %s', (code, words, file) => {
    expect(CameraFile.rectify({ keepRaw: true })(file).left).toMatchObject({
      code,
      message: expect.stringContaining(words),
    })
  })
})
