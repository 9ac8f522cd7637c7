import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import { similarity } from '../../laws/arbitrary/motion.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Camera from '../../src/camera/Camera.js'
import * as Orthographic from '../../src/camera/Orthographic.js'
import * as Pinhole from '../../src/camera/Pinhole.js'
import * as Rigid from '../../src/motion/Rigid.js'
import * as Similarity from '../../src/motion/Similarity.js'
import { expectNear, some } from '../support.js'
import { lenses, overhead, rpcWith } from './examples.js'

const framing = { size: [600, 400], cameraToWorld: overhead } as const
const pinhole = Pinhole.make({ ...framing, focal: [500, 600], skew: 10, lens: lenses.barrel! })
const orthographic = Orthographic.make({ ...framing, pixelsPerUnit: [50, 60] })
const rpc = rpcWith({ size: [600, 400] })

describe.each([pinhole, orthographic, rpc])('the image of a $kind', (camera) => {
  const point = some(Camera.localize(camera, 2)([99.5, 299.5]))
  const pixelIn = (edited: Camera.Camera) => some(Camera.project(edited)(point))

  test('is cropped', () => {
    const cropped = Camera.crop({ origin: [40, -10], size: [70, 80] })(camera)
    expectNear(pixelIn(cropped), [59.5, 309.5], 1e-9)
    expect(cropped.size).toEqual([70, 80])
  })

  test('is resized about its outer corner, not its first pixel', () => {
    const resized = some(Camera.resize([150, 800])(camera))
    expectNear(pixelIn(resized), [24.5, 599.5], 1e-9)
    expect(resized.size).toEqual([150, 800])
  })

  test('is shifted by the mean gap of the control points', () => {
    const fit = some(
      Camera.fitBias(camera)([
        { point, pixel: [105.5, 301.5] },
        { point, pixel: [99.5, 293.5] },
      ]),
    )
    expectNear([fit.bias, fit.residual, pixelIn(fit.camera)], [[3, -2], 5, [102.5, 297.5]], 1e-9)
  })
})

test('resizing needs two real sizes', () => {
  expect(Camera.resize([1, 1])(rpcWith())).toEqual(O.none)
  for (const size of [
    [0, 1],
    [1, Infinity],
  ] as const) {
    expect(Camera.resize(size)(pinhole)).toEqual(O.none)
    expect(Camera.resize([1, 1])({ ...pinhole, size })).toEqual(O.none)
  }
})

test('a bias needs control points that the camera sees', () => {
  expect(Camera.fitBias(pinhole)([])).toEqual(O.none)
  expect(Camera.fitBias(pinhole)([{ point: [0, 0, 11], pixel: [0, 0] }])).toEqual(O.none)
})

test('a camera that moves with its world sees the same', () => {
  fc.assert(
    fc.property(
      fc.constantFrom<Camera.Posed>(pinhole, orthographic),
      similarity({ reach: 10, zoom: 10 }),
      (camera, by) => {
        const moved = Camera.transform(by)(camera)
        expectNear(
          some(Camera.project(moved)(Similarity.transformPoint(by)([1, 2, 3]))),
          some(Camera.project(camera)([1, 2, 3])),
          1e-10,
        )
      },
    ),
  )
  const shift = Camera.transform(Rigid.fromTranslation([1, 0, 0]))
  for (const camera of [pinhole, orthographic])
    expect(shift(camera)).toEqual({ ...camera, cameraToWorld: { ...overhead, translation: [1, 0, 10] } })
})

describe('comparing cameras', () => {
  test('each equals its copy, and the code that shows it', () =>
    fc.assert(
      fc.property(Arbitrary.camera(), (camera) => {
        const copy = new Function(`return ${Camera.Show.show(camera)}`)()
        expect(copy).toEqual(camera)
        expect([Camera.Eq.equals(camera, copy), Camera.isClose(0)(camera, copy)]).toEqual([true, true])
      }),
      { numRuns: 30 },
    ))

  test('any part tells them apart, whichever has it', () => {
    const cameras = [
      pinhole,
      { ...pinhole, skew: 11 },
      { ...pinhole, lens: lenses.fisheye! },
      orthographic,
      rpc,
      rpcWith(),
      rpcWith({ biasError: 0 }),
    ]
    for (const a of cameras)
      for (const b of cameras) expect([Camera.Eq.equals(a, b), Camera.isClose(1e-3)(a, b)]).toEqual([a === b, a === b])
    expect(Camera.Eq.equals(rpcWith(), { ...rpcWith(), size: undefined })).toBe(true)
  })

  test('closeness allows a tolerance, and either sign of the rotation', () => {
    const other = { ...pinhole, skew: 10.5, cameraToWorld: { ...overhead, rotation: Quat.negate(overhead.rotation) } }
    expect([0.6, 0.4].map((tolerance) => Camera.isClose(tolerance)(pinhole, other))).toEqual([true, false])
  })
})
