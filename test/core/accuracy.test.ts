import { expect, test } from 'vitest'
import { alidadeOf } from '../../bench/accuracy/alidade.js'
import { operationsOf } from '../../bench/accuracy/operations.js'
import { Arbitrary } from '../../laws/index.js'
import * as alidade from '../../src/index.js'

test.each(operationsOf(Arbitrary, Number(process.env.RUNS ?? 60)))(
  '$name is within $bound epsilons of 50-digit arithmetic',
  ({ errorsOf, bound }) => {
    expect(Math.max(...errorsOf(alidadeOf(alidade)))).toBeLessThanOrEqual(bound)
  },
)
