import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import * as Vec3 from '../../../src/algebra/Vec3.js'
import * as Camera from '../../../src/camera/Camera.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import * as Fast from '../../../src/fast/index.js'
import { cubic, lenses, localRpc, rpcWith } from '../../camera/examples.js'
import { some } from '../../support.js'
import { kernelLaw, onBothEngines } from '../kernelLaw.js'
import { expectSameField, grid, inBulk, type Item, pure } from './sameField.js'

/** A ray's error, stretched by how far and how obliquely it runs to the plane, and the rounding of the point itself. */
const localizeBound = (camera: Camera.Camera, [x, y]: Item, expected: Item): number => {
  if (camera.kind === 'rpc') return 1e-12
  const { origin, direction } = some(Camera.ray(camera)([x!, y!]))
  return (1e-13 * (Vec3.distance(origin, expected as never) + Vec3.length(origin))) / Math.abs(direction[2])
}

for (const [kind, cameras] of Object.entries({
  'an RPC': Arbitrary.rpc(),
  'a pinhole': Arbitrary.pinhole(),
  'an orthographic camera': Arbitrary.orthographic(),
})) {
  const common = {
    settings: cameras as fc.Arbitrary<Camera.Camera>,
    precisions: ['float64'] as const,
    runs: kind === 'a pinhole' ? 40 : 8,
  }
  kernelLaw(`project through ${kind}`, {
    ...common,
    items: (camera) => fc.tuple(Arbitrary.pointSeenBy(camera)),
    width: 2,
    fast: (camera, [points], out) => Fast.project(camera, points!, out),
    pure: pure.project,
    bound: () => 1e-9,
  })
  kernelLaw(`localize through ${kind}`, {
    ...common,
    items: (camera) =>
      fc
        .tuple(Arbitrary.pixelOf(camera), fc.integer({ min: -500, max: 2000 }))
        .map(([pixel, height]) => [[...pixel, height + 0.5]]),
    width: 3,
    fast: (camera, [pixels], out) => Fast.localize(camera, pixels!, out),
    pure: pure.localize,
    bound: ({ settings, items, expected }) => localizeBound(settings, items[0]!, expected),
  })
  kernelLaw(`rays of ${kind}`, {
    ...common,
    items: (camera) => fc.tuple(Arbitrary.pixelOf(camera)),
    width: 6,
    fast: (camera, [pixels], out) => Fast.rays(camera, pixels!, out),
    pure: pure.rays,
    bound: ({ settings, expected }) => {
      const [origin, direction] = settings.kind === 'rpc' ? [1e-7, 1e-9] : [1e-15 * Math.hypot(...expected), 1e-13]
      return [origin, origin, origin, direction, direction, direction]
    },
  })
}

describe('at the edge of what a camera sees', () =>
  onBothEngines(() => {
    test.each(Object.entries(lenses))('the %s lens has the field of the pure function', (_, lens) => {
      const camera = Pinhole.make({ size: [1, 1], focal: 1, lens })
      expectSameField(
        'project',
        camera,
        [1, 0, -1].flatMap((z) => grid.map((xy) => [...xy, z])),
      )
      expectSameField('rays', camera, grid)
      expectSameField(
        'localize',
        camera,
        grid.map((xy, i) => [...xy, i % 2 ? 2 : -2]),
      )
    })

    test('an RPC has no answer at a pole of its ratio, off the globe, or where no point has the pixel', () => {
      expectSameField('project', rpcWith({ xDenominator: cubic({ 0: 1, 3: 1 }) }), [
        [10, 0, -400],
        [370.001, 0, 0],
      ])
      const pixels = [
        [1e8, 0, 0],
        [0, -1e7, 0],
        [-900, 0, 0],
        [1500, 0, 0],
      ]
      expectSameField('localize', rpcWith(), pixels)
      expectSameField('localize', rpcWith({ xNumerator: cubic({ 1: 1, 7: 0.5 }) }), pixels)
    })

    test('an RPC in local metres does not wrap, and has no rays', () => {
      expectSameField('project', localRpc, [[1400, 300, 20]])
      expectSameField('localize', localRpc, [[1400, 300, 20]])
      expectSameField('rays', localRpc, [[1400, 300]])
    })

    test('a hard item changes no bit of its neighbours', () => {
      const pinhole = Pinhole.make({ size: [1, 1], focal: 1, lens: lenses.barrel! })
      const rpc = rpcWith({ xNumerator: cubic({ 1: 1, 7: 0.3 }) })
      const easy = grid.map(([x, y]) => [x! / 100, y! / 100, 1]).slice(0, 60)
      for (const camera of [pinhole, rpc])
        for (const name of ['project', 'localize'] as const)
          expect(inBulk(name, camera, [[-5000, 3, 1], ...easy]).slice(1)).toEqual(inBulk(name, camera, easy))
    })
  }))
