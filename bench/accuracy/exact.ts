// Vectors, quaternions and matrices in 50 digits, as the reference for float64.
import { Decimal } from 'decimal.js'

const Exact = Decimal.clone({ precision: 50 })

export type Numbers = readonly Decimal[]

/** The float64 itself, not the shortest decimal that rounds to it. */
export const exact = (x: number): Decimal => new Exact(Number.isFinite(x) ? x.toPrecision(50) : NaN)
export const lift = (values: Iterable<number>): Numbers => [...values].map(exact)
export const round = <A>(values: Numbers): A => values.map(Number) as A

export const add = (a: Numbers, b: Numbers): Numbers => a.map((x, i) => x.add(b[i]!))
export const scale = (a: Numbers, k: Decimal.Value): Numbers => a.map((x) => x.mul(k))
export const dot = (a: Numbers, b: Numbers): Decimal => Exact.sum(...a.map((x, i) => x.mul(b[i]!)))
export const length = (a: Numbers): Decimal => dot(a, a).sqrt()
export const unit = (a: Numbers): Numbers => scale(a, exact(1).div(length(a)))
export const distance = (a: Numbers, b: Numbers): Decimal => length(add(a, scale(b, -1)))

export const angleBetween = (a: Numbers, b: Numbers): Decimal =>
  Exact.atan2(distance(unit(a), unit(b)), length(add(unit(a), unit(b)))).mul(2)

export const onSideOf = (a: Numbers, b: Numbers): Numbers => (dot(a, b).isNeg() ? scale(b, -1) : b)

export const multiplyQuats = (a: Numbers, b: Numbers): Numbers => {
  const [x, y, z, w] = a as [Decimal, Decimal, Decimal, Decimal]
  const rows = [
    [w, z.neg(), y, x],
    [z, w, x.neg(), y],
    [y.neg(), x, w, z],
    [x.neg(), y.neg(), z.neg(), w],
  ]
  return rows.map((row) => dot(row, b))
}

export const rotate = (q: Numbers, v: Numbers): Numbers => {
  const conjugate = q.map((x, i) => (i < 3 ? x.neg() : x))
  return scale(multiplyQuats(multiplyQuats(q, [...v, exact(0)]), conjugate).slice(0, 3), exact(1).div(dot(q, q)))
}

export const fromAxisAngle = (axis: Numbers, angle: Decimal): Numbers => [
  ...scale(unit(axis), angle.div(2).sin()),
  angle.div(2).cos(),
]

export const slerp = (from: Numbers, to: Numbers, t: Decimal): Numbers => {
  const [a, b] = [unit(from), unit(onSideOf(from, to))]
  const angle = angleBetween(a, b)
  return angle.isZero() ? a : unit(add(scale(a, angle.sub(angle.mul(t)).sin()), scale(b, angle.mul(t).sin())))
}

export const axes: readonly Numbers[] = [lift([1, 0, 0]), lift([0, 1, 0]), lift([0, 0, 1])]

export const columnsOf = (m: Numbers): readonly Numbers[] => [0, 4, 8, 12].map((start) => m.slice(start, start + 4))

const cofactor = (columns: readonly Numbers[], column: number, row: number): Decimal => {
  const minor = columns.filter((_, c) => c !== column).map((entries) => entries.filter((_, r) => r !== row))
  return determinant(minor).mul((column + row) % 2 ? -1 : 1)
}

export const determinant = (columns: readonly Numbers[]): Decimal =>
  columns[0] ? Exact.sum(...columns[0].map((x, row) => x.mul(cofactor(columns, 0, row)))) : exact(1)

export const invert = (m: Numbers): Numbers => {
  const columns = columnsOf(m)
  const whole = determinant(columns)
  return m.map((_, i) => cofactor(columns, i % 4, i >> 2).div(whole))
}
