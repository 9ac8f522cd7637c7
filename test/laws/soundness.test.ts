import fc from 'fast-check'
import { mat4 } from 'gl-matrix'
import { Quaternion } from 'three'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import { copyOf } from '../../laws/isolation.js'
import * as alidade from '../../src/index.js'

const { Quat, Vec3 } = alidade
const { agreementLaws, Arbitrary, checkLaws, closeness } = Laws
const broken = (laws) => checkLaws(laws).map(({ law }) => law)
const { scalar, tuple, rotation } = closeness({ reach: 1e3 })
const [quats, vectors, numbers] = [Arbitrary.unitQuat(), Arbitrary.vec3({ reach: 10 }), Arbitrary.scalar({ reach: 10 })]

/** Right, but it wrecks its arguments and returns the same array each time. */
const reckless = (f) => {
  const out = []
  return (...inputs) => {
    const result = f(...inputs)
    if (typeof result === 'function') return reckless(result)
    if (Array.isArray(result)) out.splice(0, Infinity, ...result)
    for (const input of inputs) if (Array.isArray(input)) input.fill(7)
    return Array.isArray(result) ? out : result
  }
}
const all = (members) =>
  Object.fromEntries(Object.entries(members).map(([name, f]) => [name, typeof f === 'function' ? reckless(f) : f]))

describe('code that writes into its arguments', () => {
  const group = all(Quat.Group)
  const turns = all({ ...Quat.Group, exp: Quat.fromRotationVector, log: Quat.toRotationVector, scale: Vec3.scale })
  test.each(
    Object.entries({
      group: Laws.groupLaws(group, quats, rotation),
      action: Laws.groupActionLaws(group, reckless(Quat.rotate), quats, vectors, tuple),
      homomorphism: Laws.homomorphismLaws(
        group,
        group,
        reckless((q) => q),
        quats,
        rotation,
      ),
      expLog: Laws.expLogLaws(turns, quats, Arbitrary.rotationVector(), rotation, tuple),
      interpolation: Laws.interpolationLaws(reckless(Vec3.lerp), fc.tuple(vectors, vectors), tuple),
      vectorSpace: Laws.vectorSpaceLaws(all(Vec3), vectors, numbers, tuple),
      innerProduct: Laws.innerProductLaws(all(Vec3), vectors, numbers, scalar),
      metric: Laws.metricLaws(reckless(Vec3.distance), vectors, scalar),
      eq: Laws.eqLaws(all(Vec3.Eq), vectors),
      roundTrip: Laws.roundTripLaws(reckless(Vec3.negate), reckless(Vec3.negate), vectors, tuple),
      codec: Laws.codecLaws(
        { encode: reckless(Vec3.negate), decode: (v) => ({ _tag: 'Right', right: Vec3.negate(v) }) },
        vectors,
      ),
      agreement: agreementLaws(all({ rotate: (q, v) => Quat.rotate(q)(v), fromAxisAngle: Quat.fromAxisAngle })),
    }),
  )('keeps the %s laws if it is right', (_, laws) => {
    expect(broken(laws)).toEqual([])
    expect([Vec3.unitX, Vec3.zero, Quat.identity]).toEqual([
      [1, 0, 0],
      [0, 0, 0],
      [0, 0, 0, 1],
    ])
  })

  test('cannot pass by changing the question', () => {
    expect(broken(agreementLaws({ invert: (m) => mat4.identity(m) }))).toEqual(['the inverse of a matrix is right'])
    expect(
      broken(
        Laws.roundTripLaws(
          (v) => v.fill(0),
          (v) => v,
          vectors,
          tuple,
        ),
      ),
    ).toHaveLength(1)
  })

  test('leaves the counterexample as it was', () =>
    expect(checkLaws(Laws.law('none', [fc.constant([1, 2])], (v) => String(v.fill(0))))[0].counterexample).toEqual([
      [1, 2],
    ]))
})

test('copies keep their kind, and what cannot be copied is itself', () => {
  class Open {
    parts = [1]
    self = this
    get first() {
      return this.parts[0]
    }
  }
  class Closed {
    #x = 1
    name = ''
    x = () => this.#x
  }
  const value = {
    open: new Open(),
    bytes: Buffer.from([1]),
    map: new Map([['a', [1]]]),
    turn: new Quaternion(),
    closed: new Closed(),
    day: new Date(0),
  }
  const copy = copyOf(value)
  expect(copy).toStrictEqual(value)
  expect(Object.keys(value).filter((key) => copy[key] === value[key])).toEqual(['closed', 'day'])
  copy.open.parts[0] = copy.bytes[0] = copy.map.get('a')[0] = 9
  expect([copy.open.self.first, value.open.first, value.bytes[0], value.map.get('a')[0]]).toEqual([9, 1, 1, 1])
})

const objectsIn = (value, found = new Set()) => {
  if (
    typeof value === 'object' &&
    value !== null &&
    !found.has(value) &&
    found.add(value) &&
    !ArrayBuffer.isView(value)
  )
    for (const member of value instanceof Map ? value.values() : Object.values(value)) objectsIn(member, found)
  return found
}

test.each(Object.entries(Arbitrary).filter(([, make]) => make.length === 0))(
  '%s yields no constant and no object twice',
  (_, make) => {
    const seen = objectsIn(alidade)
    const shared = fc
      .sample(make(), 60)
      .flatMap((value) => [...objectsIn(value)].filter((object) => seen.has(object) || !seen.add(object)))
    expect(shared.slice(0, 1)).toEqual([])
  },
)

test('nothing to check is a failure, and so is a misspelt operation', () => {
  expect([broken({}), broken(agreementLaws({ eulerOrders: ['XYZ'] }))]).toEqual([
    ['there is something to check'],
    ['there is something to check'],
  ])
  const messages = checkLaws(agreementLaws({ length: Vec3.length, inverse: () => [], multiplyQuat: () => [] })).map(
    ({ message }) => message,
  )
  expect(messages).toEqual([
    expect.stringMatching(/"inverse".*"invert"/),
    expect.stringMatching(/"multiplyQuat".*"multiplyQuats"/),
  ])
})

test('a judge may wait, and is then never taken to have passed', async () => {
  const below = (most: number) =>
    Laws.asyncLaw(`below ${most}`, [fc.nat(99)], async (n) => ((await Promise.resolve(n)) < most ? Laws.holds : 'no'))
  const laws = { ...below(100), ...below(50), ...Laws.eqLaws(Vec3.Eq, vectors) }
  expect(await Laws.checkAsyncLaws(laws)).toMatchObject([{ law: 'below 50', counterexample: [50] }])
  await expect(Laws.assertAsyncLaws({})).rejects.toThrow('empty')
  expect(() => checkLaws(laws)).toThrow('takes checkAsyncLaws')
  expect(() => Laws.assertLaws(Laws.law('late', [], () => Promise.resolve(undefined)))).toThrow('takes asyncLaw')
})
