import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Vec2 from '../../../src/algebra/Vec2.js'
import * as Camera from '../../../src/camera/Camera.js'
import * as Lens from '../../../src/camera/Lens.js'
import { some } from '../../support.js'
import { cameraIn, write } from '../programs/support.js'
import { pinhole } from '../samples.js'
import { fileOf } from '../support.js'

const size = [160, 120] as const

/** The worst shift of any pixel at all. */
const everyPixelShift = (a, b): number => {
  const [rayOf, project] = [Camera.ray(a), Camera.project(b)]
  let worst = 0
  for (let i = 0; i < size[0] * size[1]; i++) {
    const pixel = [i % size[0], Math.floor(i / size[0])] as const
    const ray = rayOf(pixel)
    if (O.isSome(ray)) worst = Math.max(worst, Vec2.distance(pixel, some(project(ray.value.direction))))
  }
  return worst
}

test.each([
  [50, { radial: [-0.5], tangential: [0.01, 0] }],
  [60, { radial: [-0.45, -0.05, 0.004], tangential: [0.009, 0] }],
  [110, { radial: [-0.2], tangential: [0, 0.005] }],
  [70, { radial: [-0.3, 0.01], rational: [0.1] }],
] as const)('a loss near the fold of a lens is within 10%% of that of the worst pixel (%#)', (focal, terms) => {
  const camera = pinhole({ size, focal: [focal, focal], principalPoint: [76.3, 62.1], lens: Lens.polynomial(terms) })
  expect(Camera.ray(camera)([159, 0])).toEqual(O.none)
  const { files, worst } = write('gaussian-splat', fileOf([camera]))
  expect(Math.abs(worst / everyPixelShift(camera, cameraIn(files)) - 1)).toBeLessThan(0.1)
})

test('of many distinct lenses, all are counted and the worst is measured as if it were alone', () => {
  const cameras = Array.from({ length: 100 }, (_, i) =>
    pinhole({ lens: Lens.polynomial({ radial: i === 37 ? [0.3, -0.45] : [1e-4 * (i + 1)] }) }),
  )
  const { losses, worst } = write('gaussian-splat', fileOf(cameras))
  expect(losses).toContain('of 100 cameras, worst in camera 37')
  expect(worst).toBe(write('gaussian-splat', fileOf([cameras[37]])).worst)
})
