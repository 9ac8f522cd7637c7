// What the error bounds of the laws are made from.
import fc from 'fast-check'

export const sizes = <A extends readonly number[]>(numbers: A): A => numbers.map(Math.abs) as readonly number[] as A

/** So many ε of each magnitude. Float32 also flushes what is below its range. */
export const roundings = (count: number, epsilon: number, magnitudes: readonly number[]): number[] =>
  magnitudes.map((magnitude) => count * (epsilon * magnitude + (epsilon > Number.EPSILON ? 2 ** -126 : 0)))

export const nothing = fc.constant(undefined)
