// One step of a lens, as it is written. The first step takes a direction to a plane, and each other distorts that plane.
import { type Condition, isPositive, mul, type Value } from './arithmetic.js'

export type Planar = readonly [Value, Value]
export type Spatial = readonly [Value, Value, Value]

/** Where a map takes a point, and whether the point is in the map's field. */
export interface Mapped<Point> {
  readonly to: Point
  readonly where: Condition
}

type ValuesIn<List> = { readonly [I in keyof List]: Value }

/** The same names, as a formula sees them. */
export type Values<A> = { readonly [Name in keyof A]: A[Name] extends number ? Value : ValuesIn<A[Name]> }

/** What is known of a formula without computing it. */
export interface Step {
  /** Its generated code goes by this name. */
  readonly name: string
  /** Zeros, under the names that its parameters have in a lens. A lens that lacks one leaves it at zero. */
  readonly parameters: object
  /** The names that it takes from the lens, if not all. */
  readonly takes?: readonly string[]
  /** With all parameters at 0 it changes nothing, and is left out. */
  readonly isIdleAtZero?: true
  /** Numbers that bound the field and take a search to find. `open` has the same names, and bounds nothing. */
  readonly field?: { readonly open: object; readonly of: (parameters: never) => object }
}

export interface Formula<From, Parameters, Constants = unknown, Field = unknown> extends Step {
  readonly parameters: Parameters & object
  readonly field?: { readonly open: Field & object; readonly of: (parameters: Parameters) => Field & object }
  /** What depends on the parameters alone and is dear or delicate. It is computed once for a lens, in float64. */
  readonly constants?: (parameters: Values<Parameters>) => Values<Constants>
  readonly forward: (point: From, numbers: Values<Parameters & Constants & Field>) => Mapped<Planar>
  /** Without one, Newton's method undoes the step, and the field also ends where the image folds. */
  readonly inverse?: (point: Planar, numbers: Values<Parameters & Constants & Field>) => Mapped<From>
}

/** Only the direction of its point matters, and its inverse gives a direction of any length. */
export type Projection<Parameters = unknown, Constants = unknown> = Formula<Spatial, Parameters, Constants> &
  Required<Pick<Formula<Spatial, Parameters, Constants>, 'inverse'>>

export type Distortion<Parameters, Constants = unknown, Field = unknown> = Formula<Planar, Parameters, Constants, Field>

/** A point moved along its radius, in the field as long as the factor is positive. */
export const scaled = ([a, b]: Planar, factor: Value): Mapped<Planar> => ({
  to: [mul(a, factor), mul(b, factor)],
  where: isPositive(factor),
})
