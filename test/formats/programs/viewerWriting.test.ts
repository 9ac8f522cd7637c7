import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/motion.js'
import { CameraFile } from '../../../src/formats/index.js'
import { fileOf, right } from '../support.js'
import { orthographic, pinhole, poses } from './viewerSupport.js'

const centred = ['qglviewer-xml', 'easy3d', 'arcball-json']
const worstLoss = (format: string, cameras): number =>
  Math.max(0, ...right(CameraFile.encode(format)(fileOf(cameras))).losses.map(({ pixels }) => pixels))

test.each([...centred, 'three-json'])(
  '%s holds a centred camera of either kind, upright or wide, in any pose',
  (format) => {
    const sizes = fc.constantFrom([800, 600], [301, 900])
    fc.assert(
      fc.property(fc.constantFrom(pinhole, orthographic), sizes, Arbitrary.rigid(), (make, size, cameraToWorld) => {
        expect(worstLoss(format, [make({ size, cameraToWorld })])).toBe(0)
      }),
      { numRuns: 20 },
    )
  },
)

test.each(centred)('%s reports how far a principal point is moved', (format) => {
  expect(worstLoss(format, [pinhole({ principalPoint: [402.5, 303.5] })])).toBeCloseTo(5, 9)
})

test('three-json holds several cameras that are off centre and have oblong pixels', () => {
  const principalPoint = [100, 450]
  const cameras = [
    pinhole({ focal: [700, 650], principalPoint }),
    orthographic({ pixelsPerUnit: [90, -70], principalPoint, size: [50, 70], cameraToWorld: poses[1] }),
  ]
  expect(right(CameraFile.encode('three-json')(fileOf(cameras))).losses).toEqual([])
})
