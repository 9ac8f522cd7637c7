// Our codecs among io-ts's own, and before other programs.
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { Quaternion } from 'three'
import { describe, expect, test } from 'vitest'
import { Arbitrary } from '../../laws/index.js'
import * as Codec from '../../src/codec/index.js'
import { Rigid } from '../../src/index.js'
import { expectNear } from '../support.js'
import { decoded, refusal, testRoundTrips } from './support.js'

const day = new t.Type(
  'Day',
  (value) => value instanceof Date,
  (text, context) => (typeof text === 'string' ? t.success(new Date(text)) : t.failure(text, context)),
  (date) => date.toISOString(),
)
const owner = t.type({ id: t.number, tags: t.array(t.string), note: t.union([t.undefined, t.string]) })

describe('an io-ts codec as a field', () => {
  const shot = Codec.struct({
    owner,
    day,
    pose: Codec.rigid,
    nickname: t.union([t.undefined, t.string]),
    more: Codec.option(Codec.fromIoTs(t.union([t.null, t.number]))),
  })
  testRoundTrips(
    'a shot',
    shot,
    fc.record({
      owner: fc.record({
        id: fc.nat(),
        tags: fc.array(fc.string({ unit: 'binary' })),
        note: fc.option(fc.string(), { nil: undefined }),
      }),
      day: fc.date({ noInvalidDate: true }),
      pose: Arbitrary.rigid(),
      nickname: fc.option(fc.string(), { nil: undefined }),
      more: fc.constantFrom(O.none, O.some(null), O.some(1)),
    }),
  )

  test('is plain JSON, and its faults have their paths', () => {
    const codec = Codec.json(Codec.struct({ owner, day }))
    const stored = { owner: { id: 1, tags: ['a'] }, day: '2020-01-02T00:00:00.000Z' }
    expect(codec.encode(decoded(codec.decode(stored)))).toEqual(stored)
    expect(Codec.faults(codec.decode({ owner: { id: 1, tags: [2] }, day: 3 }).left)).toMatchObject([
      { path: 'owner.tags[0]' },
      { path: 'day', message: expect.stringContaining('Day') },
    ])
    expect(Codec.jsonSchema(Codec.struct({ day })).properties).toEqual({ day: {} })
    expect(refusal(Codec.xmlText(Codec.struct({ day })).decode('<a day="{"/>'))).toContain('text that is not JSON')
  })
})

test('ours is a member of an intersection, and elsewhere still refuses a field that it would lose', () => {
  const value = { ...Rigid.fromTranslation([1, 2, 3]), name: 'a' }
  for (const pose of [Codec.json(Codec.rigid), t.union([t.null, Codec.exchangeJson(Codec.rigid)])]) {
    const codec = t.intersection([pose, t.type({ name: t.string })])
    expect([codec.encode(value), codec.decode(value)]).toEqual([value, E.right(value)])
    expect(refusal(codec.decode({ ...value, rotation: [0, 0, 1] }))).toContain('rotation: found a list of 3')
  }
  const nested = t.intersection([Codec.json(Codec.struct({ pose: Codec.rigid })), t.type({})])
  expect(refusal(nested.decode({ pose: value }))).toContain('pose.name: no such field')
})

test('codecs have names', () => {
  expect(t.array(Codec.json(Codec.rigid)).name).toBe('Array<Rigid>')
  const mixed = Codec.struct({
    a: Codec.optional(Codec.array(Codec.vec3)),
    b: Codec.tuple(Codec.string, Codec.literal('x', 1)),
    c: Codec.record(Codec.option(Codec.uint8Array())),
    day,
  })
  expect(Codec.binary(mixed).name).toBe(
    '{ a?: Array<Vec3>, b: [string, "x" | 1], c: Record<string, Option<Uint8Array>>, day: Day }',
  )
  expect(Codec.xmlText(Codec.union('kind', [Codec.pinhole, Codec.named('Satellite', Codec.rpc)])).name).toBe(
    'Pinhole | Satellite',
  )
})

const broken = { poses: [{ rotation: [0, 0, 0, 2], translation: [0, 0, 0] }] }
const file = t.type({ poses: t.array(Codec.json(Codec.rigid)) })
const cause = 'found length 2, but expected length 1 within 1e-9'

test('PathReporter has the path, and report has it once', () => {
  expect(PathReporter.report(file.decode(broken))).toEqual([`poses[0].rotation: ${cause}`])
  expect(refusal(Codec.json(Codec.struct({ file })).decode({ file: broken }))).toBe(`file.poses[0].rotation: ${cause}`)
})

test('a Standard Schema gives the value, or the issues with their paths', () => {
  const { validate } = Codec.standardSchema(file)['~standard']
  expect([validate({ poses: [] }), validate(broken)]).toEqual([
    { value: { poses: [] } },
    { issues: [{ message: cause, path: ['poses', 0, 'rotation'] }] },
  ])
})

describe('the form for exchange', () => {
  const codec = Codec.exchangeJson(Codec.rigid)

  test('has only numbers, on which three.js can work', () =>
    fc.assert(
      fc.property(Arbitrary.rigid().map(Rigid.invert), (pose) => {
        const stored = JSON.parse(JSON.stringify(codec.encode(pose)))
        expectNear(new Quaternion().fromArray(stored.rotation).length(), 1)
        expect(
          Object.values(stored).flat().every(Number.isFinite) && Rigid.Eq.equals(decoded(codec.decode(stored)), pose),
        ).toBe(true)
      }),
    ))

  test('reads a rotation that was printed short, but not one that is none', () => {
    const short = { rotation: [0, 0, 0.7071068, 0.7071068], translation: [0, 0, 0] }
    expectNear(decoded(t.array(codec).decode([short]))[0].rotation, [0, 0, Math.SQRT1_2, Math.SQRT1_2])
    expect(refusal(codec.decode({ ...short, rotation: [0, 0, 1, 1] }))).toContain('expected length 1 within 0.01')
    expect(refusal(Codec.json(Codec.rigid).decode(short))).toContain('within 1e-9')
  })
})
