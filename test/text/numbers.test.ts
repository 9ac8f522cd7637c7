import { describe, expect, test } from 'vitest'
import { isAmbiguous, localeNumber } from '../../src/text/localeNumber.js'

describe('localeNumber', () => {
  test.each([
    ['9007199254740993', '.', 9007199254740992],
    ['1e30', '.', 1e30],
    ['1,234,567.5', '.', 1234567.5],
    ['1.234,5', ',', 1234.5],
    ['1\u202f234,5', ',', 1234.5],
    ["1'234.5", '.', 1234.5],
    ['−１２．５°', '.', -12.5],
    ['1.5D+02', '.', 150],
    ['12,34.5', '.', NaN],
    ['0,123', '.', NaN],
    ['1,', ',', NaN],
    ['10²', '.', NaN],
    ['1e999', '.', NaN],
  ] as const)('%s with "%s" is %s', (text, mark, value) => expect(localeNumber(text, mark)).toBe(value))

  test('only three digits after one mark are ambiguous', () =>
    expect(['1.234', '-12,345', '0.234', '1234.567', '1.23', '12'].filter(isAmbiguous)).toEqual(['1.234', '-12,345']))
})
