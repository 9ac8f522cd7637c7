import fc from 'fast-check'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Fast from '../../src/fast/index.js'
import { kernelLaw } from './kernelLaw.js'

const numbers = (length: number): fc.Arbitrary<number[]> =>
  fc.array(
    fc.integer().map((n) => n / 1e7),
    { minLength: length, maxLength: length },
  )

kernelLaw('transformPoints', {
  settings: numbers(16) as fc.Arbitrary<unknown> as fc.Arbitrary<Mat4.Mat4>,
  items: () => fc.tuple(numbers(3)),
  width: 3,
  fast: (m, [points], out) => Fast.transformPoints(m, points!, out),
  pure: (m, point) => Mat4.transformPoint(m)(point),
  bound: ({ settings, items: [point], epsilon }) =>
    Mat4.transformPoint(settings.map(Math.abs) as never)(point!.map(Math.abs) as never).map((sum) => 3 * epsilon * sum),
})
