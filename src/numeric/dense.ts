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
