// What holds of every record in the list, so that a new lens is tested by being listed.
import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/arbitrary/camera.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import { simplify } from '../../src/camera/lens/lookup.js'
import { opticsOf } from '../../src/camera/lens/optics.js'
import lensModels from '../../src/camera/lens/models/index.js'
import { expectNear } from '../support.js'
import { differences } from './examples.js'

test('every file among the models is in the list', () => {
  const files = readdirSync(new URL('../../src/camera/lens/models', import.meta.url))
  expect(['index', ...lensModels.map(({ kind }) => kind)].map((name) => `${name}.ts`).sort()).toEqual(files.sort())
})

/** On the axis, and up to 30° off it, where no ordinary lens folds. */
const points: Vec3.Vec3[] = [
  [0, 0, 2],
  [0.3, -0.2, 1],
  [-2, 1.9, 5],
]
const drawn = fc.sample(Arbitrary.lens(), { seed: 1, numRuns: 400 })

describe.each(lensModels)('the $kind lens', ({ kind }) => {
  const lenses = drawn.filter((lens) => lens.kind === kind)
  const cases = lenses.flatMap((lens) => points.map((point) => ({ lens, point, optics: opticsOf(lens) })))

  test('is among the arbitrary ones', () => expect(lenses.length).toBeGreaterThan(10))

  test('has the derivatives that differences give', () => {
    // Central differences of a step of 1e-5 are good to eight digits.
    for (const { optics, point } of cases)
      expectNear(
        optics.jacobian(point),
        differences((p) => optics.project(p)!, point, [1e-5, 1e-5, 1e-5]),
        1e-8,
      )
  })

  test('unprojects what it projects', () => {
    const unit = (v: Vec3.Vec3) => Vec3.scale(1 / Vec3.length(v))(v)
    for (const { optics, point } of cases)
      expectNear(unit(optics.unproject(optics.project(point)!)!), unit(point), 1e-13)
  })

  test('keeps its pixels when it is simplified', () => {
    for (const { lens, optics, point } of cases)
      expectNear(opticsOf(simplify(lens)).project(point), optics.project(point), 1e-15)
  })
})
