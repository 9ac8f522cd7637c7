import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Mat4 from '../../../src/algebra/Mat4.js'
import * as Quat from '../../../src/algebra/Quat.js'
import { borderOf } from '../../../src/camera/border.js'
import { Camera, Lens, Pinhole, Stereo } from '../../../src/camera/index.js'
import { modelOf } from '../../../src/camera/modelOf.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import { expectNear, some } from '../../support.js'

const through = (lens, more = {}) =>
  Pinhole.make({ size: [640, 480], focal: [500, 510], principalPoint: [331.3, 228.9], lens, ...more })
const radial = (k, more = {}) => through(Lens.polynomial({ radial: [k], tangential: [0.004, -0.003] }), more)
const fisheye = (focal) => Pinhole.make({ size: [640, 480], focal, lens: Lens.polynomial({ start: 'angular' }) })

/** How far outside the image of `to` each pixel of `from` lands. Undefined for one with no ray. */
const overhangs = (from, to, pixels = borderOf(from, 499)) => {
  const [{ sight }, { project }] = [
    from,
    { ...to, cameraToWorld: { ...to.cameraToWorld, translation: [0, 0, 0] } },
  ].map(modelOf)
  return pixels.flatMap((pixel) => {
    const ray = sight(pixel)
    const [x, y] = (ray && project(ray.direction)) ?? [Infinity, 0]
    return ray ? [Math.max(-0.5 - x, x + 0.5 - to.size[0], -0.5 - y, y + 0.5 - to.size[1])] : []
  })
}
const worst = (...pair) => overhangs(...pair).reduce((a, b) => Math.max(a, b))

describe.each([
  ['a barrel', radial(-0.15)],
  ['a pincushion', radial(0.2)],
  ['a moustache', through(Lens.polynomial({ radial: [-0.3, 0.5] }))],
  ['a skewed camera', through(Lens.identity, { skew: 40 })],
  ['a fisheye', fisheye(300)],
  ['a crop that misses the axis', radial(-0.05, { principalPoint: [-90, 100] })],
])('for %s', (_, camera) => {
  const size = [640, 480]
  // Of 2000 points along a border, one is within a thousandth of a pixel of where it touches.
  test('the covering camera just holds the border', () => {
    expectNear(worst(camera, some(Pinhole.covering(camera, { size }))), -5e-4, 5e-4 + 1e-6)
  })
  test('the inscribed camera just lies within it', () => {
    expectNear(worst(some(Pinhole.inscribed(camera, { size })), camera), -5e-4, 5e-4 + 1e-6)
  })
  test('no side of the inscribed camera can move out by a pixel', () => {
    const inner = some(Pinhole.inscribed(camera, { size }))
    for (const [x, y, width, height] of [
      [-1, 0, 1, 0],
      [0, 0, 1, 0],
      [0, -1, 0, 1],
      [0, 0, 0, 1],
    ])
      expect(worst(Camera.crop({ origin: [x, y], size: [640 + width, 480 + height] })(inner), camera)).toBeGreaterThan(
        0,
      )
  })
})

test('a plain camera is its own cover and its own largest part', () => {
  const camera = through(Lens.identity, { cameraToWorld: Rigid.fromTranslation([1, 2, 3]) })
  for (const fit of [Pinhole.covering, Pinhole.inscribed]) {
    const { size, focal, principalPoint, cameraToWorld } = some(fit(camera))
    expect([size, focal, cameraToWorld]).toEqual([camera.size, camera.focal, camera.cameraToWorld])
    expectNear(principalPoint, camera.principalPoint, 1e-6)
  }
})

test('a centred camera reaches as far as the nearer or the farther edge', () => {
  const sizes = [Pinhole.covering, Pinhole.inscribed].map((fit) => some(fit(through(Lens.identity), { centred: true })))
  expect(sizes.map(({ size }) => size)).toEqual([
    [664, 502],
    [616, 458],
  ])
  expect(sizes[1].principalPoint).toEqual([307.5, 228.5])
  expect(Pinhole.inscribed(radial(0, { principalPoint: [-9, 100] }), { centred: true })).toEqual(O.none)
})

test('a lens that folds inside its image has a disc for a view', () => {
  // r − r³/3 folds at r = 1, which is 200 pixels out.
  const camera = Pinhole.make({ size: [640, 480], focal: 300, lens: Lens.polynomial({ radial: [-1 / 3] }) })
  const halfOf = (fit) => some(fit(camera, { size: [2, 2] })).focal.map((focal) => 1 / focal)
  expectNear(halfOf(Pinhole.covering), [1, 1], 1e-4)
  expectNear(halfOf(Pinhole.inscribed), [Math.SQRT1_2, Math.SQRT1_2], 1e-3)
})

test('a view of 180° has no plain camera, unless it is cut off', () => {
  const panorama = Pinhole.equirectangular({ size: [628, 314] })
  for (const camera of [fisheye(190), fisheye(100), panorama])
    for (const fit of [Pinhole.covering, Pinhole.inscribed]) {
      expect(fit(camera)).toEqual(O.none)
      expectNear(some(fit(camera, { widestAngle: Math.PI / 2, size: [200, 200] })).focal, [100, 100], 1e-3)
    }
  // Only the corners of this one are past 90°.
  expect([Pinhole.covering(fisheye(240))._tag, Pinhole.inscribed(fisheye(240))._tag]).toEqual(['None', 'Some'])
})

test('senseless settings, and an image with no ray, give none', () => {
  for (const options of [{ widestAngle: Math.PI }, { widestAngle: 0 }, { size: [0, 4] }])
    expect(Pinhole.covering(radial(0.1), options)).toEqual(O.none)
  expect(Pinhole.covering(radial(-0.3, { principalPoint: [-900, 0] }))).toEqual(O.none)
})

test('for any lens, no pixel falls outside the cover, and none of the inscribed camera outside the image', () => {
  const grid = Array.from({ length: 41 * 31 }, (_, i) => [(i % 41) * 16 - 0.5, Math.floor(i / 41) * 16 - 0.5])
  const holds = (lens) => {
    const camera = through(lens)
    const [outer, inner] = [Pinhole.covering(camera), Pinhole.inscribed(camera, { widestAngle: 2.5 })]
    if (O.isSome(outer)) expect(worst(camera, outer.value, grid)).toBeLessThan(1e-3)
    expect(worst(some(inner), camera, borderOf(some(inner), 50))).toBeLessThan(1e-3)
  }
  fc.assert(fc.property(Arbitrary.lens(), holds), { numRuns: 60 })
})

describe('a rectified pair', () => {
  const cameraToWorld = { rotation: Quat.fromRotationVector([0.02, -0.06, 0.01]), translation: [0.2, 0.004, 0.01] }
  const pair = [radial(-0.15), radial(-0.1, { cameraToWorld })]

  test('just lies within both images, or just covers both', () => {
    const [inner, outer] = ['inscribed', 'covering'].map((fit) => some(Stereo.rectify(...pair, { fit })))
    expectNear(Math.max(...pair.map((camera, i) => worst(inner[i], camera))), 0, 1e-3)
    expectNear(Math.max(...pair.map((camera, i) => worst(camera, outer[i]))), 0, 1e-3)
    expect(inner[0].focal[0]).toBe(inner[0].focal[1])
    expect(Stereo.rectify(...pair, { fit: 'inscribed', focal: -1 })).toEqual(O.none)
    expect(Stereo.rectify(fisheye(100), { ...fisheye(100), cameraToWorld }, { fit: 'covering' })).toEqual(O.none)
  })

  test('gives back a point from its disparity', () => {
    const oblong = some(Stereo.rectify(...pair)).map((one) => some(Camera.resize([640, 240])(one)))
    const [first, second] = [oblong[0], Camera.crop({ origin: [7, 0], size: [600, 240] })(oblong[1])]
    const [a, b] = [first, second].map((camera) => some(Camera.project(camera)([0.3, -0.2, 4])))
    const [x, y, z, w] = Mat4.toRows(some(Stereo.disparityToDepth(first, second))).map(
      (row) => row[0] * a[0] + row[1] * a[1] + row[2] * (a[0] - b[0]) + row[3],
    )
    expectNear(Rigid.transformPoint(first.cameraToWorld)([x / w, y / w, z / w]), [0.3, -0.2, 4], 1e-12)
    expect([Stereo.disparityToDepth(...pair), Stereo.disparityToDepth(first, first)]).toEqual([O.none, O.none])
  })
})
