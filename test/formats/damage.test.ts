import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { describe, expect, test } from 'vitest'
import { CameraFile } from '../../src/formats/index.js'
import { samples, size, takes } from './samples.js'
import { bytesOf, messageOf, right, targets, textOf } from './support.js'

const spliced = (bytes: Uint8Array, at: number, drop: number, put: ArrayLike<number> = []): Uint8Array =>
  Buffer.concat([bytes.subarray(0, at), Uint8Array.from(put), bytes.subarray(at + drop)])

const TOKENS = [
  '',
  '0',
  '-1',
  '1e999',
  '1e308',
  '99999999999',
  'NaN',
  'null',
  '[]',
  '{}',
  '"x"',
  '__proto__',
  '\n',
  '<a/>',
  '*a',
]

/** Ways to spoil a file, each at a fraction of its length. */
const damage = fc.oneof(
  fc.constant((bytes, at) => bytes.subarray(0, at)),
  fc.nat(40).map((length) => (bytes, at) => spliced(bytes, at, length)),
  fc.nat(255).map((byte) => (bytes, at) => spliced(bytes, at, 1, [byte])),
  fc.constantFrom(0, 0x7f, 0xff).map((byte) => (bytes, at) => spliced(bytes, at, 8, Array(8).fill(byte))),
  fc.constantFrom(...TOKENS).map((token) => (bytes, at) => {
    const number = /-?\d[\w.+-]*/.exec(Buffer.from(bytes.subarray(at)).toString('latin1'))
    return number ? spliced(bytes, at + number.index, number[0].length, bytesOf(token)) : bytes
  }),
)

const numbersOf = (value): number[] =>
  typeof value === 'number' ? [value] : typeof value === 'object' ? Object.values(value).flatMap(numbersOf) : []

const observed = {
  ...samples.distorted,
  observations: {
    starts: Uint32Array.of(0, 2, 3, 4),
    pixels: Float64Array.of(10.5, 20, 300, 200.25, 7, 8, 630, 470),
    points: Uint32Array.of(0, 1, 0, 1),
    pointCount: 2,
  },
}

const specimens = targets.map((target) => {
  const sample = [observed, samples.satellite].find((sample) => takes(target, sample))
  return { ...target, files: right(CameraFile.encode(target.id, { variant: target.variant })(sample)).files }
})

test.each(specimens)('a damaged $label file is read soundly or refused', ({ id, files }) => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(files)), fc.noBias(fc.nat(9999)), damage), {
    minLength: 1,
    maxLength: 2,
  })
  fc.assert(
    fc.property(edits, fc.boolean(), (list, isForced) => {
      const input = { ...files }
      for (const [name, where, spoil] of list)
        input[name] = spoil(input[name], Math.floor((where / 10_000) * input[name].length))
      const result = CameraFile.decode(input, { size, observations: true, format: isForced ? id : undefined })
      // An exception would be caught and reported in these words.
      if (E.isLeft(result)) expect(result.left.message).not.toContain('stopped by an exception')
      else
        expect(
          numbersOf([result.right.cameras, result.right.points, result.right.observations]).every(Number.isFinite),
        ).toBe(true)
    }),
  )
})

const options = { size, observations: true }

const isText = (bytes: Uint8Array): boolean => !bytes.includes(0)

describe.each([
  ['a byte order mark and CRLF', (text: string) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['spaces at the ends of lines', (text: string) => text.replaceAll('\n', '  \n')],
  ['no last line end', (text: string) => text.trimEnd()],
])('saved with %s', (_, save) =>
  test.each(specimens)('$label reads the same', ({ files }) => {
    const saved = Object.entries(files).map(([name, bytes]) => [
      name,
      isText(bytes) && !name.endsWith('.ply') ? save(textOf(bytes)) : bytes,
    ])
    const { warnings, ...rest } = right(CameraFile.decode(Object.fromEntries(saved), options))
    // A file with no last line end might have been cut, which is worth a warning and no more.
    const others = warnings.filter((warning) => save('a\n').at(-1) !== 'a' || !warning.includes('has no line end'))
    expect({ ...rest, warnings: others }).toEqual(right(CameraFile.decode(files, options)))
  }),
)

describe('limits', () => {
  test.each(['{"frames": [', '<isd>', 'LINE_OFF: 1\n'])(
    'a gigabyte of text that opens with %j is refused unread',
    (start) => {
      let asked = 0
      const read = (offset: number, length: number) => (
        (asked += length),
        bytesOf((offset === 0 ? start : '').padEnd(length))
      )
      expect(messageOf(CameraFile.decode({ length: 1e9, read }))).toContain('the limit for text is 268435456')
      expect(asked).toBeLessThan(2e6)
    },
  )

  test.each([
    ['{"a":'.repeat(300_000), 'nested more than 256 levels'],
    [`<isd>${'<a>'.repeat(100_000)}`, 'deeper than the limit of 256'],
    ['<!DOCTYPE isd [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]><isd>&b;</isd>', 'no other is ever expanded'],
    [`camera_matrix: ${'['.repeat(100_000)}`, 'the YAML is nested more than 256 levels'],
    ['camera_matrix: &a [1, 1]\nb: &b [*a, *a]\nc: [*b, *b]\n', 'holds no alias itself'],
    [{ 'cameras.bin': Buffer.alloc(64, 0x7f), 'images.bin': Buffer.alloc(8) }, 'more than 56 bytes can hold'],
  ])('past a limit: %#', (text, message) => expect(messageOf(CameraFile.decode(text))).toContain(message))
})
