import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Fast from '../../src/fast/index.js'
import { Quat } from '../../src/index.js'
import { nothing, roundings } from './bounds.js'
import { EPSILON, kernelLaw, onBothEngines } from './kernelLaw.js'

kernelLaw('multiplyQuats', {
  settings: nothing,
  items: () => fc.tuple(Arbitrary.quat(), Arbitrary.quat()),
  width: 4,
  fast: (_, [a, b], out) => Fast.multiplyQuats(a!, b!, out),
  pure: (_, a, b) => Quat.multiply(a, b),
  bound: ({ expected, epsilon }) => roundings(2, epsilon, [Math.hypot(...expected)])[0]!,
})

kernelLaw('normalizeQuats', {
  settings: nothing,
  items: () =>
    fc.tuple(
      fc.oneof(
        ...[1, 1e-25, 1e30, 1e-200, 1e200].map((reach) => Arbitrary.quat({ reach })),
        fc.constantFrom(Quat.zero, [1, Infinity, 0, 0]),
      ),
    ),
  width: 4,
  fast: (_, [quats], out) => Fast.normalizeQuats(quats!, out),
  pure: (_, q) => O.toUndefined(Quat.normalize(q)),
  bound: ({ epsilon }) => 3 * epsilon,
})

const fractions = fc.oneof(Arbitrary.fraction(), Arbitrary.scalar({ reach: 10 }))
const slerpBound = (t: number, epsilon: number): number => 8 * epsilon * (Math.abs(t) + Math.abs(1 - t))

kernelLaw('slerpQuats by one t', {
  settings: fractions,
  items: Arbitrary.unitQuatPair,
  width: 4,
  fast: (t, [a, b], out) => Fast.slerpQuats(a!, b!, t, out),
  pure: (t, a, b) => Quat.slerp(a, b, t),
  bound: ({ settings, epsilon }) => slerpBound(settings, epsilon),
})

kernelLaw('slerpQuats by a t for each', {
  settings: nothing,
  items: () => fc.tuple(Arbitrary.unitQuatPair(), fractions).map(([pair, t]) => [...pair, [t]]),
  width: 4,
  fast: (_, [a, b, t], out) => Fast.slerpQuats(a!, b!, t!, out),
  pure: (_, a, b, t) => Quat.slerp(a, b, t[0]),
  bound: ({ items, epsilon }) => slerpBound(items[2]![0]!, epsilon),
})

onBothEngines(() => {
  test.each([
    [Float32Array, EPSILON.float32],
    [Float64Array, EPSILON.float64],
  ])('slerp turns at a steady rate through every angle up to a half turn', (Type, epsilon) => {
    const halves = Array.from({ length: 2000 }, (_, i) => (i / 2000) * (Math.PI / 2))
    const about = (t: number): number[] => halves.flatMap((half) => [0, Math.sin(t * half), 0, Math.cos(t * half)])
    for (const t of [0, 0.3, 1]) {
      const out = new Type(8000)
      Fast.slerpQuats(Type.from(about(0)), Type.from(about(1)), t, out)
      expect(Math.max(...about(t).map((x, k) => Math.abs(x - out[k]!)))).toBeLessThan(4 * epsilon)
    }
  })
})
