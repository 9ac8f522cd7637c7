import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MOST_PRINTED, printNumbers, readPlainNumbers } from '../../src/fast/text/numbers.js'
import { printNumber } from '../../src/text/number.js'
import { onBothEngines } from './kernelLaw.js'

const ordinary = fc.oneof(
  fc
    .tuple(fc.integer({ min: -20, max: 56 }), fc.nat(2 ** 26), fc.nat(2 ** 26))
    .map(([exponent, high, low]) => 2 ** exponent * (1 + high / 2 ** 26 + low / 2 ** 52)),
  fc.tuple(fc.integer(), fc.nat(14)).map(([digits, decimals]) => Number(`${digits}e-${decimals}`)),
  // These have few bits, so that their last digit is often a tie.
  fc.tuple(fc.nat(2 ** 24), fc.nat(36)).map(([bits, shift]) => bits / 2 ** shift + 0.5),
  fc
    .tuple(fc.integer({ min: -6, max: 16 }), fc.integer({ min: -3, max: 3 }))
    .map(([power, steps]) => 10 ** power * (1 + steps * Number.EPSILON)),
  fc.maxSafeInteger(),
)
const many = <A>(item: fc.Arbitrary<A>) => fc.array(item, { minLength: 500, maxLength: 500 })
const printed = (values: number[]) =>
  new TextDecoder().decode(printNumbers(Float64Array.from(values), new Uint8Array(values.length).fill(32)))

onBothEngines(() => {
  test('numbers are printed as the language prints them', () =>
    fc.assert(
      fc.property(
        many(fc.oneof({ arbitrary: ordinary, weight: 9 }, { arbitrary: fc.double(), weight: 1 })),
        (values) => {
          expect(printed(values).split(' ')).toEqual([...values.map(printNumber), ''])
        },
      ),
      { endOnFailure: true },
    ))

  test('so is every power of two, and a full batch of the longest', () => {
    const powers = Array.from({ length: 90 }, (_, i) => -(2 ** (i - 30)))
    for (const values of [[0, -0, ...powers], Array<number>(MOST_PRINTED).fill(-1.2345678901234567e-6)])
      expect(printed(values)).toBe(`${values.map(printNumber).join(' ')} `)
  })
})

test('a number that the kernel reads has the bits that the language gives, and it reads nearly all', () => {
  const forms = [
    String,
    (x: number) => x.toPrecision(17),
    (x: number) => x.toExponential(18),
    (x: number) => x.toFixed(3),
  ]
  const words = fc.sample(ordinary, 10_000).flatMap((x) => forms.map((form) => form(x)))
  // A word before a space is read in another way than the last of a line.
  for (const end of ['', ' ']) {
    const read = words.map((word) => readPlainNumbers(word + end, 1)?.values[0])
    expect(words.filter((word, i) => read[i] !== undefined && !Object.is(read[i], Number(word)))).toEqual([])
    expect(read.filter((x) => x === undefined).length).toBeLessThan(0.1 * words.length)
  }
})

test('so has a pixel whose fraction, if it were rounded first, would tip the sum', () => {
  const parts = fc.tuple(fc.nat(20), fc.integer({ min: 1e6, max: 1e7 - 1 }), fc.integer({ min: 1e7, max: 1e8 - 1 }))
  const words = fc.sample(fc.noBias(parts), 10_000).map(([whole, high, low]) => [whole, `.${high}${low}`] as const)
  const tipped = words.filter(([whole, fraction]) => whole + Number(fraction) !== Number(whole + fraction))
  expect(tipped.length).toBeGreaterThan(100)
  for (const word of tipped.map((both) => both.join('')))
    expect(readPlainNumbers(`${word} `, 1)?.values[0]).toBe(Number(word))
})

test('a line is read whole or not at all', () => {
  const numbersOf = (line: string, most = Infinity) => {
    const read = readPlainNumbers(line, most)
    return read && [...read.values.subarray(0, read.total)]
  }
  expect(numbersOf(' 1\t-0  +.5 7. 2E-3 ')).toEqual([1, -0, 0.5, 7, 0.002])
  expect(numbersOf('1 2 x', 2)).toEqual([1, 2])
  expect('1  2.5 a 3'.slice(readPlainNumbers('1  2.5 a 3', 2)!.end)).toBe('a 3')
  // The last lies halfway between two numbers.
  for (const word of [
    '-',
    '.',
    '1.2.3',
    '1e',
    '1,5',
    '0x10',
    '#',
    '\0',
    '1\x002',
    '１',
    '1'.repeat(20),
    '9007199254740993',
  ])
    expect(numbersOf(`1 ${word} 3`), word).toBeUndefined()
  expect(numbersOf('1 '.repeat(600_000))).toBeUndefined()
})
