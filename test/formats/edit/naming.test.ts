import { expect, test } from 'vitest'
import { CameraFile } from '../../../src/formats/index.js'
import { Rigid } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { pinhole } from '../samples.js'
import { fileOf } from '../support.js'

/** A camera that moves along x by one unit a second. */
const logOf = (seconds: number[], start = 1400000000) =>
  fileOf(
    seconds.map((x) => ({
      name: '',
      time: start + x,
      camera: pinhole({ cameraToWorld: Rigid.fromTranslation([x, 0, 0]) }),
    })),
  )
const namesOf = (result) => right(result).cameras.map(({ name }) => name)

test('names go in natural order, and frame numbers are not taken for times', () => {
  expect(namesOf(CameraFile.nameImages(['10.png', '9.png', '0.png'])(logOf([0, 5, 10], 0)))).toEqual([
    '0.png',
    '9.png',
    '10.png',
  ])
  expect(namesOf(CameraFile.nameImages(['1.5.png', '1.25.png'])(logOf([0, 1])))).toEqual(['1.25.png', '1.5.png'])
})

test.each([
  [['1400000002.000.png', '1400000000.500.png']],
  [['1400000002000.png', '1400000000500.png']],
  [['cam_1400000002000000000.png', 'cam_1400000000500000000.png']],
])('names that are times go with their poses: %s', (names) => {
  const { cameras, warnings } = right(CameraFile.nameImages(names)(logOf([0, 0.5, 1, 2])))
  expect(cameras.map(({ name, camera }) => [name, camera.cameraToWorld.translation[0]])).toEqual([
    [names[1], 0.5],
    [names[0], 2],
  ])
  expect(warnings).toEqual(['left out 2 poses with no image at that time'])
})

test('a pose is interpolated in a dense log, but not across a gap or past its end', () => {
  const names = ['5.013.png', '5.5.png', '7.0.png']
  const { cameras, warnings } = right(CameraFile.nameImages(names)(logOf([0, 0.01, 0.02, 1], 5)))
  expectNear(
    cameras.map(({ time, camera }) => [time, camera.cameraToWorld.translation[0]]),
    [[5.013, 0.013]],
    1e-14,
  )
  expect(warnings).toEqual([
    expect.stringContaining('interpolated the pose of 1 image'),
    expect.stringContaining('2 images'),
  ])
})

test('a pattern numbers the frames, with the gaps that ids leave', () => {
  const log = logOf([0, 1, 2])
  expect(namesOf(CameraFile.numberImages('f_%03d.png', 1)(log))).toEqual(['f_001.png', 'f_002.png', 'f_003.png'])
  const cameras = log.cameras.map((named, i) => ({ ...named, id: [4, 5, 9][i] }))
  expect(namesOf(CameraFile.numberImages('%d.png', 4)({ ...log, cameras }))).toEqual(['4.png', '5.png', '9.png'])
})

test.each([
  ['unpaired', '2 cameras, but 1 image', CameraFile.nameImages(['a.png'])],
  ['unpaired', 'no pose has one', CameraFile.nameImages(['1400000000.3.png', '1400000000.6.png'])],
  ['unpaired', 'time of another image', CameraFile.nameImages(['l_1400000000.0.png', 'r_1400000000.0.png'])],
  ['bad-argument', 'one %d', CameraFile.numberImages('%d_%d.png', 0)],
  ['bad-argument', 'whole number', CameraFile.numberImages('%d.png', 0.5)],
])('refuses as %s: %s', (code, words, edit) => {
  expect(edit(logOf([0, 1])).left).toMatchObject({ code, message: expect.stringContaining(words) })
})
