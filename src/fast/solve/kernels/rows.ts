// The loops of solve/sparse/loops.ts.
export * from './accumulate'
export { bind } from './columns'
export { eliminate, invert } from './eliminate'
export { divide, takeCells, takeSquares, takeTransposes } from './vectors'
