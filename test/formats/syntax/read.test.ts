import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import { fromFaults, refuseWithoutSize } from '../../../src/formats/io/input/faults.js'
import { innerPath, toInputFile, toInputFiles } from '../../../src/formats/io/input/inputFile.js'
import { RotationRows } from '../../../src/formats/shared/poses.js'
import { printJson } from '../../../src/formats/syntax/json/print.js'
import { peekJson, readJson } from '../../../src/formats/syntax/json/read.js'
import { xmlRootOf } from '../../../src/formats/syntax/opening.js'
import { withoutCells } from '../../../src/formats/syntax/spreadsheet.js'
import { readText } from '../../../src/formats/syntax/text.js'
import {
  arrayOf,
  checked,
  Count,
  Finite,
  fromText,
  fromWords,
  Index,
  listOf,
  Positive,
  validate,
} from '../../../src/formats/syntax/validate.js'
import { parseNumber, printFloat } from '../../../src/text/number.js'
import { quote } from '../../../src/text/wording.js'
import { expectNear } from '../../support.js'
import { errorOf, messageOf, right } from '../support.js'

const source = (content) => toInputFile('a.json', content)

describe('text', () => {
  const line = 'température: 45°\n'
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${line}`)],
    ['UTF-16LE', Buffer.from(`\ufeff${line}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${line}`, 'utf16le').swap16()],
    ['CRLF', line.replace('\n', '\r\n')],
    ['CR CR LF', line.replace('\n', '\r\r\n')],
  ])('%s', (_, content) => expect(right(readText(source(content)))).toBe(line))

  test('no encoding is guessed', () => {
    expect(right(readText(source(Buffer.from(line, 'latin1'))))).toBe('temp\ufffdrature: 45\ufffd\n')
    expect(messageOf(readText(source(Buffer.from(line, 'utf16le'))))).toContain('UTF-8')
  })

  test('a file longer than its head is read whole', () =>
    expect(right(readText(source('é'.repeat(600_000))))).toHaveLength(600_000))

  test("a spreadsheet's quotes and empty cells are undone", () =>
    expect(withoutCells('"a = ""b"";",,\n,,\n,\nc\t\n')).toBe('a = "b";\n\n\nc\n'))

  test('the root of XML is found behind any prologue', () => {
    expect(xmlRootOf(source('\n<?xml version="1.0"?><!-- <no> --><!DOCTYPE a [<!ENTITY b "<c>">]>\n<yes/>'))).toBe(
      'yes',
    )
    expect(xmlRootOf(source('a <b>'))).toBeUndefined()
  })
})

test('numbers', () => {
  expect(['7', '0.', '+005124.00', '-.5', '4.2e-008', '1.5D-03'].map(parseNumber)).toEqual([
    7, 0, 5124, -0.5, 4.2e-8, 1.5e-3,
  ])
  expect(['', ' ', '0x10', '1,5', '1e', 'Infinity', '1 2'].map(parseNumber).every(Number.isNaN)).toBe(true)
  expect([5, -0, 1e-7, 1e21, 0.25].map(printFloat)).toEqual(['5.0', '-0.0', '1.0e-7', '1.0e+21', '0.25'])
})

describe('JSON', () => {
  test('what is printed reads back the same', () =>
    fc.assert(
      fc.property(fc.jsonValue(), (value) => void expect(right(readJson(source(printJson(value))))).toEqual(value)),
    ))

  test('numbers stay on one line, and undefined members are left out', () =>
    expect(new TextDecoder().decode(printJson({ a: [1, -0, NaN], b: undefined, c: [[]] }))).toBe(
      '{\n  "a": [1, -0, null],\n  "c": [\n    []\n  ]\n}\n',
    ))

  test('so does a value of many batches of numbers, with zeros in its text', () => {
    const numbers = fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), 20_000)
    const value = { numbers, named: numbers.map((x) => ({ 'a\0': 'é\0', x })) }
    expect(JSON.parse(new TextDecoder().decode(printJson(value)))).toEqual(value)
  })

  test("OpenCV's and Python's additions are read, but not inside strings", () =>
    expect(right(readJson(source('// a "\n[1., /* ] */ 2.e1, NaN, -.Inf, "// NaN 1.\\"", "\\\\"] // end')))).toEqual([
      1,
      20,
      'NaN',
      '-.Inf',
      '// NaN 1."',
      '\\',
    ]))

  test.each([
    ['{\n"a": 1,\n}', 'line 3', 'property name'],
    ['{"a" 1}', 'line 1', 'colon'],
    ['/* a\nb */ [[], {}\n\n "b"]', 'line 4', 'comma'],
    ['["a\\q"]', 'line 1', 'escape'],
    ['[1 / 2]', 'line 1', '"/ 2]"'],
    ['[1/**/2]', 'line 1', 'comma'],
    ['["a\n"]', 'line 1', 'end of string'],
    ['{},', 'line 1', 'end of file'],
    ['{} x', 'line 1', '"x"'],
    ['nothing', 'line 1', '"nothing"'],
    ['[},'.repeat(100_000), 'line 1', 'value'],
    ['{"a": [1,\n"b', 'line 2', 'cut short'],
    ['[true, fal', 'line 1', 'cut short'],
  ])('broken text %# is refused', (text, place, words) =>
    expect(errorOf(readJson(source(text))).faults).toMatchObject([
      { code: 'bad-file', place, cause: expect.stringContaining(words) },
    ]),
  )

  test('a string may have millions of escapes', () =>
    expect(right(readJson(source(`"${'\\/'.repeat(5_000_000)}"`)))).toHaveLength(5_000_000))

  test('nesting has a limit', () => expect(errorOf(readJson(source('['.repeat(257)))).code).toBe('too-large'))

  test('every proper start of a document is refused, yet can be peeked at', () =>
    fc.assert(
      fc.property(fc.jsonValue(), fc.nat(), (value, n) => {
        const text = JSON.stringify({ first: 'x', value })
        const file = source(text.slice(0, 12 + (n % (text.length - 12))))
        expect(E.isLeft(readJson(file))).toBe(true)
        expect(peekJson(file, 'first')).toBe('x')
        expect(peekJson(file, 'constructor')).toBeUndefined()
      }),
    ))
})

describe('validate', () => {
  const Frame = t.intersection([
    t.type({ name: t.string, size: listOf(2, Count), on: t.boolean }),
    t.partial({
      focal: t.union([Positive, t.null]),
      row: fromWords(2, fromText(Index)),
      inner: t.type({}),
      all: t.array(Finite),
    }),
  ])
  const check = validate(t.type({ frames: t.array(Frame) }), source(''))

  test('each fault has its path, and says what was expected there', () =>
    expect(
      errorOf(check({ frames: [{ size: [1.5, 2], on: [], focal: {}, row: '1', inner: 3, all: null }] })).faults.map(
        ({ place, cause }) => [place, cause.split('expected ')[1]],
      ),
    ).toEqual([
      ['frames[0].name', 'text'],
      ['frames[0].size[0]', 'a whole number of at least 1'],
      ['frames[0].on', 'true or false'],
      ['frames[0].focal', 'a finite number above 0 or null'],
      ['frames[0].row', '2'],
      ['frames[0].inner', 'an object'],
      ['frames[0].all', 'a list'],
    ]))

  test('the codecs write and guard what they read', () => {
    const frame = { name: 'a', size: [1, 2], on: true, row: [0, 3] }
    expect(Frame.encode(frame).row).toBe('0 3')
    expect([Frame.is(frame), Frame.is({ ...frame, size: [1] })]).toEqual([true, false])
  })

  test('a rotation is the nearest one, and never a mirror or a scale', () => {
    const read = validate(RotationRows, source(''))
    const turn = [
      [0, -1, 0],
      [1, 0, 0],
      [0, 0, 1],
    ]
    expectNear(right(read(turn.with(2, [0, 0, 1.001]))), [0, 0, Math.SQRT1_2, Math.SQRT1_2])
    expectNear(RotationRows.encode(right(read(turn))), turn)
    expect(messageOf(read(turn.with(2, [0, 0, -1])))).toContain('the determinant is -1, so this is a mirror')
    expect(messageOf(read(turn.with(2, [0, 0, 2])))).toContain('not of length 1')
  })
})

describe('errors', () => {
  test('a terminal sees no control characters', () => {
    expect(quote('\x1b[2J\u202e')).toBe('"\\u001b[2J\\u202e"')
    expect(fromFaults([{ code: 'bad-file', file: 'a\nb', place: '', cause: 'c' }]).message).toBe('a\\u000ab: c')
  })
  test('ten faults are listed, and no more', () =>
    expect(fromFaults(Array(12).fill({ code: 'bad-file', file: '', place: 'p', cause: 'c' })).message).toBe(
      `${'p: c\n'.repeat(10)}and more faults`,
    ))
  test('a missing size names the option', () =>
    expect(messageOf(refuseWithoutSize({ name: 'a' }))).toContain('pass the size option'))
})

describe('folders', () => {
  test.each(['../a', 'a/../../b', '/a', '\\a', 'C:\\a', '.', 'a\0'])('%j leaves the folder', (path) =>
    expect(innerPath(path)).toBeUndefined(),
  )

  test('a sibling is found by a relative path, with either slash', () => {
    const [file] = toInputFiles({ 'scene\\a.json': '', 'scene/cloud/b.ply': 'ply', 'c.ply': '' })
    expect(file.sibling('./cloud\\b.ply').length).toBe(3)
    expect([file.sibling('../c.ply'), file.sibling('c.ply'), source('').sibling('a')]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
  })

  test('a file named "read" does not make a folder a ByteSource', () =>
    expect(toInputFiles({ read: 'a', length: 'b' })).toHaveLength(2))
})

test('a huge bad list is not checked to its end', () => {
  let seen = 0
  const refused = checked(Finite, () => `fault ${++seen}`)
  const { faults, hasMore } = errorOf(validate(arrayOf(refused), toInputFile('a', ''))(Array(100_000).fill(0)))
  expect([seen, faults.length, faults[9].place, hasMore]).toEqual([1000, 10, '[9]', true])
})
