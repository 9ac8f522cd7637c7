type Column = readonly [number, number, number, number]

/** A 4×4 matrix by columns. A 3×3 one is inverted as the upper left of one of these. */
export type Sixteen = readonly [...Column, ...Column, ...Column, ...Column]

export const IDENTITY: Sixteen = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
