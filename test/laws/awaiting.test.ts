import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import { Quat } from '../../src/index.js'
import { plainHits } from './catalogue/hits.js'

const { agreementLaws, Arbitrary, asyncLaws, checkAsyncLaws, checkLaws, closeness } = Laws
const later =
  (f) =>
  (...inputs) =>
    new Promise((resolve) => setImmediate(resolve)).then(() => f(...inputs))

test('a law set gives the same verdicts on code that answers later', async () => {
  const lawsOf = (wrap) => ({
    ...agreementLaws({ hitBox: wrap(plainHits.hitBox), hitSphere: wrap(() => 1) }),
    ...Laws.groupLaws(
      { ...Quat.Group, concat: wrap(Quat.multiply), inverse: wrap((q) => q) },
      Arbitrary.unitQuat(),
      closeness().rotation,
    ),
    ...Laws.jacobianLaws(
      wrap(([x]) => [x * x]),
      wrap(([x]) => [[2 * x]]),
      fc.tuple(Arbitrary.scalar()),
    ),
  })
  const options = { seed: 3, numRuns: 20 }
  const now = checkLaws(
    lawsOf((f) => f),
    options,
  )
  expect(now).toHaveLength(3)
  expect(
    await checkAsyncLaws(
      asyncLaws((awaited) => lawsOf((f) => awaited(later(f)))),
      options,
    ),
  ).toEqual(now)
})

test('each question is asked once, also while other laws run', async () => {
  let calls = 0
  const distance = later((a, b) => (calls++, Math.abs(a - b)))
  const laws = asyncLaws((awaited) => Laws.metricLaws(awaited(distance), fc.nat(99), closeness().scalar))
  await Promise.all(Object.values(laws).map((law) => fc.assert(law, { numRuns: 10 })))
  expect(calls).toBe(10 * (1 + 2 + 2 + 4))
})

test('a refusal is a failure, and a promise that nothing awaits is named', async () => {
  const lost = asyncLaws((awaited) =>
    agreementLaws({ length: awaited(() => Promise.reject(new Error('device lost'))) }),
  )
  expect((await checkAsyncLaws(lost))[0].message).toContain('device lost')
  expect(checkLaws(agreementLaws({ length: later(() => 1) }))[0].message).toContain('takes asyncLaws')
})
