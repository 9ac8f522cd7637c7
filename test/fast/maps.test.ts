import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import * as Fast from '../../src/fast/index.js'
import { Camera, Geodetic, Lens, Pinhole, Quat, Rigid, Terrain } from '../../src/index.js'
import { linearRpc } from '../cli/harness.js'
import { some } from '../support.js'
import { onBothEngines } from './kernelLaw.js'

/** Gives how many of the pixels that it tried have an answer. */
const expectMap = (size, fill, pure, tolerance, stride = 1) => {
  const out = new Float32Array(2 * size[0] * size[1])
  fill(out)
  let found = 0
  for (let i = 0; 2 * i < out.length; i += stride) {
    const expected = O.toUndefined(pure([i % size[0], Math.floor(i / size[0])]))
    const isRight = (axis) =>
      expected
        ? Math.abs(out[2 * i + axis] - expected[axis]) <= tolerance + 2 ** -23 * Math.abs(expected[axis])
        : Number.isNaN(out[2 * i + axis])
    if (!isRight(0) || !isRight(1)) expect([i, out[2 * i], out[2 * i + 1]]).toEqual([i, ...(expected ?? [NaN, NaN])])
    found += Number(!!expected)
  }
  return found
}

onBothEngines(() => {
  test('directionMap follows each ray into the other camera, through any lenses', () => {
    let found = 0
    fc.assert(
      fc.property(Arbitrary.lens(), Arbitrary.lens(), fc.constantFrom(120, 900, 4000), (lens, other, focal) => {
        const from = Pinhole.make({ size: [97, 301], focal, lens, cameraToWorld: Rigid.fromTranslation([5, 6, 7]) })
        const turned = { rotation: Quat.fromRotationVector([0.02, -0.03, 0.1]), translation: [0, 0, 0] }
        const to = Pinhole.make({ size: [200, 200], focal, lens: other, cameraToWorld: turned })
        const [ray, project] = [Camera.ray(from), Camera.project(to)]
        const fill = (out) =>
          Fast.directionMap(from, { ...to, cameraToWorld: { ...turned, translation: [9, 9, 9] } }, out)
        found += expectMap(
          from.size,
          fill,
          (pixel) => O.flatMap(ray(pixel), ({ direction }) => project(direction)),
          1e-4,
          37,
        )
      }),
      { numRuns: 30, endOnFailure: true },
    )
    expect(found).toBeGreaterThan(10_000)
  })

  test('it is right at every pixel of a wide image, up to the rim of what a lens sees', () => {
    const from = Pinhole.make({ size: [1003, 37], focal: 900 })
    const to = { ...from, lens: Lens.polynomial({ radial: [-1.5] }) }
    const [ray, project] = [Camera.ray(from), Camera.project(to)]
    const pure = (pixel) => O.flatMap(ray(pixel), ({ direction }) => project(direction))
    const found = expectMap(from.size, (out) => Fast.directionMap(from, to, out), pure, 1e-4)
    expect(found / (1003 * 37)).toBeCloseTo(0.85, 1)
  })

  test.each([1, 10, 1000])('it keeps its bound where a pixel stands for %d, however the rounding falls', (shrink) => {
    const from = Pinhole.make({ size: [1403, 21], focal: 3000 })
    const turned = Rigid.fromRotation(Quat.fromRotationVector([0, 0, 0.001]))
    const to = { ...from, focal: [3000 * shrink, 3000 * shrink], principalPoint: [0.3, 0.7], cameraToWorld: turned }
    const [ray, project] = [Camera.ray(from), Camera.project(to)]
    const pure = (pixel) => O.flatMap(ray(pixel), ({ direction }) => project(direction))
    expect(expectMap(from.size, (out) => Fast.directionMap(from, to, out), pure, 2e-5)).toBe(1403 * 21)
  })
})

test.each([1280, 1299])('a map %d wide is the same in an arena, and nothing beside it is touched', (width) => {
  const from = Pinhole.make({ size: [width, 21], focal: 900 })
  const to = { ...from, lens: Lens.polynomial({ radial: [-0.1] }) }
  const [map, around] = [new Float32Array(42 * width), Fast.arena(1 << 20).float32(42 * width + 64)]
  for (const out of [map, around.subarray(31, -33)]) Fast.directionMap(from, to, out)
  expect(Buffer.from(around.slice(31, -33).buffer).equals(Buffer.from(map.buffer))).toBe(true)
  expect([...around.subarray(0, 31), ...around.subarray(-33)]).toEqual(Array(64).fill(0))
})

const terrain = Terrain.make({
  size: [3, 3],
  origin: [9.9, 50.1],
  spacing: [0.1, -0.1],
  heights: [0, 50, NaN, 90, 400, 10, 30, 0, 70],
}).right
const coarse = linearRpc(1, { size: [20, 20], pixelOffset: [10, 10], pixelScale: [10, 10] })
const cameraToWorld = some(
  Rigid.lookAt(Geodetic.toEcef([10, 50, 9000]), Geodetic.toEcef([10, 50, 0]), [0, 0, 1], 'opencv'),
)
const aerial = Pinhole.make({ size: [30, 20], focal: 20, lens: Lens.polynomial({ radial: [0.01] }), cameraToWorld })
const seenBy = (camera) => (place) => Camera.project(camera)(camera.kind === 'rpc' ? place : Geodetic.toEcef(place))

test.each([
  [coarse, aerial],
  [aerial, linearRpc(-1)],
])('groundMap goes by way of the terrain, case %#', (from, to) => {
  const localize = Terrain.localize(from, terrain)
  expect(
    expectMap(
      from.size,
      (out) => Fast.groundMap(from, to, terrain, out),
      (pixel) => O.flatMap(localize(pixel), seenBy(to)),
      1e-3,
    ),
  ).toBeGreaterThan(100)
})

test.each([linearRpc(), aerial])('orthoMap gives the pixel of the ground at each post, in a $kind', (camera) => {
  const grid = { size: [23, 17], origin: [9.893, 50.083], spacing: [0.01, -0.01] }
  const pure = ([i, j]) => {
    const place = [grid.origin[0] + 0.01 * i, grid.origin[1] - 0.01 * j]
    return O.flatMap(Terrain.heightAt(terrain)(place), (height) => seenBy(camera)([...place, height]))
  }
  expect(expectMap(grid.size, (out) => Fast.orthoMap(grid, camera, terrain, out), pure, 1e-6)).toBeGreaterThan(100)
})

test('a map needs a size, and room for it', () => {
  expect(() => Fast.groundMap(linearRpc(), aerial, terrain, new Float32Array(2))).toThrow('the camera has no size')
  expect(() => Fast.directionMap(aerial, aerial, new Float32Array(2))).toThrow(
    'out has 2 numbers, but an image of 30×20 needs 1200',
  )
})
