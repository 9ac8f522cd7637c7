import fc from 'fast-check'
import { expect, test } from 'vitest'
import { showPath } from '../../src/text/faults.js'
import { numberOrText, parseDecimal, parseNumber } from '../../src/text/number.js'
import { quote } from '../../src/text/wording.js'

test.each([
  ['-.5E+1', -5, -5, -5],
  ['1.5D+02', NaN, 150, '1.5D+02'],
  ['-Infinity', NaN, NaN, -Infinity],
  ['infinity', NaN, NaN, 'infinity'],
  ['0x10', NaN, NaN, '0x10'],
  ['', NaN, NaN, ''],
])('"%s" is the decimal %s, the number %s in a file, and %s in a stored form', (text, ...expected) =>
  expect([parseDecimal(text), parseNumber(text), numberOrText(text)]).toEqual(expected),
)

test('a quote shows only visible characters, and reads back as its text', () => {
  const unit = fc.oneof(
    fc.constantFrom(...'"\\\n\x1b\u009b\u200b\u2028\u202e\u{e0001}\ud800'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  )
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 20 }), (text) => {
      expect(quote(text)).not.toMatch(/[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/u)
      expect(JSON.parse(quote(text))).toBe(text)
    }),
  )
})

test('a path quotes a key that could be taken for several, or for none', () =>
  expect(showPath(['frames', '12', 'a.b', '', 'fl_x'])).toBe('frames[12]["a.b"][""].fl_x'))
