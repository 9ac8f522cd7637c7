import { expect, test } from 'vitest'
import * as Scalar from '../../src/algebra/Scalar.js'

test('lerp is exact at both ends, whatever the magnitudes', () => {
  expect(Scalar.lerp(1e20, 0.1, 1)).toBe(0.1)
  expect(Scalar.lerp(0.1, 1e20, 0)).toBe(0.1)
})
