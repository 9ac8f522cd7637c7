// The arithmetic in which lenses are written. It computes nothing: each function notes its operands, and the build
// prints what was noted as TypeScript, as a kernel and as a shader.

interface Operation<Result> {
  readonly op: string
  readonly args: readonly (Value | Condition)[]
  /** Never present. It tells numbers from conditions for the compiler. */
  readonly __result?: Result
}

export type Value = number | Operation<number>

/** Every comparison with NaN is false. */
export type Condition = boolean | Operation<boolean>

const noted = <Result>(op: string, ...args: readonly (Value | Condition)[]): Operation<Result> => ({ op, args })

export const add = (...terms: readonly Value[]): Value => terms.reduce((a, b) => noted('add', a, b))
export const sub = (a: Value, b: Value): Value => noted('sub', a, b)
export const mul = (...factors: readonly Value[]): Value => factors.reduce((a, b) => noted('mul', a, b))
export const div = (a: Value, b: Value): Value => noted('div', a, b)
export const neg = (a: Value): Value => noted('neg', a)
export const abs = (a: Value): Value => noted('abs', a)
export const sqrt = (a: Value): Value => noted('sqrt', a)
export const hypot = (a: Value, b: Value): Value => noted('hypot', a, b)
export const sin = (angle: Value): Value => noted('sin', angle)
export const cos = (angle: Value): Value => noted('cos', angle)
export const tan = (angle: Value): Value => noted('tan', angle)
export const atan2 = (y: Value, x: Value): Value => noted('atan2', y, x)

/** The cube root of a positive number, to within 4%. It serves as a first guess, and has no derivative. */
export const roughCbrt = (a: Value): Value => noted('roughCbrt', a)

/** The share of its size by which a point may be missed after a map and its inverse. It depends on the precision. */
export const roundTrip: Value = { op: 'roundTrip', args: [] }

export const less = (a: Value, b: Value): Condition => noted('less', a, b)
export const atMost = (a: Value, b: Value): Condition => noted('atMost', a, b)
export const and = (...conditions: readonly Condition[]): Condition => conditions.reduce((a, b) => noted('and', a, b))
export const or = (a: Condition, b: Condition): Condition => noted('or', a, b)

/** Both values may be computed. The one that is not chosen may be NaN. */
export const select = (condition: Condition, then: Value, otherwise: Value): Value =>
  noted('select', condition, then, otherwise)

/** A function of `argument` alone, with its derivative, for one whose own steps would give a derivative that cancels. */
export const withSlope = (value: Value, argument: Value, slope: Value): Value =>
  noted('withSlope', value, argument, slope)

export const isPositive = (a: Value): Condition => less(0, a)
export const square = (a: Value): Value => mul(a, a)
export const squares = (...terms: readonly Value[]): Value => add(...terms.map(square))

/** `c₀ + c₁·x + c₂·x² + …` */
export const series = (x: Value, coefficients: readonly Value[]): Value =>
  coefficients.reduceRight((sum, c) => add(c, mul(x, sum)))
