import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, test } from 'vitest'
import { select } from '../../../src/formats/model/edit.js'
import { withRows } from '../../../src/formats/model/parts/observations.js'
import { rowsOfCamera } from '../../../src/formats/model/tracks.js'
import { CameraFile } from '../../../src/formats/index.js'
import { Quat, Rigid, Similarity } from '../../../src/index.js'
import { expectNear, right } from '../../support.js'
import { sceneOf } from '../check/scene.js'
import { reconstruction } from '../reconstruction.js'
import { pinhole, samples } from '../samples.js'
import { fileOf } from '../support.js'

const scene = sceneOf()
const elsewhere = { rotation: Quat.fromRotationVector([1, -2, 0.5]), translation: [10, 20, -5], scale: 2.5 }
const part = (from: number, to: number, file = scene) => CameraFile.pick((_, i) => i >= from && i <= to)(file)
const moved = CameraFile.transform(elsewhere)
const merged = (a, b) => right(CameraFile.mergeByImages(b)(a))
const refusal = (a, b) => CameraFile.mergeByImages(b)(a).left
const posesOf = ({ cameras }) => cameras.map(({ camera }) => Rigid.toRows(camera.cameraToWorld))
const bare = ({ cameras }) => fileOf(cameras)
const changed = (file, index: number, change) => ({
  ...file,
  cameras: file.cameras.with(index, { ...file.cameras[index], camera: { ...file.cameras[index].camera, ...change } }),
})
const withPixels = (file, change) => ({
  ...file,
  observations: { ...file.observations, pixels: file.observations.pixels.map(change) },
})

describe('two parts of a model in different worlds', () => {
  test('become the model again, with its ids and its one calibration', () => {
    const { file, sharedImages, placement } = merged(part(0, 4), moved(part(1, 5)))
    const whole = merged(scene, moved(scene))
    expect([sharedImages, file.points.ids.length, whole.sharedPoints]).toEqual([4, 60, 60])
    expectNear(posesOf(file), posesOf(scene), 1e-12)
    expectNear(placement.similarity.scale, 0.4, 1e-14)
    expect(file.cameras.map(({ id, calibration }) => [id, calibration])).toEqual(
      scene.cameras.map(({ id }) => [id, { id: 5 }]),
    )
    expect([whole.file.observations, file.warnings]).toEqual([scene.observations, []])
    expect(CameraFile.check(file).reprojection.worst).toBeLessThan(0.2 * Math.SQRT2)
  })

  test('are settled by one image, through the points that it shows', () => {
    expectNear(posesOf(merged(part(0, 2), moved(part(2, 5))).file), posesOf(scene), 1e-12)
  })

  test('are settled by two cameras alone, or by cameras on a line', () => {
    expectNear(posesOf(merged(bare(part(0, 3)), moved(bare(part(2, 5)))).file), posesOf(scene), 1e-12)
    const line = fileOf(
      [0, 1, 2, 3, 4].map((x) => ({
        name: `${x}.png`,
        camera: pinhole({ cameraToWorld: Rigid.fromTranslation([x, x === 4 ? 3 : 0, 0]) }),
      })),
    )
    expectNear(posesOf(merged(part(0, 3, line), moved(part(1, 4, line))).file), posesOf(line), 1e-12)
  })

  test('join by pixels where the features are numbered differently', () => {
    const lists = scene.cameras.map((_, i) => rowsOfCamera(scene.observations, i).toReversed())
    const { features, ...observations } = withRows(scene.observations, lists)
    expect(features[0]).toBe(30)
    const rounded = withPixels({ ...scene, observations }, (x) => Number(x.toFixed(2)))
    expect(merged(scene, moved(rounded)).sharedPoints).toBe(60)
  })

  test('keep all observations where no 2D point is shared, and say so', () => {
    const { file } = merged(scene, moved(withPixels(scene, (x) => x + 0.1)))
    expect([file.cameras.length, file.points.ids.length, file.observations.points.length]).toEqual([6, 120, 372])
    expect(file.warnings).toEqual([expect.stringContaining('not joined')])
    expect(merged(bare(scene), moved(scene)).file.observations).toEqual(scene.observations)
  })

  test('do not join a point that the two put far apart', () => {
    const positions = scene.points.positions.with(0, 3)
    const { file, sharedPoints } = merged(scene, { ...scene, points: { ...scene.points, positions } })
    expect([sharedPoints, file.warnings]).toEqual([59, [expect.stringContaining('left out 1 point')]])
    expectNear(file.points.positions, scene.points.positions, 1e-12)
  })
})

test('places on the Earth settle what the images do not', () => {
  const [a, b] = [[0], [2]].map((cameras) => select({ cameras })(reconstruction))
  const { file, placement } = merged(a, moved(b))
  expectNear(posesOf(file), posesOf(select({ cameras: [0, 2] })(reconstruction)), 1e-7)
  expect(placement).toBeUndefined()
  expect(merged(samples.satellite, samples.satellite).file.cameras).toHaveLength(2)
})

const { cameraToWorld } = scene.cameras[2].camera
const farAway = {
  worldToEcef: Similarity.multiply(
    reconstruction.georeference.worldToEcef,
    Similarity.fromRigid(Rigid.fromTranslation([900, 0, 0])),
  ),
}
const deeper = (file) => ({ ...file, points: { ...file.points, positions: file.points.positions.map((x) => 4 * x) } })
test.each([
  ['no-overlap', 'share no image', part(0, 2), part(3, 5)],
  ['no-overlap', 'scale open', bare(part(0, 2)), bare(part(2, 5))],
  [
    'models-disagree',
    '"day/2.png" is off by',
    scene,
    changed(scene, 2, {
      cameraToWorld: Rigid.multiply(cameraToWorld, Rigid.fromRotation(Quat.fromRotationVector([0, 0.1, 0]))),
    }),
  ],
  [
    'models-disagree',
    '"day/2.png" is off by',
    scene,
    changed(scene, 2, { cameraToWorld: Rigid.multiply(cameraToWorld, Rigid.fromTranslation([0, 0, 0.5])) }),
  ],
  [
    'models-disagree',
    'by accident',
    scene,
    pipe(
      scene,
      CameraFile.rename((_, i) => scene.cameras[(i * 5) % 6].name),
    ),
  ],
  ['models-disagree', '640x480 in one', scene, changed(scene, 2, { size: [320, 240] })],
  ['models-disagree', 'on the Earth', reconstruction, { ...reconstruction, georeference: farAway }],
  ['models-disagree', 'points in other places', scene, deeper(scene)],
  ['models-disagree', 'points in other places', scene, deeper(withPixels(scene, (x) => x + 1))],
  [
    'bad-argument',
    'one datum',
    { ...part(0, 2), georeference: farAway },
    { ...part(3, 5), georeference: { ...farAway, heights: 'unknown' } },
  ],
  ['bad-argument', 'observations are of 6 cameras', scene, { ...scene, cameras: [] }],
])('refuses as %s: %s', (code, words, a, b) => {
  expect(refusal(a, b)).toMatchObject({ code, message: expect.stringContaining(words) })
})
