import { expect, test } from 'vitest'
import { geometryKernels } from '../../src/fast/precision.js'
import { buildOf } from '../../src/fast/runtime/workspace.js'

test('the laws beside this one run on the fused build', () => {
  const [fused, plain] = geometryKernels.builds
  expect([buildOf(geometryKernels) === fused, fused === plain]).toEqual([true, false])
})
