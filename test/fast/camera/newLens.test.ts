// A lens that nothing knows of but the list: no format has a name for it.
import * as E from 'fp-ts/lib/Either.js'
import { afterAll, beforeAll, expect, test } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import lensModels from '../../../src/camera/lens/models/index.js'
import { divisionModel } from '../../../src/camera/lens/models/division.js'
import * as Pinhole from '../../../src/camera/Pinhole.js'
import { lensOfModel } from '../../../src/codec/values/camera.js'
import * as Fast from '../../../src/fast/index.js'
import { fromCalibration, toCalibration } from '../../../src/formats/programs/colmap/models.js'
import { expectNear, some } from '../../support.js'

const novel = {
  kind: 'novel',
  parameters: { k: { ordinary: [0.08, 0.05], valid: { above: 0 } } },
  steps: divisionModel.steps,
  shape: () => 'perspective',
}
const list = lensModels as unknown as unknown[]
beforeAll(() => void list.push(novel))
afterAll(() => void list.pop())

const lens = { kind: 'novel', k: 0.06 } as never
const camera = Pinhole.make({ size: [640, 480], focal: 700, lens })

test('runs in bulk', () => {
  const [pixels, points, rays] = [new Float64Array(4), new Float64Array(3), new Float64Array(6)]
  Fast.project(camera, Float64Array.of(1, 2, 8, 1, 2, -8), pixels)
  Fast.localize(camera, Float64Array.of(10, 20, 8), points)
  Fast.rays(camera, Float64Array.of(10, 20), rays)
  const { origin, direction } = some(Camera.ray(camera)([10, 20]))
  expectNear([...pixels.subarray(0, 2)], some(Camera.project(camera)([1, 2, 8])), 1e-9)
  expect([...pixels.subarray(2)]).toEqual([NaN, NaN])
  expectNear([...points], some(Camera.localize(camera, 8)([10, 20])), 1e-12)
  expectNear([...rays], [...origin, ...direction])
})

test('is stored, within its valid range', () => {
  const stored = lensOfModel(novel)
  expect(stored.read(stored.write(lens), [])).toEqual(E.right(lens))
  expect(E.isLeft(stored.read({ kind: 'novel', k: 0 }, []))).toBe(true)
})

test('goes to COLMAP as the nearest lens that it has', () => {
  const fitted = E.getOrElseW(expect.fail)(toCalibration(fromCalibration(camera)))
  const corner = some(Camera.localize(camera, 1)([0, 0]))
  expect(fitted.lens.kind).toBe('polynomial')
  expectNear(some(Camera.project({ ...camera, ...fitted })(corner)), [0, 0], 0.01)
})
