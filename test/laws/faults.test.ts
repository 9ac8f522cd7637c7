// Plain code, none of it alidade's, must keep the laws on every seed, and each fault planted in it must be found.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import { agreementLaws, Arbitrary, checkLaws, jacobianLaws } from '../../laws/index.js'
import { Ray } from '../../src/index.js'

const SEEDS = Number(process.env.SEEDS ?? 4)
const timesBroken = (laws) =>
  Array.from({ length: SEEDS }, (_, seed) => checkLaws(laws, { seed, endOnFailure: true })).filter(
    ({ length }) => length > 0,
  ).length

const minus = (a, b) => a.map((x, i) => x - b[i])
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]

const hitBox = (fault) => (origin, direction, min, max) => {
  let [entry, exit] = [-Infinity, Infinity]
  for (const i of fault === 'forgets z' ? [0, 1] : [0, 1, 2]) {
    if (direction[i] === 0 && fault !== 'divides 0 by 0') {
      if ((origin[i] < min[i] || origin[i] > max[i]) && fault !== 'skips a parallel slab') return undefined
      continue
    }
    const ends = [(min[i] - origin[i]) / direction[i], (max[i] - origin[i]) / direction[i]]
    ;[entry, exit] = [Math.max(entry, Math.min(...ends)), Math.min(exit, Math.max(...ends))]
  }
  if (!(entry <= exit) || (exit < 0 && fault !== 'hits behind')) return undefined
  return entry >= 0 || fault === 'enters from inside' ? entry : exit
}

const hitSphere = (fault) => (origin, direction, centre, radius) => {
  const offset = minus(centre, origin)
  const middle = dot(offset, direction)
  const square = middle * middle - dot(offset, offset) + (fault === 'forgets a square' ? radius : radius * radius)
  if (square < 0 || (fault === 'misses a centre behind' && middle < 0)) return null
  const roots = [middle - Math.sqrt(square), middle + Math.sqrt(square)]
  return (fault === 'has only the near root' ? roots.slice(0, 1) : roots).find((t) => t >= 0)
}

const hitTriangle = (fault) => (origin, direction, a, b, c) => {
  const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(origin, a)]
  const [p, q] = [cross(direction, ac), cross(offset, ab)]
  const determinant = dot(ab, p)
  if (determinant === 0 || (fault === 'culls the back' && determinant < 0)) return undefined
  const [u, v, t] = [dot(offset, p), dot(direction, q), dot(ac, q)].map((x) => x / determinant)
  const isInside = u >= 0 && v >= 0 && (fault === 'takes the parallelogram' ? u <= 1 && v <= 1 : u + v <= 1)
  return isInside && (t >= 0 || fault === 'hits behind') ? t : undefined
}

describe.each([
  [
    'hitBox',
    hitBox,
    Arbitrary.rayAtBox,
    ['divides 0 by 0', 'forgets z', 'skips a parallel slab', 'hits behind', 'enters from inside'],
  ],
  [
    'hitSphere',
    hitSphere,
    Arbitrary.rayAtSphere,
    ['forgets a square', 'misses a centre behind', 'has only the near root'],
  ],
  ['hitTriangle', hitTriangle, Arbitrary.rayAtTriangle, ['culls the back', 'takes the parallelogram', 'hits behind']],
])('%s', (name, make, aimed, faults) => {
  test('passes when it is right, in float32 too', () => {
    const single = (...inputs) => {
      const hit = make()(...inputs.map((input) => (Array.isArray(input) ? input.map(Math.fround) : input)))
      return hit && Math.fround(hit)
    }
    expect(
      [agreementLaws({ [name]: make() }), agreementLaws({ [name]: single }, { precision: 'float32' })].map(timesBroken),
    ).toEqual([0, 0])
  })

  test.each(faults)('fails when it %s', (fault) =>
    expect(timesBroken(agreementLaws({ [name]: make(fault) }))).toBeGreaterThanOrEqual(0.95 * SEEDS),
  )

  test('has rays that hit, and rays that miss', () => {
    const hits = fc.sample(aimed(), 1000).filter(([ray, shape]) => O.isSome(Ray[name](ray)(shape))).length
    expect([hits > 400, hits < 900]).toEqual([true, true])
  })
})

describe('jacobianLaws', () => {
  const points = fc.tuple(
    Arbitrary.scalar({ reach: 10 }),
    Arbitrary.scalar({ reach: 10 }),
    Arbitrary.factor({ zoom: 100 }),
  )
  const lens = ([x, y, z]) => [500 * (x / z) * (1 + (0.1 * (x * x + y * y)) / (z * z)) + 320, Math.sin(40 * y)]
  const slopes =
    (three = 3) =>
    ([x, y, z]) => [
      [
        500 / z + (50 * (three * x * x + y * y)) / z ** 3,
        (100 * x * y) / z ** 3,
        (-500 * x) / z ** 2 - (150 * x * (x * x + y * y)) / z ** 4,
      ],
      [0, 40 * Math.cos(40 * y), 0],
    ]
  const changed = (change) => (input) => slopes()(input).map((row, i) => row.map((slope, j) => change(slope, i, j)))

  test('passes right derivatives, near a pole, of a quick wave and far from the origin', () => {
    const range = (point) => [Math.hypot(...point) - 6.4e6]
    const far = points.map(([x, y, z]) => [x + 4e6, y, z + 5e6])
    const sets = [
      jacobianLaws(lens, slopes(), points),
      jacobianLaws(range, (point) => [point.map((x) => x / Math.hypot(...point))], far),
    ]
    expect(sets.map(timesBroken)).toEqual([0, 0])
  })

  test.each([
    ['a term of the product rule left out', slopes(1)],
    ['a sign', changed((slope, _, j) => (j === 2 ? -slope : slope))],
    ['an error in the sixth digit', changed((slope, i) => slope * (1 + 1e-6 * i))],
    ['a NaN', changed((slope, i, j) => (i * j === 2 ? NaN : slope))],
    ['an infinity', changed((slope, i, j) => (i * j === 2 ? Infinity : slope))],
    ['a missing row', (input) => slopes()(input).slice(1)],
  ])('finds %s', (_, jacobian) => expect(timesBroken(jacobianLaws(lens, jacobian, points))).toBe(SEEDS))
})
