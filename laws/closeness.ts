import * as Quat from '../src/algebra/Quat.js'
import * as Scalar from '../src/algebra/Scalar.js'
import type { Rigid } from '../src/motion/Rigid.js'
import type { Similarity } from '../src/motion/Similarity.js'
import type { IsClose } from './compare.js'
import * as Shape from './shapes.js'
import { demandLimit, Misuse, shown } from './verdict.js'

/** How much rounding the code under test is allowed. */
export interface Allowance {
  /** What the code computes or stores in: `'float64'` unless given. */
  readonly precision?: 'float32' | 'float64'
  /** The error allowed, in epsilons of that type: 64 unless given. */
  readonly epsilons?: number
  /**
   * The size of the numbers that went in. Rounding grows with those and not with the result: a pose times its inverse
   * leaves a few epsilons of its translation, not of zero. Unless it is given, a law set finds it for each case, and a
   * comparison by itself is relative to the larger of its two values.
   */
  readonly reach?: number
}

/** A test of closeness for each kind of value. None takes a NaN, or a value of another shape, to be close to anything. */
export interface Closeness {
  readonly scalar: IsClose<number>
  /** Vectors, and matrices as flat lists. */
  readonly tuple: IsClose<ArrayLike<number>>
  /** By the angle between them, and by how far either length is from 1. */
  readonly rotation: IsClose<Quat.Quat>
  readonly rigid: IsClose<Rigid>
  readonly similarity: IsClose<Similarity>
}

const OPTIONS = ['precision', 'epsilons', 'reach']

/** An option that is misspelt, or a bare tolerance in place of them all, would otherwise be passed over. */
const demandAllowance = (allowance: unknown): void => {
  if (
    typeof allowance !== 'object' ||
    allowance === null ||
    Object.keys(allowance).some((key) => !OPTIONS.includes(key))
  )
    throw new Misuse(`the allowance is ${shown(allowance)}, but must be { ${OPTIONS.join('?, ')}? }`)
  const { precision = 'float64', epsilons = 0, reach = 0 } = allowance as Allowance
  if (!['float32', 'float64'].includes(precision))
    throw new Misuse(`the precision is ${shown(precision)}, but must be 'float32' or 'float64'`)
  demandLimit('epsilons', epsilons)
  demandLimit('reach', reach)
}

/** The error allowed, as a share of the numbers' size. */
export const toleranceOf = (allowance: Allowance): number => {
  demandAllowance(allowance)
  const { precision = 'float64', epsilons = 64 } = allowance
  return epsilons * Scalar[precision].epsilon
}

/** How far two values differ in one respect. */
interface Gap {
  readonly error: number
  readonly words: () => string
}

type Numbers = ArrayLike<number>

/** Of the finite numbers, so that an infinite one excuses no error in another. */
const lengthOf = (numbers: Numbers): number =>
  Array.from(numbers).reduce((sum, x) => (Number.isFinite(x) ? Math.hypot(sum, x) : sum), 0)

const relativeGap = (a: Numbers, b: Numbers, reach: number, part = ''): Gap => {
  const gap = Array.from(a).reduce((sum, x, i) => (x === b[i] ? sum : Math.hypot(sum, x - b[i]!)), 0)
  const size = Math.max(reach, lengthOf(a), lengthOf(b))
  return { error: gap / size, words: () => `${part}relative to a size of ${size.toPrecision(3)}` }
}

const rotationGaps = (a: Quat.Quat, b: Quat.Quat): Gap[] => [
  { error: Quat.angleBetween(a as Quat.UnitQuat, b as Quat.UnitQuat), words: () => 'radians (absolute)' },
  ...[a, b].map((q) => ({
    error: Math.abs(Quat.length(q) - 1),
    words: () => 'in the length of a quaternion (absolute)',
  })),
]

const poseGaps = (a: Omit<Rigid, 'scale'>, b: Omit<Rigid, 'scale'>, reach: number): Gap[] => [
  ...rotationGaps(a.rotation, b.rotation),
  relativeGap(a.translation, b.translation, reach, 'in the translation, '),
]

/** How one kind of value is compared. */
interface Kind<A> {
  readonly misfit: NonNullable<IsClose<A>['misfit']>
  readonly gaps: (a: A, b: A, reach: number) => readonly Gap[]
  /** The numbers whose error is relative to the reach. */
  readonly lengths?: (value: A) => Numbers
}

const listMisfit = Shape.misfitOf('a tuple', Shape.list())

const KINDS: { readonly [Name in keyof Closeness]: Kind<Parameters<Closeness[Name]>[0]> } = {
  scalar: {
    misfit: Shape.misfitOf('a scalar', Shape.scalar),
    gaps: (a, b, reach) => [relativeGap([a], [b], reach)],
    lengths: (x) => [x],
  },
  tuple: {
    misfit: (a, b) => listMisfit(a, b) ?? Shape.misfitOf('that tuple', Shape.list((b as Numbers).length))(a, b),
    gaps: (a, b, reach) => [relativeGap(a, b, reach)],
    lengths: (numbers) => numbers,
  },
  rotation: { misfit: Shape.misfitOf('a rotation [x, y, z, w]', Shape.list(4)), gaps: rotationGaps },
  rigid: {
    misfit: Shape.misfitOf('a pose { rotation, translation }', Shape.rigid),
    gaps: poseGaps,
    lengths: ({ translation }) => translation,
  },
  similarity: {
    misfit: Shape.misfitOf('a similarity { rotation, translation, scale }', Shape.similarity),
    gaps: (a, b, reach) => [
      ...poseGaps(a, b, reach),
      relativeGap([a.scale], [b.scale], Number.MIN_VALUE, 'in the scale, '),
    ],
    lengths: ({ translation }) => translation,
  },
}

/** Tolerances that follow from a floating-point type, each of which reports the size of an error. */
export const closeness = (allowance: Allowance = {}): Closeness => {
  const tolerance = toleranceOf(allowance)
  const { smallest } = Scalar[allowance.precision ?? 'float64']
  const isCloseOf = <A>(kind: Kind<A>, reach = allowance.reach ?? 0): IsClose<A> => {
    const { misfit, gaps, lengths } = kind
    const worst = (a: A, b: A): Gap =>
      gaps(a, b, Math.max(reach, smallest)).reduce((most, gap) =>
        Number.isNaN(gap.error) || gap.error > most.error ? gap : most,
      )
    const describe = ({ error, words }: Gap): string =>
      `${error.toPrecision(3)} ${words()}, where ${tolerance.toPrecision(3)} is allowed`
    const sizeOf = (term: A | number): number => {
      if (typeof term === 'number') return lengthOf([term])
      return lengths && !misfit(term, term) ? lengthOf(lengths(term)) : 0
    }
    const amid = (terms: readonly (A | number)[]): IsClose<A> => isCloseOf(kind, Math.max(reach, ...terms.map(sizeOf)))
    return Object.assign((a: A, b: A) => !misfit(a, b) && worst(a, b).error <= tolerance, {
      explain: (a: A, b: A) => misfit(a, b) ?? describe(worst(a, b)),
      misfit,
      ...(lengths && allowance.reach === undefined && { amid }),
    })
  }
  return {
    scalar: isCloseOf(KINDS.scalar),
    tuple: isCloseOf(KINDS.tuple),
    rotation: isCloseOf(KINDS.rotation),
    rigid: isCloseOf(KINDS.rigid),
    similarity: isCloseOf(KINDS.similarity),
  }
}
