/**
 * Seeded random values, as steps of fp-ts's `State`: combine them with its `map`, `chain` and `traverseArray`, and run
 * them with `evaluate`. Not for secrets.
 * @example
 * const [rotation, next] = Random.unitQuat(Random.fromSeed('my scene'))
 * assert.deepStrictEqual(Random.unitQuat(Random.fromSeed('my scene'))[0], rotation)
 * assert.notDeepStrictEqual(Random.unitQuat(next)[0], rotation)
 * @module
 */
import type { Eq as EqOf } from 'fp-ts/lib/Eq.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Show as ShowOf } from 'fp-ts/lib/Show.js'
import type { State } from 'fp-ts/lib/State.js'
import type { UnitQuat } from '../algebra/Quat.js'
import * as Scalar from '../algebra/Scalar.js'
import type { UnitVec2, Vec2 } from '../algebra/Vec2.js'
import type { UnitVec3, Vec3 } from '../algebra/Vec3.js'
import type { Vec4 } from '../algebra/Vec4.js'
import { bitsAt, fractionAt, integerAt } from './draws.js'

/** A place in a sequence of random values. */
export interface Generator {
  /** Any finite number. Each has its own sequence, unrelated to those of its neighbours. */
  readonly seed: number
  /** How many draws have been made: a whole number. A step makes one draw unless it says otherwise. */
  readonly offset: number
}

/** A step that takes a generator and gives a value with the generator that follows. */
export type Random<A> = State<Generator, A>

/** A value and its share of the chances, relative to the other weights. */
export interface Weighted<A> {
  readonly value: A
  readonly weight: number
}

/** The cyrb53 hash of a text, a whole number below 2⁵³. Each 32-bit `salt` gives another hash. */
export const hashString = (text: string, salt = 0): number => {
  let low = 0xdeadbeef ^ salt
  let high = 0x41c6ce57 ^ salt
  for (let i = 0; i < text.length; i++) {
    low = Math.imul(low ^ text.charCodeAt(i), 2654435761)
    high = Math.imul(high ^ text.charCodeAt(i), 1597334677)
  }
  const blend = (a: number, b: number): number =>
    Math.imul(a ^ (a >>> 16), 2246822507) ^ Math.imul(b ^ (b >>> 13), 3266489909)
  low = blend(low, high)
  return (blend(high, low) & 0x1fffff) * 2 ** 32 + (low >>> 0)
}

/** The start of a sequence. A text stands for its `hashString`. For another sequence in each run, pass `Math.random()`. */
export const fromSeed = (value: number | string): Generator => ({
  seed: typeof value === 'string' ? hashString(value) : value,
  offset: 0,
})

/** The same place in another sequence. */
export const withSeed =
  (value: number | string) =>
  (generator: Generator): Generator => ({ seed: fromSeed(value).seed, offset: generator.offset })

/** Another place in the same sequence, reached at once. 0 starts it again. */
export const withOffset =
  (offset: number) =>
  (generator: Generator): Generator => ({ seed: generator.seed, offset })

const skip = (count: number, generator: Generator): Generator => withOffset(generator.offset + count)(generator)

/** A value made from the next `count` fractions. */
const fromFractions =
  <A>(count: number, build: (fractionOf: (draw: number) => number) => A): Random<A> =>
  (generator) => [build((draw) => fractionAt(generator.seed, generator.offset + draw)), skip(count, generator)]

/** A seed for a sequence of its own: a whole number from 1 to 2⁵³. */
export const seed: Random<number> = (generator) => [bitsAt(generator.seed, generator.offset) + 1, skip(1, generator)]

/** A number from 0 up to but not including 1, with 53 random bits. */
export const fraction: Random<number> = (generator) => [
  fractionAt(generator.seed, generator.offset),
  skip(1, generator),
]

/** A number from `low` up to but not including `high`; `low` if they are equal. */
export const between = (low: number, high: number): Random<number> =>
  fromFractions(1, (fractionOf) => {
    const value = 2 * Scalar.lerp(low / 2, high / 2, fractionOf(0)) // halved, since `high - low` may overflow
    return value === high ? low : value
  })

/** True with the given probability: never at 0, always at 1. */
export const chance = (probability: number): Random<boolean> =>
  fromFractions(1, (fractionOf) => fractionOf(0) < probability)

const toSafeInteger = (x: number): number =>
  Scalar.clamp(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)(Math.floor(x))

/**
 * A whole number from `low` to `high`, both included and all exactly as likely: `integer(1, 6)` rolls a die.
 * The bounds may come in either order, and are rounded down to safe integers.
 */
export const integer = (low: number, high: number): Random<number> => {
  const least = toSafeInteger(Math.min(low, high))
  const most = toSafeInteger(Math.max(low, high))
  return (generator) => [integerAt(generator.seed, generator.offset, least, most), skip(1, generator)]
}

const indexAt = (generator: Generator, draw: number, length: number): number =>
  integerAt(generator.seed, generator.offset + draw, 0, length - 1)

/** One of the items, all as likely. None if there are none. */
export const element =
  <A>(items: readonly A[]): Random<O.Option<A>> =>
  (generator) => [items.length === 0 ? O.none : O.some(items[indexAt(generator, 0, items.length)]!), skip(1, generator)]

/** One of the values, by weight. A weight that is not positive and finite is never chosen; none if all are so. */
export const weighted = <A>(choices: readonly Weighted<A>[]): Random<O.Option<A>> => {
  const possible = choices.filter(({ weight }) => weight > 0 && weight < Infinity)
  const largest = possible.reduce((most, { weight }) => Math.max(most, weight), 0)
  let total = 0
  const ends = possible.map(({ weight }) => (total += weight / largest))
  return fromFractions(1, (fractionOf) => {
    const mark = fractionOf(0) * total
    const chosen = possible[ends.findIndex((end) => mark < end)]
    return chosen ? O.some(chosen.value) : O.none
  })
}

/** The items in a new order, all orders as likely. One draw for each item. */
export const shuffle =
  <A>(items: readonly A[]): Random<readonly A[]> =>
  (generator) => {
    const shuffled = [...items]
    items.forEach((item, i) => {
      const place = indexAt(generator, i, i + 1)
      shuffled[i] = shuffled[place]!
      shuffled[place] = item
    })
    return [shuffled, skip(items.length, generator)]
  }

const ALPHANUMERIC = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'
const LONGEST_STRING = 1e6

/**
 * A text of `length` characters from an alphabet, which is a–z, A–Z and 0–9 unless given. One draw for each character.
 * None, with no draw, if the alphabet is empty or the length is not a whole number from 0 to a million.
 */
export const string = (
  length: number,
  alphabet: string | readonly string[] = ALPHANUMERIC,
): Random<O.Option<string>> => {
  const letters = Array.from(alphabet)
  const isPossible = letters.length > 0 && Number.isInteger(length) && length >= 0 && length <= LONGEST_STRING
  return (generator) => {
    if (!isPossible) return [O.none, generator]
    const drawn = Array.from({ length }, (_, i) => letters[indexAt(generator, i, letters.length)])
    return [O.some(drawn.join('')), skip(length, generator)]
  }
}

/** A point of the unit square: each component is a `fraction`. Two draws. */
export const vec2: Random<Vec2> = /* @__PURE__ */ fromFractions(2, (at) => [at(0), at(1)])

/** A point of the unit cube: each component is a `fraction`. Three draws. */
export const vec3: Random<Vec3> = /* @__PURE__ */ fromFractions(3, (at) => [at(0), at(1), at(2)])

/** A vector whose four components are each a `fraction`. Four draws. */
export const vec4: Random<Vec4> = /* @__PURE__ */ fromFractions(4, (at) => [at(0), at(1), at(2), at(3)])

const onCircle = (radius: number, turns: number): Vec2 => [
  radius * Math.cos(2 * Math.PI * turns),
  radius * Math.sin(2 * Math.PI * turns),
]

/** A direction in the plane, all as likely. */
export const unitVec2: Random<UnitVec2> = /* @__PURE__ */ fromFractions(1, (at) => onCircle(1, at(0)) as UnitVec2)

/** A direction in space, all as likely. Two draws. */
export const unitVec3: Random<UnitVec3> = /* @__PURE__ */ fromFractions(2, (at) => {
  // Bands of equal height on a sphere have equal areas.
  const z = 1 - 2 * at(0)
  return [...onCircle(Math.sqrt((1 - z) * (1 + z)), at(1)), z] as Vec3 as UnitVec3
})

/** A rotation, all as likely (Shoemake, "Uniform Random Rotations", 1992). Three draws. */
export const unitQuat: Random<UnitQuat> = /* @__PURE__ */ fromFractions(3, (at) => {
  const share = at(0)
  return [...onCircle(Math.sqrt(1 - share), at(1)), ...onCircle(Math.sqrt(share), at(2))] as Vec4 as UnitQuat
})

/** The same place in the same sequence. */
export const Eq: EqOf<Generator> = { equals: (a, b) => a.seed === b.seed && a.offset === b.offset }

/** As the value is written in code. */
export const Show: ShowOf<Generator> = {
  show: (generator) => `{ seed: ${generator.seed}, offset: ${generator.offset} }`,
}
