import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Camera, Mat3, Quat, Rigid, Stereo, Vec2, Vec3 } from '../../src/index.js'
import { readCameraFile } from '../../src/node/index.js'
import { controlPointsOf, drawsOf, plain } from '../estimate/support.js'
import { right } from '../formats/support.js'
import { expectNear, some } from '../support.js'

const at = (translation, turn) => ({ rotation: Quat.fromRotationVector(turn), translation })
const first = { ...plain, skew: 2, cameraToWorld: at([1, 2, 3], [0.1, 0.05, -0.1]) }
const second = { ...plain, focal: [450, 470], cameraToWorld: at([1.5, 2.1, 3], [0.12, -0.04, 0]) }
const points = controlPointsOf(first, drawsOf(1), 20).map(({ point }) => point)
const pixelOf = (camera, point) => some(Camera.project(camera)(point))

test('a match keeps the essential and the fundamental relation', () => {
  const inAxes = ({ cameraToWorld }, point) => Rigid.transformPoint(Rigid.invert(cameraToWorld))(point)
  for (const point of points) {
    expectNear(
      Vec3.dot(inAxes(second, point), Mat3.transformVector(Stereo.essential(first, second))(inAxes(first, point))),
      0,
      1e-13,
    )
    const [a, b] = [pixelOf(first, point), Vec2.add(pixelOf(second, point), [1, 3])]
    const line = Mat3.transformVector(Stereo.fundamental(first, second))([...a, 1])
    const distance = Math.abs(Vec3.dot(line, [...b, 1])) / Math.hypot(line[0], line[1])
    expectNear(some(Stereo.epipolarDistance(first, second)(a, b)), distance, 1e-6)
    expect(distance).toBeGreaterThan(1)
  }
})

test('the epipolar distance goes through both lenses', () => {
  const [a, b] = [first, second].map((camera) => ({ ...camera, lens: { kind: 'doubleSphere', xi: -0.2, alpha: 0.6 } }))
  for (const point of points)
    expectNear(some(Stereo.epipolarDistance(a, b)(pixelOf(a, point), pixelOf(b, point))), 0, 1e-8)
  expect(Stereo.epipolarDistance(a, a)([1, 2], [3, 4])).toEqual(O.none)
})

test.each([
  [first, second, {}],
  [second, first, { focal: 300, size: [100, 80] }],
])('a rectified pair sees a point on one row, upright %#', (a, b, options) => {
  const pair = some(Stereo.rectify(a, b, options))
  const baseline = Vec3.distance(a.cameraToWorld.translation, b.cameraToWorld.translation)
  for (const point of points) {
    const [[x0, y0], [x1, y1]] = pair.map((camera) => pixelOf(camera, point))
    expectNear(y0, y1, 1e-9)
    expectNear(
      (pair[0].focal[0] * baseline) / Math.abs(x0 - x1),
      Rigid.transformPoint(Rigid.invert(pair[0].cameraToWorld))(point)[2],
      1e-9,
    )
  }
  expect(Rigid.isClose({ angle: 0.5, distance: 0 })(pair[0].cameraToWorld, a.cameraToWorld)).toBe(true)
})

test('cameras in one place, or one behind the other, cannot be rectified', () =>
  expect([
    Stereo.rectify(first, first),
    Stereo.rectify(plain, { ...plain, cameraToWorld: Rigid.fromTranslation([0, 0, 1]) }),
  ]).toEqual([O.none, O.none]))

describe('two RPCs', async () => {
  const read = async (name: string) => right(await readCameraFile(`examples/${name}.RPB`)).cameras[0].camera
  const [a, b] = [await read('satellite'), await read('satellite-second-pass')]
  const tile = { origin: a.pixelOffset.map(Math.round), size: [500, 400] }
  const draws = drawsOf(2)
  const matches = points.map(() => {
    const pixel = Vec2.add(tile.origin, [250 + 240 * draws.even(), 200 + 190 * draws.even()])
    return [pixel, pixelOf(b, some(Camera.localize(a, a.groundOffset[2] + 100 * draws.even())(pixel)))]
  })

  test('have matches on their epipolar curves', () => {
    for (const match of matches) expectNear(some(Stereo.epipolarDistance(a, b)(...match)), 0, 1e-4)
    expect(Stereo.epipolarDistance(a, first)([0, 0], [0, 0])).toEqual(O.none)
  })

  test('are rectified over a tile, to the residual that is stated', () => {
    const found = some(Stereo.rectifyTile(a, b, tile, [a.groundOffset[2] - 100, a.groundOffset[2] + 100]))
    expect(found.residual).toBeLessThan(0.1)
    for (const match of matches) {
      const [[x0, y0], [x1, y1]] = [found.first, found.second].map((map, i) =>
        Mat3.transformVector(map)([...match[i], 1]),
      )
      expectNear(y0, y1, found.residual + 1e-9)
      expect([
        x0 >= 0 && x0 < found.size[0],
        y0 >= 0 && y0 < found.size[1],
        x1 - x0 >= found.disparities[0],
        x1 - x0 <= found.disparities[1],
      ]).toEqual([true, true, true, true])
    }
    expect(Stereo.rectifyTile(a, a, tile)).toEqual(O.none)
  })
})
