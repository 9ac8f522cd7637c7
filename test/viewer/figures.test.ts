import { describe, expect, test } from 'vitest'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Lens from '../../src/camera/Lens.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Geodetic from '../../src/earth/Geodetic.js'
import { figures, placeOf } from '../../src/viewer/figures.js'
import { pointsOf, type Sketch } from '../../src/viewer/sketch.js'
import { linearRpc } from '../cli/harness.js'
import { some } from '../support.js'
import { looking, pinhole } from './scenes.js'

const draw = figures(1)
const gapTo = (sketch: Sketch, point: Vec3.Vec3): number =>
  Math.min(...pointsOf(sketch).map((other) => Vec3.distance(other, point)))
const tipOf = ({ faces }: Sketch): Vec3.Vec3 => faces.at(-1)!.corners[2]
const degreesOffAxis = (point: Vec3.Vec3): number =>
  (Math.atan2(Math.hypot(point[0], point[1]), point[2]) * 180) / Math.PI
const rimOf = ({ strokes }: Sketch): readonly Vec3.Vec3[] => strokes[0]!.points

describe('a pinhole', () => {
  test('is a pyramid through the outer corners of its image, whose edges have the given length', () => {
    const sketch = figures(2)(pinhole())
    for (const x of [-0.5, 0.5])
      for (const y of [-0.375, 0.375]) expect(gapTo(sketch, some(Vec3.withLength(2)([x, y, 1])))).toBeLessThan(1e-14)
    expect(gapTo(sketch, Vec3.zero)).toBe(0)
  })

  test('has its marker on the top of its image, wherever that is in the world', () => {
    expect(tipOf(draw(looking([0, -5, 0])))[2]).toBeGreaterThan(0.4)
    expect(tipOf(draw(looking([0, -5, 0], [0, 0, 0], [-1, 0, 0])))[0]).toBeLessThan(-0.4)
  })

  test('leans with its principal point', () => {
    const xs = pointsOf(draw(pinhole({ principalPoint: [-0.5, 149.5] }))).map(([x]) => x)
    expect(Math.min(...xs)).toBeCloseTo(0, 14)
  })

  test('has edges that follow its distortion', () => {
    const camera = pinhole({ lens: Lens.polynomial({ radial: [-0.1] }) })
    const rim = rimOf(draw(camera)).map((point) => some(Camera.project(camera)(point)))
    expect(rim).toHaveLength(17)
    for (const [x, y] of rim) expect(Math.max(Math.abs(x - 199.5) / 200, Math.abs(y - 149.5) / 150)).toBeCloseTo(1, 9)
  })

  test('stops where its lens folds back', () => {
    // r − r³ turns at r = 1/√3, which is 30°; ten halvings come within a degree of so flat a summit.
    const widest = Math.max(...rimOf(draw(pinhole({ lens: Lens.polynomial({ radial: [-1] }) }))).map(degreesOffAxis))
    expect(widest).toBeGreaterThan(29)
    expect(widest).toBeLessThanOrEqual(30)
  })
})

describe('a wide camera', () => {
  const fisheye = (focal: number) => pinhole({ focal, lens: Lens.polynomial({ start: 'angular' }) })

  test('with a fisheye is a dome that can reach behind it', () => {
    const rim = rimOf(draw(fisheye(135)))
    for (const point of rim) expect(Vec3.length(point)).toBeCloseTo(0.7, 12)
    expect(Math.max(...rim.map(degreesOffAxis))).toBeCloseTo(((250 / 135) * 180) / Math.PI, 8)
  })

  test('leaves out the black corners of a circular image', () => {
    expect(Math.max(...rimOf(draw(fisheye(70))).map(degreesOffAxis))).toBeCloseTo(110, 0)
  })

  test('is a dome too if its image plane would be huge, or it is part of a panorama', () => {
    for (const camera of [pinhole({ focal: 20 }), pinhole({ lens: { kind: 'equirectangular' } })])
      for (const point of rimOf(draw(camera))) expect(Vec3.length(point)).toBeCloseTo(0.7, 12)
  })

  test('that sees all around is a globe with a pointer forward and its marker on top', () => {
    const sketch = draw(Pinhole.equirectangular({ size: [400, 200] }))
    for (const point of [
      [0, 0, -0.5],
      [0.5, 0, 0],
      [0, 0.5, 0],
      [0, 0, 0.8],
    ] as const)
      expect(gapTo(sketch, point)).toBeLessThan(1e-15)
    expect(tipOf(sketch)[1]).toBeLessThan(-0.5)
  })
})

test('an orthographic camera is a box on its true window', () => {
  const sketch = figures(3)(Orthographic.make({ size: [400, 300], pixelsPerUnit: 50 }))
  for (const corner of [
    [-4, -3, 0],
    [4, 3, 0],
    [4, -3, 3],
    [-4, 3, 3],
  ] as const)
    expect(gapTo(sketch, corner)).toBe(0)
  expect(tipOf(sketch)[1]).toBeLessThan(-3)
})

describe('an RPC', () => {
  test('is its footprint on the Earth, marked to the north', () => {
    const sketch = draw(linearRpc())
    expect(gapTo(sketch, Geodetic.toEcef([9.875, 50.125, 0]))).toBeLessThan(1e-6)
    expect(Geodetic.fromEcef(tipOf(sketch))[1]).toBeGreaterThan(50.125)
    expect(Vec3.distance(placeOf(linearRpc()), Geodetic.toEcef([10, 50, 0]))).toBeLessThan(1e-6)
  })

  test('has nine rays that lean toward the satellite', () => {
    const faintest = draw(linearRpc()).strokes.filter(({ opacity }) => opacity < 0.2)
    expect(faintest).toHaveLength(9)
    const [longitude, , height] = Geodetic.fromEcef(faintest[4]!.points[1]!)
    expect(height).toBeGreaterThan(1000)
    // A pixel keeps its x if the longitude falls by 1/8000 of a degree for each metre. The ray is straight and the Earth is not.
    expect(((10 - longitude) * 8000) / height).toBeCloseTo(1, 1)
  })

  test('in local metres stays in them', () => {
    expect(
      gapTo(draw(linearRpc(0, { groundOffset: [0, 0, 0], groundScale: [500, 500, 10] })), [-500, 500, 0]),
    ).toBeLessThan(1e-9)
  })

  test('that sees no ground draws nothing, where it was fitted', () => {
    const blind = linearRpc(1, { xNumerator: linearRpc().xDenominator })
    expect(draw(blind)).toEqual({ strokes: [], faces: [] })
    expect(placeOf(blind)).toEqual(Geodetic.toEcef([10, 50, 0]))
  })
})
