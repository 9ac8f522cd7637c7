import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { Arbitrary, assertLaws, chainLaws, checkLaws, eqLaws, monoidLaws } from '../../laws/index.js'
import { kinds } from '../../src/chain/steps/index.js'
import { Chain, Rigid } from '../../src/index.js'
import { testLaws } from '../support.js'
import { drive, join } from './support.js'

test('arbitrary chains hold every kind of built-in step, both ways, and start from every end', () => {
  const chains = fc.sample(Arbitrary.chain(), 400)
  const seen = new Set(chains.flatMap(({ steps }) => steps.map(({ kind, isInverse }) => `${kind} ${!!isInverse}`)))
  const wanted = Object.entries(kinds).flatMap(([kind, { fields }]) =>
    fields ? [`${kind} false`, ...('isInverse' in fields ? [`${kind} true`] : [])] : [],
  )
  expect([...seen].sort()).toEqual(wanted.sort())
  expect(new Set(chains.map((chain) => Chain.spaces(chain)[0]))).toEqual(new Set(['point', 'place', 'pixel']))
})

test('arbitrary chains keep chainLaws', () =>
  fc.assert(
    fc.property(Arbitrary.chainAndPoint(), ({ chain, point, time }) =>
      assertLaws(chainLaws(chain, [point], { times: fc.constant(time) }), { numRuns: 1 }),
    ),
    { endOnFailure: true },
  ))

const { compose, id } = Chain.Category
testLaws('Category', monoidLaws({ concat: compose, empty: id() }, Arbitrary.chain(), Chain.Eq.equals))
testLaws('Eq', eqLaws(Chain.Eq, Arbitrary.chain()))

describe('a step of your own', () => {
  const bend = {
    name: 'bend',
    apply: ([x, y, z]) => O.some([x, y + x * x, z]),
    inverse: ([x, y, z]) => O.some([x, y - x * x, z]),
    jacobian: ([x]) =>
      O.some([
        [1, 0, 0],
        [2 * x, 1, 0],
        [0, 0, 1],
      ]),
  }
  const points = Arbitrary.vec3({ reach: 10 })
  const broken = (step, options) =>
    checkLaws(
      chainLaws(
        join(Chain.move(Rigid.fromTranslation([1, 2, 3])), Chain.custom(step), Chain.along(drive)),
        points,
        options,
      ),
    )
  const report = (step) => broken(step).map((failure) => JSON.stringify(failure))

  test('keeps the laws if it is right', () => {
    expect(broken(bend)).toEqual([])
    expect(broken({ name: 'bend', apply: bend.apply })).toEqual([])
  })

  test.each([
    ['has the wrong sign', ([x, y, z]) => O.some([x, y + x * x, z])],
    ['is a little off', ([x, y, z]) => O.some([x, y - x * x + 1e-8, z])],
    ['has no answer', () => O.none],
  ])('is caught if its inverse %s', (_, inverse) =>
    expect(report({ ...bend, inverse })).toEqual([
      expect.stringMatching(/the inverse leads back.*step +2 \(apply bend\)/),
    ]),
  )

  test.each([
    [
      'is transposed',
      ([x]) =>
        O.some([
          [1, 2 * x, 0],
          [0, 1, 0],
          [0, 0, 1],
        ]),
    ],
    [
      'is a little off',
      ([x]) =>
        O.some([
          [1, 0, 0],
          [2.001 * x, 1, 0],
          [0, 0, 1],
        ]),
    ],
    ['has the wrong shape', () => O.some([[1, 0, 0]])],
  ])('is caught if its derivative %s', (_, jacobian) =>
    expect(report({ ...bend, jacobian })).toEqual([
      expect.stringMatching(/the Jacobian holds.*step +2 \(apply bend\)/),
    ]),
  )

  test('is caught if it is not pure', () => {
    let calls = 0
    expect(report({ name: 'drift', apply: ([x, y, z]) => O.some([x + calls++, y, z]) })[0]).toMatch('the trace ends')
  })

  test('does not pass with points that have no answer, or with ends that differ', () => {
    expect(broken({ name: 'never', apply: () => O.none })).not.toEqual([])
    expect(JSON.stringify(checkLaws(chainLaws(join(Chain.toEcef, Chain.toEcef), points)))).toMatch('takes a place')
  })
})
