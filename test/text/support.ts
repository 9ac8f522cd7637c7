import fc from 'fast-check'

export const coordinates = fc
  .noBias(fc.bigInt(1n, 2n ** 53n))
  .chain((n) => fc.integer({ min: 30, max: 52 }).map((e) => Number(n) / 2 ** e))
