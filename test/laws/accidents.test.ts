// The ways in which a check could pass without having checked anything.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { Matrix4, Quaternion } from 'three'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import { Pinhole, Quat, Rigid, Vec3 } from '../../src/index.js'

const { Arbitrary, asyncLaw, checkAsyncLaws, checkLaws, closeness, compare, law, within } = Laws
const { scalar, tuple, rotation, rigid } = closeness()
const messageOf = (laws, options) =>
  checkLaws(laws, options)
    .map(({ message }) => message)
    .join('\n')
const same = (isClose) => law('same', [], () => compare(isClose, 1, 2))

expect.extend(Laws.matchers)

describe('a judge', () => {
  test.each([
    [undefined, 'is its `return` missing?'],
    [false, 'returned false'],
    [0, 'returned 0'],
    [() => true, 'returned a function'],
  ])('that returns %o fails', async (verdict, words) => {
    expect(messageOf(law('own', [], () => verdict))).toContain(words)
    expect((await checkAsyncLaws(asyncLaw('own', [], async () => verdict)))[0].message).toContain(words)
  })

  test('that gives any kind of promise takes asyncLaw', () =>
    expect(messageOf(law('own', [], () => ({ then: () => {} })))).toContain('takes asyncLaw'))

  test('holds by `holds`, by true, or by all the comparisons that `??` joins', () => {
    const joined = (last) => law('own', [], () => compare(scalar, 1, 1) ?? compare(scalar, 2, last))
    for (const laws of [law('own', [], () => Laws.holds), law('own', [], () => true), joined(2)])
      expect(laws).toKeepLaws()
    expect(joined(3)).not.toKeepLaws()
  })

  test('that throws something other than an error is quoted', () =>
    expect(
      messageOf(
        law('own', [], () => {
          throw 'lost'
        }),
      ),
    ).toContain('it threw "lost"'))
})

test.each([
  ['forgets its return', () => {}, 'returned nothing'],
  ['gives a distance', (a, b) => b - a, 'returned 1, but must return true or false'],
  ['still waits for its tolerance', Vec3.isClose, 'returned a function'],
  ['answers later', async () => false, 'returned a promise'],
  ['measures nothing', within(1, () => {}), 'the measure of error returned nothing'],
  ['measures with a sign', within(0.5, (a, b) => a - b, 'm'), '1.00 m, where'],
])('a closeness that %s passes nothing', (_, isClose, words) => expect(messageOf(same(isClose))).toContain(words))

describe('a value of the wrong shape', () => {
  const camera = Pinhole.make({ size: [4, 3], focal: 5 })
  const strangers = [
    1,
    'ab',
    undefined,
    null,
    { x: 1, y: 2, z: 3 },
    O.some([1]),
    new Matrix4(),
    new Quaternion(),
    [],
    [[1]],
    [NaN, 0, 0, 1],
    () => 1,
    Promise.resolve([1]),
  ]

  test.each(Object.entries(closeness()))('is not close as a %s, even to itself', (name, isClose) => {
    for (const value of name === 'scalar' ? strangers.with(0, NaN) : strangers) {
      expect(isClose(value, value)).toBe(false)
      expect(compare(isClose, value, value)).toContain('wrong shape')
    }
  })

  test.each([
    ['toBeCloseToTuple', [1, 2], [1, 2, 3]],
    ['toBeCloseToRotation', Quat.identity, [0, 0, 0, 1, 0]],
    ['toBeCloseToPose', Rigid.identity, { ...Rigid.identity, scale: 2 }],
    ['toBeCloseToCamera', camera, { ...camera, focal: 5 }],
  ])('fails %s on either side, and under .not', (name, right, nearly) => {
    for (const wrong of [nearly, ...strangers])
      for (const [actual, expected] of [
        [wrong, right],
        [right, wrong],
      ]) {
        expect(() => expect(actual)[name](expected)).toThrow('wrong shape')
        expect(() => expect(actual).not[name](expected)).toThrow('wrong shape')
      }
  })

  test('is not a shorter vector to the core either', () => expect(Vec3.isClose(1)([1, 2], [1, 2, 3])).toBe(false))
})

test('an infinite number is close to itself, and excuses nothing beside it', () =>
  expect([tuple([Infinity, 1], [Infinity, 1]), tuple([Infinity, 1], [Infinity, 2]), scalar(Infinity, 1)]).toEqual([
    true,
    false,
    false,
  ]))

test.each([1e-6, { tolerance: 1e-6 }, { precision: 'single' }, { epsilons: Infinity }, { reach: NaN }])(
  'the allowance %o is refused',
  (allowance) => expect(() => expect([1]).not.toBeCloseToTuple([2], allowance)).toThrow('but must be'),
)

test('an error says what it is relative to, or that it is absolute', () => {
  const far = Rigid.fromTranslation([0, 0, 200])
  expect(compare(rigid, far, Rigid.fromTranslation([0, 0, 199]))).toContain(
    '0.00500 in the translation, relative to a size of 200,',
  )
  expect(compare(rotation, Quat.fromAxisAngle([0, 0, 1], 0.5), Quat.identity)).toContain('0.500 radians (absolute)')
})

describe('a law that checks nothing', () => {
  const flat = {
    size: () => [64, 48],
    project: () => [0, 0],
    unproject: (_, [x]) => (x === 32 ? [0, 0, 1] : undefined),
  }
  const inputs = fc.tuple(Arbitrary.scalar())

  test.each([
    ['no law', {}, 'empty'],
    ['a promise of laws', Promise.resolve(same(scalar)), 'wrong shape'],
    ['the function that makes a set', Laws.groupLaws, 'wrong shape'],
    ['a record of functions', { own: () => true }, 'wrong shape'],
    ['a judge with no verdict', law('own', [], () => {}), 'returned nothing'],
    ['an operation that is undefined', Laws.agreementLaws({ length: Vec3.length, slerp: undefined }), 'leave out'],
    [
      'a function with no finite value',
      Laws.jacobianLaws(
        () => [NaN],
        () => [[1]],
        inputs,
      ),
      'too few cases',
    ],
    [
      'a function with no slope',
      Laws.jacobianLaws(
        ([x]) => [x ? NaN : 0],
        () => [[1]],
        fc.constant([0]),
      ),
      'too few cases',
    ],
    [
      'a camera with one ray',
      Laws.cameraLaws(flat, fc.constant(0), { points: fc.constant([0, 0, 1]) }),
      'too few cases',
    ],
  ])('fails with %s, and under .not', (_, laws, words) => {
    expect(() => expect(laws).toKeepLaws({ numRuns: 5 })).toThrow(words)
    expect(() => expect(laws).not.toKeepLaws({ numRuns: 5 })).toThrow(words)
  })

  test('fails when it is asked for no runs', () =>
    expect(
      messageOf(
        same(() => true),
        { numRuns: 0 },
      ),
    ).toContain('no case was run'))

  test('is not made of a function that gives no list', () =>
    expect(
      messageOf(
        Laws.jacobianLaws(
          ([x]) => x,
          () => [],
          inputs,
        ),
      ),
    ).toContain('expected a list of numbers'))
})

test('two sets that are spread into one both run, though their laws have the same names', async () => {
  const lawsOf = (inverse) => Laws.groupLaws({ ...Quat.Group, inverse }, Arbitrary.unitQuat(), rotation)
  const both = { ...lawsOf((q) => q), ...lawsOf(Quat.invert) }
  expect([checkLaws(both).length, (await checkAsyncLaws(Laws.asyncLaws(() => both))).length]).toEqual([2, 2])
  const { 'the identity on the left changes nothing': kept } = both
  expect({ kept }).toKeepLaws()
})

test('an input may be the output if it has its shape, whichever arbitrary it is from', () => {
  const early = (out, a, b) => out.forEach((_, i) => (out[i] = Vec3.cross(a, b)[i]))
  const typed = () => Arbitrary.vec3().map((v) => Float64Array.from(v))
  for (const values of [Arbitrary.vec3, typed])
    expect(checkLaws(Laws.aliasingLaws(early, values(), [values(), values()]))).toHaveLength(2)
})

test('values that hide what they hold are not identical for that', () => {
  class Hidden {
    #x
    constructor(x) {
      this.#x = x
    }
    get x() {
      return this.#x
    }
  }
  const bytes = (x) => Uint8Array.of(x).buffer
  for (const make of [
    (x) => new Hidden(x),
    (x) => new Date(x),
    bytes,
    (x) => new DataView(bytes(x)),
    (x) => Promise.resolve(x),
    Array,
    Error,
  ])
    expect(Laws.isIdentical(make(1), make(2))).toBe(false)
  expect([new Date(1), bytes(1)].map((value) => Laws.isIdentical(value, structuredClone(value)))).toEqual([true, true])
})

test('code that refuses the values with which rounding is measured is still judged', () => {
  const checked = (q) => {
    if (Math.abs(Quat.length(q) - 1) > 1e-9) throw new Error('not a rotation')
    return q.map((x) => -x)
  }
  expect(messageOf(Laws.roundTripLaws((q) => q, checked, Arbitrary.unitQuat(), tuple))).toContain(
    'error    2.00 relative',
  )
})
