import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Mat4, Rigid } from '../../src/index.js'
import { nothing, roundings, sizes } from './bounds.js'
import { kernelLaw, onBothEngines } from './kernelLaw.js'

kernelLaw('multiplyMatrices', {
  settings: nothing,
  items: () => fc.tuple(Arbitrary.mat4(), Arbitrary.mat4()),
  width: 16,
  fast: (_, [a, b], out) => Fast.multiplyMatrices(a!, b!, out),
  pure: (_, a, b) => Mat4.multiply(a, b),
  bound: ({ items: [a, b], epsilon }) => roundings(3, epsilon, Mat4.multiply(sizes(a as never), sizes(b as never))),
  runs: 8,
})

for (const [name, order] of [
  ['one matrix times many', (one, each) => [one, each]],
  ['many matrices times one', (one, each) => [each, one]],
])
  kernelLaw(name, {
    settings: Arbitrary.mat4(),
    items: () => fc.tuple(Arbitrary.mat4()),
    width: 16,
    fast: (one, [each], out) => Fast.multiplyMatrices(...order(one, each), out),
    pure: (one, each) => Mat4.multiply(...order(one, each)),
    bound: ({ settings, items: [each], epsilon }) =>
      roundings(3, epsilon, Mat4.multiply(...order(sizes(settings), sizes(each)))),
    runs: 8,
  })

kernelLaw('composeMatrices', {
  settings: nothing,
  items: () => Arbitrary.mat4Parts().map(({ translation, rotation, scale }) => [translation, rotation, scale]),
  width: 16,
  fast: (_, [translations, rotations, scales], out) => Fast.composeMatrices(translations!, rotations!, scales!, out),
  pure: (_, translation, rotation, scale) => Mat4.compose({ translation, rotation, scale }),
  bound: ({ items, expected, epsilon }) => expected.map((_, k) => 8 * epsilon * Math.abs(items[2]![k >> 2] ?? 0)),
  runs: 8,
})

const condition = 1000
const singular = fc.constantFrom(Mat4.zero, Mat4.fromScale([1, 0, 1]), Mat4.fromBasis([1, 2, 3], [4, 5, 6], [7, 8, 9]))

kernelLaw('invertMatrices', {
  settings: nothing,
  items: () =>
    fc.tuple(
      fc.oneof(
        Arbitrary.invertibleMat4({ condition }),
        Arbitrary.invertibleMat4({ condition, zoom: 1e30 }),
        Arbitrary.rigid({ reach: 10 }).map(Rigid.toMat4),
        singular,
      ),
    ),
  width: 16,
  fast: (_, [matrices], out) => Fast.invertMatrices(matrices!, out),
  pure: (_, m) => O.toUndefined(Mat4.invert(m)),
  bound: ({ expected, epsilon }) => (256 * Number.EPSILON * condition + epsilon) * Math.max(...sizes(expected)),
  runs: 12,
})

onBothEngines(() => {
  test('the inverse of an affine matrix keeps its last row exactly, so that it can be decomposed', () =>
    fc.assert(
      fc.property(Arbitrary.mat4Parts(), (parts) => {
        const m = Float64Array.from(Mat4.compose(parts))
        Fast.invertMatrices(m, m)
        return m[3] === 0 && m[7] === 0 && m[11] === 0 && m[15] === 1
      }),
    ))

  test('a matrix whose determinant is beyond float64 still has its inverse', () => {
    const m = Fast.packArray(
      Fast.Packing.mat4,
      [2 ** 400, 2 ** -400].map((k) => Mat4.scale(k)(Mat4.identity)),
    )
    Fast.invertMatrices(m, m)
    expect([m[0], m[15], m[16], m[31]]).toEqual([2 ** -400, 2 ** -400, 2 ** 400, 2 ** 400])
  })

  test('a product may replace its second factor', () => {
    const arena = Fast.arena(1024)
    const [a, b] = [Mat4.fromTranslation([1, 2, 3]), Mat4.fromBasis([0, 2, 0], [-2, 0, 0], [0, 0, 2])]
    const [first, second] = [a, b].map((m) => Fast.packArray(Fast.Packing.mat4, [m, m, m, m], arena.float64(64)))
    Fast.multiplyMatrices(first!, second!, second!)
    expect([...second!.subarray(48)]).toEqual(Mat4.multiply(a, b))
  })
})
