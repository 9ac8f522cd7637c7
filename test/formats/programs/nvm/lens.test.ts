import { expect, test } from 'vitest'
import * as Lens from '../../../../src/camera/Lens.js'
import * as Pinhole from '../../../../src/camera/Pinhole.js'
import { shiftMeter } from '../../../../src/formats/loss/shift.js'
import { termOf } from '../../../../src/formats/programs/nvm/lens.js'

const cameraWith = (lens, focal = 3200) => Pinhole.make({ size: [4000, 3000], focal: [focal, focal], lens })
const shiftWith = (camera, k) => shiftMeter()(camera, { ...camera, lens: { kind: 'inverseRadial', k } })

test.each([
  ['a barrel', cameraWith(Lens.polynomial({ radial: [-0.05] }))],
  ['a pincushion', cameraWith(Lens.polynomial({ radial: [0.1] }))],
  ['two terms', cameraWith(Lens.polynomial({ radial: [-0.15, 0.05] }))],
  ['a fisheye', cameraWith(Lens.polynomial({ start: 'angular', radial: [0.01] }), 2400)],
])('for %s, no other term moves the worst pixel much less', (_, camera) => {
  const k = termOf(camera)
  const least = Math.min(...Array.from({ length: 101 }, (_, i) => shiftWith(camera, k * (0.9 + i / 500))))
  // The fit has nine places on each diagonal, and the worst pixel lies between two of them.
  expect(shiftWith(camera, k)).toBeLessThan(1.15 * least)
})

test('a lens that folds within the image is fitted where it sees', () => {
  const camera = cameraWith(Lens.polynomial({ radial: [-0.3] }))
  expect(shiftWith(camera, termOf(camera))).toBeLessThan(shiftWith(camera, 0) / 2)
})

test('a lens that the format holds keeps its term', () =>
  expect([{ kind: 'inverseRadial', k: 0.07 }, Lens.identity].map((lens) => termOf(cameraWith(lens)))).toEqual([
    0.07, 0,
  ]))
