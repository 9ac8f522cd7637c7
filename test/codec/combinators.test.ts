import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as Codec from '../../src/codec/index.js'
import { decoded, expectGolden, refusal, testRoundTrips } from './support.js'

const { array, literal, number, option, string, struct, tuple } = Codec

const pieces = ['\0', '\r', '\n', '\t', ' ', '\ud800', '\udc00', '\uffff', '\ufeff', '\x85', '_', 'x', '0041', '_x0041']
const anyString = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...pieces, '_x0041_', '<', '&', '"', ']]>') }),
  fc.constantFrom('__proto__', 'constructor', '-0', 'Infinity', 'true'),
)
const anyLimit = fc.oneof(fc.double({ noNaN: true }), fc.constantFrom(-0, Infinity, -Infinity))
const anyFinite = anyLimit.filter(Number.isFinite)
const options = <A>(values: fc.Arbitrary<A>) => fc.option(values, { freq: 2 }).map(O.fromNullable)

const everything = struct({
  name: string,
  bound: Codec.limit,
  isOn: Codec.boolean,
  button: literal(0, 'left', false),
  count: Codec.optional(Codec.integer),
  gain: Codec.defaulted(tuple(number, number), [0, 1]),
  pair: tuple(string, Codec.limit),
  numbers: array(Codec.limit),
  nothings: array(struct({ none: tuple() })),
  maybe: option(option(string)),
  byName: Codec.record(array(string)),
  shape: Codec.union('kind', [struct({ kind: literal('dot', 'none') }), struct({ r: number, kind: literal('disc') })]),
  doubles: Codec.float64Array(2),
  singles: Codec.float32Array(),
  indices: Codec.uint32Array(),
  bytes: Codec.uint8Array(),
  'xmlns 1<': string,
})

const everythings = fc.record(
  {
    name: anyString,
    bound: anyLimit,
    isOn: fc.boolean(),
    button: fc.constantFrom(0, 'left', false),
    count: fc.integer(),
    gain: fc.constantFrom([0, 1], [-0, 1], [2, 3]),
    pair: fc.tuple(anyString, anyLimit),
    numbers: fc.array(anyLimit),
    nothings: fc.array(fc.constant({ none: [] })),
    maybe: options(options(anyString)),
    byName: fc.dictionary(anyString, fc.array(anyString, { maxLength: 2 }), { maxKeys: 3 }),
    shape: fc.oneof(
      fc.constantFrom({ kind: 'dot' }, { kind: 'none' }),
      anyFinite.map((r) => ({ kind: 'disc', r })),
    ),
    doubles: fc.array(fc.tuple(anyFinite, anyFinite)).map((rows) => Float64Array.from(rows.flat())),
    singles: fc.float32Array({ noNaN: true, noDefaultInfinity: true }),
    indices: fc.uint32Array(),
    bytes: fc.uint8Array({ maxLength: 30 }),
    'xmlns 1<': anyString,
  },
  { requiredKeys: Codec.jsonSchema(everything).required.concat('gain') },
)

const sample = {
  name: 'a\0<b>\n_x0041_',
  bound: -Infinity,
  isOn: true,
  button: 'left',
  count: 3,
  gain: [0, 1],
  pair: ['π', -0],
  numbers: [0.1, 1e300],
  nothings: [{ none: [] }],
  maybe: O.some(O.none),
  byName: { first: ['x', ''] },
  shape: { kind: 'disc', r: 2 },
  doubles: Float64Array.of(1, -0, 3, 4),
  singles: Float32Array.of(0.5),
  indices: Uint32Array.of(4e9),
  bytes: Uint8Array.of(0, 255),
  'xmlns 1<': '',
}

testRoundTrips('every combinator', everything, everythings)
testRoundTrips('a bare string', string, anyString)

test('the stored forms are those of the golden files', () => expectGolden('combinators', everything, sample))

test('the schema accepts what is written, and refuses a change to any field', () => {
  const accepts = new Ajv({ strict: true }).compile(Codec.jsonSchema(everything))
  const stored = (value) => JSON.parse(Codec.jsonText(everything).encode(value))
  fc.assert(fc.property(everythings, (value) => accepts(stored(value))))
  for (const key of [...Object.keys(sample), 'other'])
    expect(accepts({ ...stored(sample), [key]: [{}] }), key).toBe(false)
})

test('the schema of a range has only the infinities that lie in it', () => {
  const schemaOf = (range) => Codec.jsonSchema(Codec.numberIn({ ...range, infinite: true }))
  expect(schemaOf({ above: 0 }).anyOf).toEqual([{ type: 'number', exclusiveMinimum: 0 }, { enum: ['Infinity'] }])
  expect(schemaOf({ min: 0, max: 1 })).toMatchObject({ type: 'number', minimum: 0, maximum: 1 })
})

describe('faults', () => {
  const json = Codec.json(everything)

  test('are all reported, each with its path', () => {
    const stored = {
      ...json.encode(sample),
      name: undefined,
      bound: NaN,
      isOn: 'true',
      button: 'up',
      count: 1.5,
      pair: ['a'],
      numbers: [1, null, () => 0],
      nothings: {},
      byName: { 'a b': [1n] },
      shape: { kind: 'square' },
      doubles: [1, 2, 3],
      singles: 'none',
      bytes: [0, 256],
      '\x1b[2J\x9b': 1,
    }
    expect(refusal(json.decode(stored)).split('\n')).toEqual([
      'name: missing; expected a string',
      'bound: found NaN, but expected a number',
      'isOn: found "true", but expected true or false',
      'button: found "up", but expected one of 0, "left", false',
      'count: found 1.5, but expected a whole number',
      'pair: found a list of 1, but expected a list of 2',
      'numbers[1]: found null, but expected a number',
      'numbers[2]: found a function, but expected a number',
      'nothings: found an object, but expected a list',
      'byName["a b"][0]: found a bigint, but expected a string',
      'shape.kind: found "square", but expected one of "dot", "none", "disc"',
      expect.stringMatching(/^doubles: .*multiple of 2/),
      'singles: found "none", but expected a list of numbers',
      expect.stringMatching(/^bytes\[1]: found 256.* 0 .* 255$/),
      expect.stringMatching(/^\["\\u001b\[2J\\u009b"]: no such field; there are only name, bound,/),
    ])
  })

  test.each([null, [], 'x'.repeat(50)])('%j is no record', (value) => {
    for (const description of [everything, Codec.record(number), Codec.lens, option(number)]) {
      expect(Codec.json(description).is(value)).toBe(false)
    }
    for (const description of [everything, Codec.record(number), Codec.lens])
      expect(refusal(Codec.json(description).decode(value))).toMatch(/^found .{4,52}, but expected an object$/)
  })

  test('stop after a thousand in one list', () => {
    const faults = Codec.faults(Codec.json(array(number)).decode(Array(5000).fill('x')).left)
    expect(faults).toHaveLength(1001)
    expect(faults.at(-1)).toEqual({ code: 'bad-value', path: '', message: expect.stringContaining('not checked') })
  })

  test("keep their paths inside io-ts's own codecs", () => {
    const outer = t.type({ id: t.string, at: Codec.json(Codec.vec2) })
    expect(Codec.faults(outer.decode({ id: 1, at: [0, 'Infinity'] }).left).map(({ path }) => path)).toEqual([
      'id',
      'at[1]',
    ])
  })

  test("have no step for a member of io-ts's unions and intersections", () => {
    const both = t.intersection([t.type({ a: Codec.json(Codec.vec2) }), t.partial({ b: t.union([t.string, t.null]) })])
    const value = { a: [0, 'x'], b: 1 }
    const faults = [
      { code: 'bad-value', path: 'a[1]', message: expect.stringContaining('"x"') },
      { code: 'bad-value', path: 'b', message: expect.stringContaining('text or null') },
    ]
    for (const codec of [
      both,
      t.exact(both),
      t.readonly(both),
      t.recursion('Both', () => both),
      t.refinement(both, () => true),
    ])
      expect(Codec.faults(codec.decode(value).left)).toEqual(faults)
    expect(refusal(t.array(both).decode([{ a: [0, 0] }, value]))).toMatch(/^\[1]\.a\[1]: .*\n\[1]\.b: /)
    const tagged = t.union([t.type({ kind: t.literal('a') }), t.type({ kind: t.literal('b'), n: t.number })])
    expect(refusal(tagged.decode({ kind: 'b' }))).toBe('n: missing; expected a number')
  })

  test('give every cause at one place', () => {
    const either = t.union([Codec.json(Codec.vec2), t.boolean, t.undefined])
    expect(refusal(either.decode(1))).toBe('found 1, but expected a list of 2\nfound 1, but expected true or false')
    expect(refusal(t.undefined.decode(1))).toBe('found 1, but expected undefined')
  })

  test('of text name the line, or say that it is not text', () => {
    expect(refusal(Codec.jsonText(number).decode('{'))).toMatch(/^not JSON: /)
    expect(refusal(Codec.jsonText(number).decode(1))).toBe('found 1, but expected text')
    expect(decoded(Codec.jsonText(number).decode('\ufeff1'))).toBe(1)
    expect(refusal(Codec.xmlText(number).decode('\n<a>'))).toBe('line 2: missing end tag for element a')
    expect(refusal(Codec.xmlText(number).decode('<a>'.repeat(300) + '</a>'.repeat(300)))).toMatch(
      /^elements are nested/,
    )
  })

  test.each([
    [number, '<v></v>', 'found ""'],
    [number, '<v>0x10</v>', 'found "0x10"'],
    [number, '<v>1<w/></v>', 'found the element <w>'],
    [Codec.boolean, '<v>yes</v>', 'found "yes"'],
    [struct({ a: number }), '<v a="1"><a>2</a></v>', 'a: found it 2 times, but expected a finite number'],
    [struct({ a: number }), '<v a="1" b="2"><c/></v>', /^b: no such field.*\nc: no such field/],
    [struct({ a: number }), '<v a="1">stray</v>', 'found "stray"'],
    [struct({ a: Codec.rigid }), '<v a="1"/>', 'a: found "1", but expected an object'],
    [Codec.lens, '<v kind="round"/>', 'kind: found "round", but expected one of'],
    [Codec.lens, '<v/>', 'kind: missing; expected one of'],
    [option(number), '<v><item>1</item><item>2</item></v>', 'found 2 items'],
    [Codec.record(number), '<v><item value="1"/></v>', 'found an item without a key'],
    [tuple(string), '<v><item/><item/></v>', 'found a list of 2, but expected a list of 1'],
  ])('in XML: %#', (description, text, expected) => {
    expect(refusal(Codec.xmlText(description).decode(text))).toMatch(expected)
  })
})

test('XML may give a field as an element, and declare namespaces', () => {
  const text = '<v xmlns="urn:x" rotation="0 0 0 1"><translation> 1\n2 +3. </translation></v>'
  expect(decoded(Codec.xmlText(Codec.rigid).decode(text)).translation).toEqual([1, 2, 3])
})

test('convert and refine decode, guard and explain', () => {
  const date = pipe(
    Codec.integer,
    Codec.convert(
      (ms) => (ms < 0 ? E.left('before 1970') : E.right(new Date(ms))),
      (value) => value.getTime(),
    ),
    Codec.refine((value) => value.getUTCHours() === 0, 'not midnight'),
  )
  const codec = Codec.json(date)
  expect(decoded(codec.decode(codec.encode(new Date(0))))).toEqual(new Date(0))
  expect([-1, 3_600_000].map((ms) => refusal(codec.decode(ms)))).toEqual(['before 1970', 'not midnight'])
  expect([new Date(0), new Date(-1), 0].map(codec.is)).toEqual([true, false, false])
})

test('a union refuses a member without its tag', () => {
  expect(() => Codec.union('kind', [struct({ kind: string })])).toThrow(TypeError)
  expect(() => Codec.union('kind', [number])).toThrow(TypeError)
})
