// The batch functions of a camera beside its pure ones.
import * as O from 'fp-ts/lib/Option.js'
import { expect } from 'vitest'
import * as Camera from '../../../src/camera/Camera.js'
import * as Fast from '../../../src/fast/index.js'

export type Item = readonly number[]

export const pure = {
  project: (camera, point): Item | undefined => O.toUndefined(Camera.project(camera)(point)),
  localize: (camera, [x, y, height]): Item | undefined => O.toUndefined(Camera.localize(camera, height)([x, y])),
  rays: (camera, pixel): Item | undefined => {
    const ray = O.toUndefined(Camera.ray(camera)(pixel))
    return ray && [...ray.origin, ...ray.direction]
  },
}

const WIDTHS = { project: 2, localize: 3, rays: 6 }

export const inBulk = (name: keyof typeof pure, camera: Camera.Camera, items: readonly Item[]): Item[] => {
  const width = WIDTHS[name]
  const out = new Float64Array(width * items.length)
  Fast[name](camera, Float64Array.from(items.flat()), out)
  return items.map((_, i) => [...out.subarray(width * i, width * (i + 1))])
}

/** Near a fold the answers are ill-conditioned, so only these agree. */
const nineDigits: (expected: Item, k: number) => number = (expected) => 1e-9 * (1 + Math.hypot(...expected))

/** NaN exactly where the pure function gives none, and elsewhere within the bound. */
export const expectSameField = (
  name: keyof typeof pure,
  camera: Camera.Camera,
  items: readonly Item[],
  bound = nineDigits,
): void => {
  const wrong = inBulk(name, camera, items).flatMap((found, i) => {
    const expected = pure[name](camera, items[i] as never)
    const agrees = (x: number, k: number): boolean =>
      expected ? Math.abs(x - expected[k]!) <= bound(expected, k) : Number.isNaN(x)
    return found.every(agrees) ? [] : [{ item: items[i], found, expected }]
  })
  expect(wrong).toEqual([])
}

const steps = [-40, -3.3, -2.1, -1.3, -0.9, -0.4, 0, 0.3, 0.7, 1.1, 1.7, 2.6, 7]
export const grid = steps.flatMap((x) => steps.map((y) => [x, y]))
