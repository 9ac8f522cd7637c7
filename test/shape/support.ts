import * as O from 'fp-ts/lib/Option.js'
import { expect } from 'vitest'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import type { Triangle } from '../../src/shape/Triangle.js'
import { some } from '../support.js'

export const unit = (x: number, y: number, z: number) => some(Vec3.normalize([x, y, z]))

export const expectNone = (option) => expect(option).toEqual(O.none)

/** Takes (x, y, z) to (z + 10, x + 20, y + 30), exactly. */
export const pose = { rotation: some(Quat.normalize([1, 1, 1, 1])), translation: [10, 20, 30] as const }

/** Doubles, and then does as `pose`. */
export const doubling = { ...pose, scale: 2 }

/** Takes (x, y, z) to (x + y + 1, 2y + 2, 3 − z): a shear, a stretch and a mirror. */
export const shear = Mat4.fromMat3([1, 0, 0, 1, 2, 0, 0, 0, -1], [1, 2, 3])

/** A function that runs one random step after another. */
export const drawing = (seed: number) => {
  let generator = Random.fromSeed(seed)
  return <A>(step: Random.Random<A>): A => {
    const [value, next] = step(generator)
    generator = next
    return value
  }
}

/** Two triangles for each cell of a grid of points. */
export const sheet = (rows: number, columns: number, pointAt: (i: number, j: number) => Vec3.Vec3): Triangle[] =>
  Array.from({ length: rows * columns }, (_, cell) => {
    const [i, j] = [Math.floor(cell / columns), cell % columns]
    const [a, b, c, d] = [pointAt(i, j), pointAt(i + 1, j), pointAt(i + 1, j + 1), pointAt(i, j + 1)]
    return [
      { a, b, c },
      { a, b: c, c: d },
    ]
  }).flat()

/** A closed surface about the origin, facing out, whose corners are from 1 to 1 + `roughness` away. */
export const potato = (seed: number, bands: number, roughness: number): Triangle[] =>
  sheet(bands, bands, (i, j) => {
    const isPole = i === 0 || i === bands
    const [down, around] = [(Math.PI * i) / bands, isPole ? 0 : (2 * Math.PI * (j % bands)) / bands]
    const radius = 1 + roughness * Random.fraction({ seed, offset: i * bands + (isPole ? 0 : j % bands) })[0]
    return Vec3.scale(radius)([Math.sin(down) * Math.cos(around), Math.sin(down) * Math.sin(around), Math.cos(down)])
  })
