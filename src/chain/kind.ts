// What a kind of step states about itself. Everything that reads a chain is written against this record.
import * as O from 'fp-ts/lib/Option.js'
import * as Mat3 from '../algebra/Mat3.js'
import type { Mat4 } from '../algebra/Mat4.js'
import type { Vec3 } from '../algebra/Vec3.js'
import type { Matrix, Vector } from '../numeric/dense.js'

/** What the numbers between two steps are: lengths along axes, degrees and a height, a pixel, or a pixel and a height. */
export type Space = 'point' | 'place' | 'pixel' | 'pixel-and-height'

/** What a step takes or gives. Two ports meet if they have one space, and do not name two systems. */
export interface Port {
  readonly space: Space
  /** In words that follow the space, such as "in UTM zone 32N". */
  readonly system?: string
}

export const POINT: Port = { space: 'point' }
export const PLACE: Port = { space: 'place' }
export const PIXEL: Port = { space: 'pixel' }
export const EARTH_CENTRED: Port = { space: 'point', system: 'in Earth-centred metres' }
export const ABOVE_ELLIPSOID: Port = { space: 'place', system: 'above the ellipsoid' }

/** A step made ready for many points. The caller checks that its answers are finite. The time is NaN if none was given. */
export interface Stage<In extends Vector = Vector, Out extends Vector = Vector> {
  apply(value: In, time: number): Out | undefined
  /** Asked only where `apply` gave `result`. */
  jacobian(value: In, result: Out, time: number): Matrix | undefined
}

/** The types that a step's fields may have. The codec has a description of each, and `Eq` a comparison. */
export type FieldType =
  'flag' | 'number' | 'pose' | 'similarity' | 'matrix' | 'trajectory' | 'camera' | 'terrain' | 'place' | 'zone'

/** The type of each field, with a question mark if it may be absent. */
export type Fields<S> = {
  readonly [Key in Exclude<keyof S, 'kind'>]: undefined extends S[Key] ? `${FieldType}?` : FieldType
}

/** A kind of step `S`, which turns into steps `Other` when it is inverted or fixed at a time. */
export interface Kind<S, Other = S> {
  /** Absent if the step holds functions, and so cannot be stored or printed. */
  readonly fields?: Fields<S>
  ports(step: S): readonly [takes: Port, gives: Port]
  /** What it does, as a command in lower case. */
  describe(step: S): string
  prepare(step: S): Stage
  /** Why a point may have no answer. */
  whyNone?(step: S): string
  /** What is wrong with the step's own data, if anything. */
  fault?(step: S): string | undefined
  invert?(step: S): Other | undefined
  /** For an affine step, so that neighbours can be folded into one. */
  matrix?(step: S): Mat4
  /** Whether the third number passes unchanged, so that it stays above what it was above. */
  readonly keepsHeight?: boolean
  isMoving?(step: S): boolean
  /** A moving step at one time. */
  at?(step: S, time: number): Other | undefined
}

/** A step that can run either way. */
export interface Reversible {
  readonly isInverse: boolean
}

export const reversed = <S extends Reversible>(step: S): S => ({ ...step, isInverse: !step.isInverse })

export const inOrder = <A>({ isInverse }: Reversible, first: A, second: A): readonly [A, A] =>
  isInverse ? [second, first] : [first, second]

export const invertRows = (rows: Matrix): Matrix | undefined =>
  O.toUndefined(O.map(Mat3.toRows)(Mat3.invert(Mat3.fromRows(...(rows as readonly [Vec3, Vec3, Vec3])))))

/** A map of three numbers both ways, with the derivatives of the way forward. */
export interface Conversion {
  readonly forward: (from: Vec3) => Vec3 | undefined
  readonly backward: (to: Vec3) => Vec3 | undefined
  readonly slopes: (from: Vec3, to: Vec3) => Matrix
}

export const stageOf = ({ isInverse }: Reversible, { forward, backward, slopes }: Conversion): Stage<Vec3, Vec3> =>
  isInverse
    ? { apply: backward, jacobian: (to, from) => invertRows(slopes(from, to)) }
    : { apply: forward, jacobian: slopes }

/** Numbers for a description, with enough digits for a millimetre on the Earth. */
export const inWords = (numbers: Vector): string => `(${numbers.map((x) => Number(x.toPrecision(11))).join(', ')})`
