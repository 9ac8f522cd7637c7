import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { readDecimal } from '../../src/table/readDecimal.js'
import { POINT } from '../../src/text/ascii.js'
import { coordinates } from '../text/support.js'

const read = (text: string): number => {
  const out = new Float64Array(1)
  return readDecimal(Buffer.from(`9${text}`), 1, POINT, out, 0) === text.length + 1 ? out[0]! : NaN
}

const digits = (maxLength: number) =>
  fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength, size: 'max' })

describe('readDecimal', () => {
  test('gives the bits that Number gives, or declines', () => {
    const texts = fc.tuple(
      fc.constantFrom('', '-', '+'),
      digits(12),
      digits(16),
      fc.constantFrom('', 'e3', 'E-04', 'e+11'),
    )
    const law = fc.property(texts, ([sign, whole, fraction, exponent]) => {
      const text = `${sign}${whole}.${fraction}${exponent}`
      return Number.isNaN(read(text)) || Object.is(read(text), Number(text))
    })
    fc.assert(law, { numRuns: 5000 })
  })

  test('takes the 17 digits of JavaScript and the 19 of NumPy', () => {
    const law = fc.property(coordinates, (x) => x < 1e-4 || (read(String(x)) === x && read(x.toExponential(18)) === x))
    fc.assert(law, { numRuns: 3000 })
  })

  test('leaves an exact tie to longer arithmetic', () => expect(read('4503599627370497.5')).toBeNaN())

  test.each(['5.', '.5', '-0', '007', '1e0'])('reads %s', (text) => expect(read(text)).toBe(Number(text)))

  test.each(['', '-', '.', '-.', '1.2.3', '1e', '1e+', '1e1x', 'e5', '0x10', '1 2', '1,5', '--1', '1e99999'])(
    'declines "%s"',
    (text) => expect(read(text)).toBeNaN(),
  )
})
