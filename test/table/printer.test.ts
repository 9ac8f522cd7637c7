import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Printer } from '../../src/table/write/printer.js'
import { POINT } from '../../src/text/ascii.js'
import { coordinates } from '../text/support.js'

const fixed = (value: number, decimals: number): string => {
  const printer = new Printer(new Uint8Array(4))
  printer.fixed(Float64Array.of(value), 0, decimals, POINT)
  return Buffer.from(printer.written).toString()
}

describe('Printer.fixed', () => {
  test('rounds as toFixed does, next to ties too', () => {
    const law = fc.property(coordinates, fc.constantFrom(6, 9, 11), fc.boolean(), (x, decimals, isTie) => {
      const value = isTie ? Number(`${x.toFixed(decimals)}5`) : x
      return (
        fixed(value, decimals) === value.toFixed(decimals) &&
        fixed(-1 - value, decimals) === (-1 - value).toFixed(decimals)
      )
    })
    fc.assert(law, { numRuns: 5000 })
  })

  test.each([
    [9.9999999, '10.000000'],
    [-1e-9, '0.000000'],
    [-0.0000005, '0.000000'],
    [0.0078125, '0.007813'],
    [999999999.9999999, '1000000000.000000'],
    [-1e12, '-1000000000000.000000'],
    [NaN, 'NaN'],
  ])('%s is %s', (value, text) => expect(fixed(value, 6)).toBe(text))
})
