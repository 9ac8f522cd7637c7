// The numbers of a lens as one list.
import { modelOf } from './lookup.js'
import type { Lens } from './models/index.js'

type Fields = Record<string, string | number | readonly number[]>

/**
 * The numbers of a lens in the order in which they are stored, zeros included. `start` is no number, and is left out.
 * @example
 * assert.deepStrictEqual(Lens.toParameters({ kind: 'unified', alpha: 0.6, beta: 1.1 }), [0.6, 1.1])
 */
export const toParameters = (lens: Lens): readonly number[] =>
  Object.keys(modelOf(lens).parameters).flatMap((name) => {
    const value = (lens as unknown as Fields)[name]!
    return typeof value === 'string' ? [] : value
  })

/**
 * The same kind of lens with other numbers, in the order of `toParameters`. Where the list ends early, the lens keeps
 * its own, and numbers past its last are ignored.
 * @example
 * assert.deepStrictEqual(Lens.withParameters([0.1])({ kind: 'division', k: 0 }), { kind: 'division', k: 0.1 })
 */
export const withParameters =
  (numbers: ArrayLike<number>) =>
  <L extends Lens>(lens: L): L => {
    const fields = { ...lens } as unknown as Fields
    let at = 0
    const next = (own: number): number => numbers[at++] ?? own
    for (const name of Object.keys(modelOf(lens).parameters)) {
      const value = fields[name]!
      if (typeof value !== 'string') fields[name] = typeof value === 'number' ? next(value) : value.map(next)
    }
    return fields as unknown as L
  }
