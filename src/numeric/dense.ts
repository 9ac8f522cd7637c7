export type Vector = readonly number[]

/** A list of rows, all of one length. */
export type Matrix = readonly Vector[]

export const dot = (a: Vector, b: Vector): number => {
  let sum = 0
  for (let i = 0; i < a.length; i++) sum += a[i]! * b[i]!
  return sum
}

export const largestInColumn = (rows: Matrix, column: number): number => {
  let largest = 0
  for (const row of rows) largest = Math.max(largest, Math.abs(row[column]!))
  return largest
}

export const transpose = (rows: Matrix): Matrix => (rows[0] ?? []).map((_, j) => rows.map((row) => row[j]!))

export const add = (a: Matrix, b: Matrix): Matrix => a.map((row, i) => row.map((x, j) => x + b[i]![j]!))

export const multiply = (a: Matrix, b: Matrix): Matrix => {
  const columns = transpose(b)
  return a.map((row) => columns.map((column) => dot(row, column)))
}

export const diagonal = (entries: Vector): Matrix => entries.map((x, i) => entries.map((_, j) => (i === j ? x : 0)))

/** `map · symmetric · mapᵀ`: the covariance of a linear map of something whose covariance is known. */
export const propagate = (map: Matrix, symmetric: Matrix): Matrix => {
  const halves = map.map((row) => symmetric.map((column) => dot(row, column)))
  return map.map((_, i) => map.map((_, j) => dot(halves[Math.min(i, j)]!, map[Math.max(i, j)]!)))
}

/** Equations to be met as nearly as can be: the dot product of the unknowns with each row should be its value. */
export interface Equations {
  readonly rows: Matrix
  readonly values: Vector
}

/** The covariance of two things that are independent, or the map that takes each by its own. */
export const blockDiagonal = (a: Matrix, b: Matrix): Matrix => [
  ...a.map((row) => [...row, ...(b[0] ?? []).map(() => 0)]),
  ...b.map((row) => [...(a[0] ?? []).map(() => 0), ...row]),
]
