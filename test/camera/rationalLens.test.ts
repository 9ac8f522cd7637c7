import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import * as Fast from '../../src/fast/index.js'
import { Camera, Lens, Pinhole, Vec2, Vec3 } from '../../src/index.js'
import { expectNear, some } from '../support.js'

/** A smooth lens, with a zero and a pole `gap` apart at the squared radius 0.25. */
const spiked = (gap: number) => {
  const times = ([a, b], root: number) => [a - 1 / root, b - a / root, -b / root]
  return Lens.polynomial({
    radial: times([0.5, 0.05], 0.25 * (1 + gap)),
    rational: times([0.8, 0.1], 0.25),
    tangential: [3e-4, -2e-4],
  })
}
const smooth = Lens.polynomial({ radial: [0.5, 0.05], rational: [0.8, 0.1], tangential: [3e-4, -2e-4] })
const cameraOf = (lens) => Pinhole.make({ size: [1920, 1080], focal: 1100, lens })

describe.each([1e-9, 1e-5, -1e-5, 1e-3, -1e-3])('a zero %d from a pole', (gap) => {
  const camera = cameraOf(spiked(gap))
  const pixels = Array.from({ length: 3800 }, (_, i) => [960 + i / 4, 600])

  test('leaves every pixel a ray, near that of the smooth lens, which projects back', () => {
    const [ray, project, smoothProject] = [Camera.ray(camera), Camera.project(camera), Camera.project(cameraOf(smooth))]
    for (const pixel of pixels) {
      const { direction } = some(ray(pixel))
      expectNear(some(project(direction)), pixel, 1e-8)
      // The spike's own flanks are as high as the square root of the gap.
      expectNear(some(smoothProject(direction)), pixel, 600 * Math.sqrt(Math.abs(gap)))
    }
  })

  test('is the same on the kernel', () => {
    const points = Float64Array.from(pixels.flatMap((pixel) => some(Camera.localize(camera, 2)(pixel))))
    const [found, back] = [new Float64Array(2 * pixels.length), new Float64Array(points.length)]
    Fast.project(camera, points, found)
    Fast.localize(camera, Float64Array.from(pixels.flatMap((pixel) => [...pixel, 2])), back)
    expectNear([[...found], [...back]], [pixels.flat(), [...points]], 1e-6)
  })
})

test('a pole that nothing cancels still ends the field', () =>
  expect(Lens.project(Lens.polynomial({ rational: [-4] }))([0.7, 0, 1])).toEqual(O.none))

test('for every lens, an answer of unproject projects back to its point, or there is none', () => {
  const lenses = fc.oneof(Arbitrary.lens(), fc.double({ min: -0.01, max: 0.01, noNaN: true }).map(spiked))
  const anywhere = fc
    .tuple(fc.integer({ min: -400, max: 400 }), fc.integer({ min: -400, max: 400 }))
    .map(Vec2.scale(0.01))
  fc.assert(
    fc.property(lenses, anywhere, (lens, point) => {
      const direction = Lens.unproject(lens)(point)
      if (O.isSome(direction)) expectNear(some(Lens.project(lens)(Vec3.scale(3)(direction.value))), point, 1e-7)
    }),
    { numRuns: 3000 },
  )
})
