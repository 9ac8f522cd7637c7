export { compiled, type Contender, inProcess, type Measured, program, python, withFolder } from './contenders.js'
export { ceiling, median, race, type Row, type Subject, summary, takeTurns } from './rows.js'

/** Numbers from 0 up to 1 that are the same in every run. */
export const seededRandom = (seed = 1): (() => number) => {
  let state = seed
  return () => (state = (state * 48271) % 2147483647) / 2147483647
}
