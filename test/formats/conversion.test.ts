import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Vec2 from '../../src/algebra/Vec2.js'
import * as Camera from '../../src/camera/Camera.js'
import { CameraFile } from '../../src/formats/index.js'
import * as Ray from '../../src/shape/Ray.js'
import { some } from '../support.js'
import { samples, takes } from './samples.js'
import { right, targets } from './support.js'

const CELLS = 24
const grid = Array.from({ length: (CELLS + 1) ** 2 }, (_, i) => [
  (i % (CELLS + 1)) / CELLS,
  Math.floor(i / (CELLS + 1)) / CELLS,
])

/** World points all over a camera's image, each with its pixel. */
const sightings = (camera) =>
  grid.flatMap((at) => {
    const pixel = Vec2.multiply(
      at,
      camera.kind === 'rpc' ? Vec2.scale(2)(camera.pixelScale) : Vec2.subtract(camera.size, Vec2.one),
    )
    const points =
      camera.kind === 'rpc'
        ? [1500, 4500].map((height) => some(Camera.localize(camera, height)(pixel)))
        : [1, 1000].map(Ray.at(some(Camera.ray(camera)(pixel))))
    return points.map((point) => ({ point, pixel: some(Camera.project(camera)(point)) }))
  })

const denseShift = (seen, camera): number => {
  const project = Camera.project(camera)
  const shiftOf = ({ point, pixel }) =>
    O.match(
      () => Infinity,
      (found) => Vec2.distance(found, pixel),
    )(project(point))
  return Math.max(...seen.map(shiftOf))
}

const convert = (file, { id, variant }) => {
  const { files, losses } = right(CameraFile.encode(id, { variant })(file))
  const unaided = CameraFile.decode(files)
  const back = right(E.isRight(unaided) ? unaided : CameraFile.decode(files, { size: file.cameras[0].camera.size }))
  return { back, losses, reported: Math.max(0, ...losses.map(({ pixels }) => pixels)) }
}

describe.each(Object.entries(samples))('a %s camera', (_, sample) => {
  const able = targets.filter((target) => takes(target, sample))
  // Many formats give back the very same cameras, which need to be carried onward only once.
  const carried = new Set<string>()

  test.each(able)('goes from $label to every format with its pixels, or with their loss', (source) => {
    const file = convert(sample, source).back
    const seen = file.cameras.map(({ camera }) => sightings(camera))
    const key = JSON.stringify(file.cameras.map(({ camera }) => camera))
    const onward = carried.has(key) ? [source] : able
    carried.add(key)
    for (const target of onward.filter((target) => takes(target, file))) {
      const { back, losses, reported } = convert(file, target)
      const what = `${target.label}: ${JSON.stringify(losses)}`
      expect(back.format).toBe(target.id)
      if (reported === Infinity) {
        const moved = (i: number) => !back.cameras[i] || denseShift(seen[i], back.cameras[i].camera) > 1
        expect([...seen.keys()].some(moved), what).toBe(true)
      } else {
        const dense = Math.max(...seen.map((each, i) => denseShift(each, back.cameras[i].camera)))
        expect(Math.abs(reported - dense), what).toBeLessThanOrEqual(Math.max(1e-6, 0.1 * dense))
      }
      // Each key frame of libQGLViewer's orthographic camera takes its scale from its own depth.
      const isExempt = source.id === 'qglviewer-xml' && sample === samples.orthographic
      if (target === source && !isExempt) expect(reported, what).toBe(0)
    }
  })
})
