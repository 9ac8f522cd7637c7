import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as S from 'fp-ts/lib/State.js'
import { describe, expect, test } from 'vitest'
import { scalar } from '../../laws/arbitrary/algebra.js'
import { randomGenerator } from '../../laws/arbitrary/shape.js'
import { eqLaws } from '../../laws/index.js'
import * as Quat from '../../src/algebra/Quat.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import * as Random from '../../src/random/Random.js'
import { threefry } from '../../src/random/threefry.js'
import { EPSILON, expectNear, some, testLaws } from '../support.js'

const start = Random.fromSeed(1)
const COUNT = 6000

const sample = <A>(step: Random.Random<A>, count = COUNT): readonly A[] =>
  pipe(S.sequenceArray(new Array(count).fill(step)), S.evaluate(start))

/** Each outcome's share is within 4 standard deviations of its probability, and there are no others. */
const expectShares = (outcomes: readonly unknown[], probabilities: Record<string, number>) => {
  expect([...new Set(outcomes.map(String))].sort()).toEqual(Object.keys(probabilities).sort())
  for (const [outcome, p] of Object.entries(probabilities)) {
    const share = outcomes.filter((x) => String(x) === outcome).length / outcomes.length
    expectNear(share, p, 4 * Math.sqrt((p * (1 - p)) / outcomes.length))
  }
}

const evenly = (...outcomes) => Object.fromEntries(outcomes.map((outcome) => [outcome, 1 / outcomes.length]))

/** Kolmogorov's test, at a level of one in a thousand. */
const expectUniform = (values: readonly number[]) => {
  const gaps = values.toSorted((a, b) => a - b).map((x, i) => Math.abs(x - (i + 0.5) / values.length))
  expect(Math.max(...gaps)).toBeLessThan(1.95 / Math.sqrt(values.length))
}

test('the cipher gives the known answers of Random123', () => {
  expect(threefry([0, 0], [0, 0])).toEqual([0x6b200159, 0x99ba4efe])
  expect(threefry([0xffffffff, 0xffffffff], [0xffffffff, 0xffffffff])).toEqual([0x1cb996fc, 0xbb002be7])
  expect(threefry([0x13198a2e, 0x03707344], [0x243f6a88, 0x85a308d3])).toEqual([0xc4923a9c, 0x483df7a0])
})

test('a seed keeps its sequence from one release to the next', () => {
  const bits = (0x6b200159 >>> 11) * 2 ** 32 + 0x99ba4efe
  expect(Random.fraction(Random.fromSeed(0))).toEqual([bits / 2 ** 53, { seed: 0, offset: 1 }])
  expect(Random.seed(Random.fromSeed(-0))[0]).toBe(bits + 1)
})

test('a text seed is its cyrb53 hash', () => {
  expect(['a', 'b', 'revenge'].map((text) => Random.hashString(text))).toEqual([
    7929297801672961, 8684336938537663, 4051478007546757,
  ])
  expect(Random.hashString('revenue', 1)).toBe(8697026808958300)
  expect(Random.fromSeed('a')).toEqual({ seed: 7929297801672961, offset: 0 })
})

test('any place of a sequence is reached at once, and a new seed keeps the place', () => {
  expect(Random.fraction(Random.withOffset(7)(start))[0]).toBe(sample(Random.fraction, 8)[7])
  expect(Random.withSeed('a')({ seed: 1, offset: 7 })).toEqual({ seed: 7929297801672961, offset: 7 })
  expect(Random.Show.show({ seed: 1, offset: 7 })).toBe('{ seed: 1, offset: 7 }')
})

test('neighbouring seeds and distant offsets are unrelated', () => {
  const places = Array.from({ length: COUNT }, (_, i) => i)
  expectUniform(places.map((i) => Random.fraction(Random.fromSeed(1 + i * EPSILON))[0]))
  expectUniform(places.map((i) => Random.fraction({ seed: 1, offset: i * 2 ** 32 })[0]))
})

testLaws('generators', eqLaws(Random.Eq, randomGenerator()))

test.each([
  [1, [Random.seed, Random.between(1, 2), Random.chance(0.5), Random.integer(0, 2 ** 52), Random.unitVec2]],
  [1, [Random.element([]), Random.element([1, 2]), Random.weighted([])]],
  [2, [Random.vec2, Random.unitVec3]],
  [3, [Random.vec3, Random.unitQuat, Random.shuffle([1, 2, 3]), Random.string(3)]],
  [4, [Random.vec4]],
])('these steps make %d draws', (draws, steps) =>
  fc.assert(fc.property(randomGenerator(), (g) => steps.every((step) => step(g)[1].offset === g.offset + draws))),
)

describe('numbers', () => {
  test('between is uniform and never gives its upper end', () => {
    expectUniform(sample(Random.between(-3, 5)).map((x) => (x + 3) / 8))
    expectUniform(sample(Random.between(-1.5e308, 1.5e308)).map((x) => (x / 1.5e308 + 1) / 2))
    expectShares(sample(Random.between(1, 1 + EPSILON), 50), { 1: 1 })
  })

  test('chance', () => {
    expectShares(sample(Random.chance(0.1)), { true: 0.1, false: 0.9 })
    expect([0, 1].map((p) => new Set(sample(Random.chance(p), 100)))).toEqual([new Set([false]), new Set([true])])
  })

  test('integers include both ends, given in any order', () => {
    expectShares(sample(Random.integer(1, 6)), evenly(1, 2, 3, 4, 5, 6))
    expectShares(sample(Random.integer(1.5, -1)), evenly(-1, 0, 1))
    const bound = scalar({ reach: 1e30 })
    fc.assert(
      fc.property(bound, bound, randomGenerator(), (a, b, g) => Number.isSafeInteger(Random.integer(a, b)(g)[0])),
    )
  })

  // A plain remainder would put half of the first range's draws in its lowest third.
  test.each([
    [0, 3 * 2 ** 51],
    [-3 * 2 ** 51, 3 * 2 ** 51],
  ])('integers from %d to %d have no bias', (low, high) => {
    const values = sample(Random.integer(low, high))
    expectUniform(values.map((x) => (x - low) / (high - low)))
    expectShares(
      values.map((x) => Math.abs(x % 2)),
      evenly(0, 1),
    )
  })
})

describe('choices', () => {
  test('element', () => {
    expectShares(sample(Random.element(['a', undefined, 'c'])).map(some), evenly('a', 'undefined', 'c'))
    expect(Random.element([])(start)[0]).toEqual(O.none)
  })

  test('weighted', () => {
    const weights = Object.entries({ never: 0, one: 0.5e308, negative: -1, three: 1.5e308, unknown: NaN })
    const choices = weights.map(([value, weight]) => ({ value, weight }))
    expectShares(sample(Random.weighted(choices)).map(some), { one: 0.25, three: 0.75 })
    expect(Random.weighted(choices.slice(0, 1))(start)[0]).toEqual(O.none)
  })

  test('shuffle gives every order, and leaves its input', () => {
    const orders = sample(Random.shuffle(Object.freeze(['a', 'b', 'c']))).map((order) => order.join(''))
    expectShares(orders, evenly('abc', 'acb', 'bac', 'bca', 'cab', 'cba'))
  })

  test('string', () => {
    const text = some(Random.string(2000)(start)[0])
    expect([text.length, new Set(text).size, /^[a-zA-Z0-9]*$/.test(text)]).toEqual([2000, 62, true])
    expectShares(sample(Random.string(2, 'a🎲')).map(some), evenly('aa', 'a🎲', '🎲a', '🎲🎲'))
    expect(Random.string(0)(start)).toEqual([O.some(''), start])
    for (const step of [Random.string(1, []), Random.string(-1), Random.string(0.5), Random.string(1e30)])
      expect(step(start)).toEqual([O.none, start])
  })
})

describe('geometry', () => {
  test('vectors are successive fractions', () => {
    const fractions = sample(Random.fraction, 4)
    expect([Random.vec2, Random.vec3, Random.vec4].map((step) => step(start)[0])).toEqual(
      [2, 3, 4].map((n) => fractions.slice(0, n)),
    )
  })

  test.each([Random.unitVec2, Random.unitVec3, Random.unitQuat])('lengths are 1', (step) => {
    for (const v of sample(step, 200)) expectNear(Math.hypot(...v), 1, 2 * EPSILON)
  })

  const expectAllDirections = (directions: readonly Vec3.Vec3[]) => {
    for (const axis of [Vec3.unitX, Vec3.unitY, Vec3.unitZ, [2 / 7, 3 / 7, 6 / 7]])
      expectUniform(directions.map((v) => (1 + Vec3.dot(v, axis)) / 2))
  }

  test('directions are uniform', () => {
    expectUniform(sample(Random.unitVec2).map(([x, y]) => 0.5 + Math.atan2(y, x) / (2 * Math.PI)))
    expectAllDirections(sample(Random.unitVec3))
  })

  test('rotations are uniform, in their angle and in where they take an axis', () => {
    const rotations = sample(Random.unitQuat)
    expectUniform(rotations.map(Quat.angle).map((angle) => (angle - Math.sin(angle)) / Math.PI))
    expectAllDirections(rotations.map((q) => Quat.rotate(q)(Vec3.unitX)))
  })
})
