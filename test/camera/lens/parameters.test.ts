import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../../laws/arbitrary/camera.js'
import { jacobianLaws } from '../../../laws/jacobian.js'
import * as Lens from '../../../src/camera/Lens.js'
import { linearizerOf, seesAll } from '../../../src/camera/lens/linearize.js'
import lensModels from '../../../src/camera/lens/models/index.js'
import { expectNear, some } from '../../support.js'

test('the parameters are in the stored order, however the lens was written', () => {
  const lens = { tangential: [8, 9], radial: [2, 3, 4, 5, 6, 7], xi: 1, kind: 'mei' }
  expect(Lens.toParameters(lens)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9])
  expect(Lens.toParameters(Lens.polynomial({ start: 'angular', tilt: [0, 1] }))).toEqual([...Array(16).fill(0), 1])
})

test('a short list leaves the rest of a lens, and a long one adds nothing', () => {
  const lens = { kind: 'unified', alpha: 0.5, beta: 1 }
  expect(Lens.withParameters(Float64Array.of(0.25))(lens)).toEqual({ ...lens, alpha: 0.25 })
  expect(Lens.withParameters([1, 2, 3])(lens)).toEqual({ ...lens, alpha: 1, beta: 2 })
})

test('a lens has the parameters that it was given, and its own make it again', () =>
  fc.assert(
    fc.property(Arbitrary.lens(), (lens) => {
      const counted = Lens.toParameters(lens).map((_, i) => i)
      const other = Lens.withParameters(counted)(lens)
      expect([Lens.toParameters(other), Lens.withParameters(Lens.toParameters(lens))(other)]).toEqual([counted, lens])
    }),
  ))

const drawn = fc.sample(Arbitrary.lens(), { seed: 1, numRuns: 150 })

describe.each(lensModels)('the derivatives of the $kind lens by its parameters', ({ kind }) => {
  const lenses = drawn.filter((lens) => lens.kind === kind).slice(0, kind === 'polynomial' ? 6 : 2)

  test('are those that differences give', () => {
    expect(lenses.length).toBeGreaterThan(1)
    // The direction is among the inputs, so that the law covers a lens with no parameters too.
    for (const lens of lenses) {
      const moved = (input) => Lens.withParameters(input.slice(3))(lens)
      const project = (input) => O.toUndefined(Lens.project(moved(input))(input.slice(0, 3))) ?? [NaN, NaN]
      const jacobian = (input) => {
        const io = new Float64Array(8)
        io.set(input.slice(0, 3))
        linearizerOf(moved(input)).evaluate(io, 1)
        const rows = some(Lens.jacobianByParameters(moved(input))(input.slice(0, 3)))
        return rows.map((row, i) => [io[2 + i], io[4 + i], io[6 + i], ...row])
      }
      const aside = fc.integer({ min: -4, max: 4 })
      const inputs = fc.tuple(aside, aside).map(([x, y]) => [x / 10, y / 10, 1, ...Lens.toParameters(lens)])
      for (const law of Object.values(jacobianLaws(project, jacobian, inputs))) fc.assert(law, { numRuns: 3 })
    }
  })
})

describe('beyond a fold', () => {
  // It folds at a radius of 1, and turns outward again at 2.
  const lens = Lens.polynomial({ radial: [-5 / 12, 1 / 20] })
  const [within, beyond] = [
    [0.5, 0, 1],
    [3, 0, 1],
  ]

  test('there are no derivatives', () =>
    expect([within, beyond, [0, 0, -1]].map(Lens.jacobianByParameters(lens)).map(O.isSome)).toEqual([
      true,
      false,
      false,
    ]))

  test('the bare formula goes on, and the check of the field tells', () => {
    const io = Float64Array.from(beyond)
    expect(linearizerOf(lens).evaluate(io, 0)).toBe(true)
    expectNear(io[0], 3 * (1 - (9 * 5) / 12 + 81 / 20), 1e-14)
    expect([seesAll(lens, [within]), seesAll(lens, [within, beyond])]).toEqual([true, false])
  })
})

test('a bridge has pixels, but no derivatives by the parameters', () => {
  const lens = Lens.polynomial({ radial: [-4 / 1.001], rational: [-4] })
  const found = (x) => [Lens.project(lens), Lens.jacobianByParameters(lens)].map((f) => O.isSome(f([x, 0, 1])))
  expect([0.3, 0.5001, 0.7].map(found)).toEqual([
    [true, true],
    [true, false],
    [true, true],
  ])
})

test('a dual lens with no flat share sees past 90°, where any share would blind it', () => {
  const lens = { kind: 'dual', transition: 0, radial: [0, 0, 0, 0, 0, 0] }
  expectNear(some(Lens.project(lens)([1, 0, -1])), [0.75 * Math.PI, 0])
  expect(Lens.jacobianByParameters(lens)([1, 0, -1])).toEqual(O.none)
})
