// Checks of a record's fields, which are words in a text file and numbers in a binary one. As `NumberWords` does, a check
// notes its fault and gives a stand-in, so that a reader walks straight on.
import { unexpected, type Path } from '../../../text/faults.js'
import { isNotFinite, parseNumber } from '../../../text/number.js'

/** Notes what is wrong at a path within a field. */
export type Note = (cause: string, ...path: Path) => void

/** The value of a field, which means nothing once a fault has been noted. */
export type Field<A> = (found: unknown, note: Note) => A

const within =
  (key: string | number, note: Note): Note =>
  (cause, ...path) => {
    note(cause, String(key), ...path)
  }

const numberWhere =
  (expected: string, holds: (x: number) => boolean): Field<number> =>
  (found, note) => {
    const value = typeof found === 'string' ? parseNumber(found) : found
    if (typeof value === 'number' && holds(value)) return value
    note(unexpected(found, expected))
    return NaN
  }

export const wholeFrom = (least: number): Field<number> =>
  numberWhere(`a whole number of at least ${least}`, (x) => x >= least && Number.isSafeInteger(x))

export const real = numberWhere('a finite number', Number.isFinite)

/** A number of a pose. Where COLMAP lost the pose, it is NaN, and that camera is skipped once the file is read. */
export const realOrLost: Field<number> = (found, note) =>
  (typeof found === 'number' ? !Number.isFinite(found) : isNotFinite(String(found))) ? NaN : real(found, note)

export const listOf =
  <A>(item: Field<A>): Field<readonly A[]> =>
  (found, note) => {
    if (Array.isArray(found)) return found.map((one, i) => item(one, within(i, note)))
    note(unexpected(found, 'a list'))
    return []
  }

export const recordOf =
  <A extends object>(fields: { readonly [Key in keyof A]: Field<A[Key]> }): Field<A> =>
  (found, note) =>
    Object.fromEntries(
      Object.entries<Field<unknown>>(fields).map(([key, field]) => [
        key,
        field((found as Record<string, unknown>)[key], within(key, note)),
      ]),
    ) as A
