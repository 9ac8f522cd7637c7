// The essential matrices of five pairs of rays (Nistér, 2004). Five equations leave x·X + y·Y + z·Z + W open. Ten cubics in
// x, y and z make that essential, and eliminating x and y from them leaves one polynomial of the tenth degree in z.
import * as Mat3 from '../../algebra/Mat3.js'
import * as Vec3 from '../../algebra/Vec3.js'
import { dot, type Matrix, type Vector } from '../../numeric/dense.js'
import { type Coefficients, positiveRoots, trimmed, valueAt } from '../../numeric/roots.js'
import { indicesTo } from '../../numeric/spacing.js'

/** The terms of a polynomial of each degree, by their powers of x, y and z as digits. Multiplying terms adds those. */
const LINEAR = [100, 10, 1, 0]
const QUADRATIC = [200, 110, 101, 100, 20, 11, 10, 2, 1, 0]
/** The first ten are eliminated. */
const CUBIC = [300, 30, 210, 120, 201, 200, 21, 20, 111, 110, 102, 101, 100, 12, 11, 10, 3, 2, 1, 0]

/** Adds `factor · a · b` to a sum, for an `a` with these `terms` and a linear `b`. */
const multiplierOf = (terms: Vector, productTerms: Vector) => {
  const places = terms.flatMap((term) => LINEAR.map((other) => productTerms.indexOf(term + other)))
  return (sum: number[], factor: number, a: Vector, b: Vector): number[] => {
    for (let at = 0; at < places.length; at++) sum[places[at]!]! += factor * a[at >> 2]! * b[at & 3]!
    return sum
  }
}

const addQuadratic = /* @__PURE__ */ multiplierOf(LINEAR, QUADRATIC)
const addCubic = /* @__PURE__ */ multiplierOf(QUADRATIC, CUBIC)

const zeros = (length: number): number[] => new Array<number>(length).fill(0)

/** Four unit vectors at right angles to each other and to five rows. Undefined if those are not independent. */
const nullSpaceOf = (rows: Matrix): Matrix | undefined => {
  // Not the axes: a camera that moves along one would have its answer at an infinite z.
  const others = indicesTo(4).map((k) => indicesTo(9).map((i) => Math.sin((k + 1) * (i + 1) * (i + k + 2))))
  const basis: Vector[] = []
  for (const row of [...rows, ...others]) {
    const rest = row.slice()
    for (const earlier of basis) {
      const share = dot(rest, earlier)
      for (let i = 0; i < 9; i++) rest[i]! -= share * earlier[i]!
    }
    const length = Math.sqrt(dot(rest, rest))
    if (!(length > 1e-12)) return undefined
    basis.push(rest.map((x) => x / length))
  }
  return basis.slice(5)
}

/** `det E = 0` and `E·Eᵀ·E = ½·trace(E·Eᵀ)·E`, for an `E` whose entries are linear. */
const cubicsOf = (entries: Matrix): number[][] => {
  const at = (row: number, column: number): Vector => entries[3 * (column % 3) + (row % 3)]!
  const [determinant, trace] = [zeros(20), zeros(10)]
  for (const entry of entries) addQuadratic(trace, 1, entry, entry)
  const cubics = [determinant]
  for (let i = 0; i < 3; i++) {
    const minor = addQuadratic(addQuadratic(zeros(10), 1, at(1, i + 1), at(2, i + 2)), -1, at(1, i + 2), at(2, i + 1))
    addCubic(determinant, 1, minor, at(0, i))
    const products = [0, 1, 2].map((j) =>
      [0, 1, 2].reduce((sum, k) => addQuadratic(sum, 1, at(i, k), at(j, k)), zeros(10)),
    )
    for (let j = 0; j < 3; j++)
      cubics.push(
        products.reduce(
          (sum, product, k) => addCubic(sum, 1, product, at(k, j)),
          addCubic(zeros(20), -0.5, trace, at(i, j)),
        ),
      )
  }
  return cubics
}

/** Gauss–Jordan elimination of the first ten columns, in place. */
const eliminate = (rows: number[][]): void => {
  for (let j = 0; j < 10; j++) {
    let best = j
    for (let i = j + 1; i < 10; i++) if (Math.abs(rows[i]![j]!) > Math.abs(rows[best]![j]!)) best = i
    const pivot = rows[best]!
    rows[best] = rows[j]!
    rows[j] = pivot
    for (let k = 19; k >= j; k--) pivot[k]! /= pivot[j]!
    for (const row of rows) if (row !== pivot) for (let k = 19; k >= j; k--) row[k]! -= row[j]! * pivot[k]!
  }
}

type InZ = readonly [ofX: Coefficients, ofY: Coefficients, ofOne: Coefficients]

/** One row less z times the next, in which their leading terms cancel. */
const differenceOf = (a: Vector, b: Vector): InZ => {
  const part = (last: number, length: number): Coefficients =>
    indicesTo(length + 1).map((power) => (power < length ? a[last - power]! : 0) - (power ? b[last - power + 1]! : 0))
  return [part(12, 3), part(15, 3), part(19, 4)]
}

const determinantOf = ([a, b, c]: readonly [InZ, InZ, InZ]): Coefficients => {
  const sum = zeros(11)
  for (let first = 0; first < 3; first++)
    for (const sign of [1, -1]) {
      const [p, q, r] = [a[first]!, b[(first + sign + 3) % 3]!, c[(first - sign + 3) % 3]!]
      for (let i = 0; i < p.length; i++)
        for (let j = 0; j < q.length; j++)
          for (let k = 0; k < r.length; k++) sum[i + j + k]! += sign * p[i]! * q[j]! * r[k]!
    }
  return sum
}

const realRoots = (polynomial: Coefficients): readonly number[] => [
  ...positiveRoots(polynomial),
  ...positiveRoots(polynomial.map((c, power) => (power % 2 ? -c : c))).map((root) => -root),
]

/** The longest cross product of two of three vectors in a plane, which is the best settled normal of it. */
export const normalOf = ([a, b, c]: readonly [Vec3.Vec3, Vec3.Vec3, Vec3.Vec3]): Vec3.Vec3 =>
  [Vec3.cross(a, b), Vec3.cross(b, c), Vec3.cross(c, a)].reduce((longest, next) =>
    Vec3.lengthSquared(next) > Vec3.lengthSquared(longest) ? next : longest,
  )

/** Every essential matrix, up to ten and of any scale, for which `first · E · second` is 0 for each of five pairs. */
export const essentialsOf = (first: readonly Vec3.Vec3[], second: readonly Vec3.Vec3[]): readonly Mat3.Mat3[] => {
  const basis = nullSpaceOf(first.map((ray, i) => Mat3.fromOuter(ray, second[i]!)))
  if (!basis) return []
  const entries = indicesTo(9).map((i) => basis.map((matrix) => matrix[i]!))
  const rows = cubicsOf(entries)
  eliminate(rows)
  const equations = [4, 6, 8].map((i) => differenceOf(rows[i]!, rows[i + 1]!)) as [InZ, InZ, InZ]
  const polynomial = determinantOf(equations)
  if (!polynomial.every(Number.isFinite)) return []
  return realRoots(trimmed(polynomial)).map((z) => {
    const at = ([ofX, ofY, ofOne]: InZ): Vec3.Vec3 => [valueAt(ofX, z), valueAt(ofY, z), valueAt(ofOne, z)]
    const [x, y, one] = normalOf([at(equations[0]), at(equations[1]), at(equations[2])])
    const shares = [x, y, z * one, one]
    return entries.map((entry) => dot(entry, shares)) as Vector as Mat3.Mat3
  })
}
