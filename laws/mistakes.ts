// Most disagreements are of convention. A mistake is named only if, with it undone, the code keeps the whole law.
import * as fc from 'fast-check'
import * as Quat from '../src/algebra/Quat.js'
import { toDegrees, toRadians } from '../src/algebra/Scalar.js'
import type { Allowance } from './closeness.js'
import { BrokenLaw, joined, type Laws, named } from './law.js'

type Kind = 'quat' | 'matrix' | 'angle' | 'other'

/** What an operation takes, and what it gives. */
export type Kinds = readonly [inputs: readonly Kind[], result: Kind]

export type Operation = (...inputs: unknown[]) => unknown

type Change = (numbers: number[]) => readonly number[]

const changed = (value: unknown, change: Change): unknown =>
  typeof value === 'number' ? change([value])[0] : value && change([...(value as Iterable<number>)])

/** The operation with each input of one kind changed on the way in, and such a result on the way out. */
const converting =
  (kind: Kind, inward: Change, outward: Change) =>
  (theirs: Operation, [inputs, result]: Kinds): Operation =>
  (...values) => {
    const answer = theirs(...values.map((value, i) => (inputs[i] === kind ? changed(value, inward) : value)))
    return result === kind ? changed(answer, outward) : answer
  }

const transposed: Change = (m) => {
  const side = Math.sqrt(m.length)
  return m.map((_, i) => m[side * (i % side) + Math.floor(i / side)]!)
}

const conjugated: Change = (q) => Quat.conjugate(q as readonly number[] as Quat.Quat)

/** Where several fit, all are named, since one operation cannot tell them apart. */
const MISTAKES: readonly (readonly [words: string, undo: (theirs: Operation, kinds: Kinds) => Operation])[] = [
  ['matrices are transposed, and laid out by rows', converting('matrix', transposed, transposed)],
  [
    'quaternions have the scalar first',
    converting(
      'quat',
      (q) => [q[3]!, ...q.slice(0, 3)],
      (q) => [...q.slice(1), q[0]!],
    ),
  ],
  [
    'angles are in degrees',
    converting(
      'angle',
      (all) => all.map(toDegrees),
      (all) => all.map(toRadians),
    ),
  ],
  ['rotations are inverted, as with the other handedness', converting('quat', conjugated, conjugated)],
  [
    'the two operands are in the other order',
    (theirs, [[first, second]]) => (first === second ? (a, b, ...rest) => theirs(b, a, ...rest) : theirs),
  ],
]

/** A mistake is told by the convention, however the code rounds. */
const ROUGH = { precision: 'float32', epsilons: 4096 } as const

const allHold = (laws: Laws): boolean =>
  Object.values(laws).every((property) => !fc.check(property, { seed: 1, numRuns: 60, endOnFailure: true }).failed)

const withHint = (property: Laws[string], hintOf: () => string): Laws[string] => ({
  isAsync: () => false,
  generate: (random, run) => property.generate(random, run),
  shrink: (value) => property.shrink(value),
  runBeforeEach: () => {
    property.runBeforeEach()
  },
  runAfterEach: () => {
    property.runAfterEach()
  },
  run: (inputs) => {
    const outcome = property.run(inputs)
    if (outcome && 'error' in outcome && outcome.error instanceof BrokenLaw) outcome.error.message += hintOf()
    return outcome
  },
})

/** The laws of an operation, whose failures name the known mistakes that explain them. */
export const explained = (
  lawsOf: (theirs: Operation, allowance: Allowance) => Laws,
  theirs: Operation,
  allowance: Allowance,
  kinds: Kinds = [['other'], 'other'],
): Laws => {
  const causesOf = (): readonly string[] => {
    if (!allHold(lawsOf(theirs, ROUGH)))
      return MISTAKES.flatMap(([words, undo]) => (allHold(lawsOf(undo(theirs, kinds), ROUGH)) ? [words] : []))
    const onlySingle: Operation = (...values) =>
      changed(theirs(...values), (all) => all.map((x) => (x === Math.fround(x) ? x : NaN)))
    const isSingle = allowance.precision !== 'float32' && allHold(lawsOf(onlySingle, { precision: 'float32' }))
    return isSingle ? ["the answers are float32; if that is meant, pass { precision: 'float32' }"] : []
  }
  let causes: readonly string[] | undefined
  const hintOf = (): string => ((causes ??= causesOf()).length > 0 ? `\nlikely   ${causes.join(', or ')}` : '')
  return joined(
    Object.entries(lawsOf(theirs, allowance)).map(([name, property]) => named(name, withHint(property, hintOf))),
  )
}
