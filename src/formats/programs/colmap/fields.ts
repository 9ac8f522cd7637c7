// Checks of a record's fields, which are words in a text file and numbers in a binary one. As `NumberWords` does, a check
// notes its fault and gives a stand-in, so that a reader walks straight on.
import { unexpected } from '../../../text/faults.js'
import { isNotFinite, parseNumber } from '../../../text/number.js'

/** Where in a record the check has got to, and what it tells of a fault there. */
export interface Walk {
  readonly path: (string | number)[]
  readonly note: (cause: string) => void
}

/** The value of a field, which means nothing once a fault has been noted. */
export type Field<A> = (found: unknown, walk: Walk) => A

const within = <A>(key: string | number, field: Field<A>, found: unknown, walk: Walk): A => {
  walk.path.push(key)
  const value = field(found, walk)
  walk.path.pop()
  return value
}

const numberWhere =
  (expected: string, holds: (x: number) => boolean, isLost?: (found: unknown) => boolean): Field<number> =>
  (found, { note }) => {
    const value = typeof found === 'string' ? parseNumber(found) : found
    if (typeof value === 'number' && holds(value)) return value
    if (!isLost?.(found)) note(unexpected(found, expected))
    return NaN
  }

export const wholeFrom = (least: number): Field<number> =>
  numberWhere(`a whole number of at least ${least}`, (x) => x >= least && Number.isSafeInteger(x))

export const real = numberWhere('a finite number', Number.isFinite)

/** A number of a pose. Where COLMAP lost the pose, it is NaN, and that camera is skipped once the file is read. */
export const realOrLost = numberWhere('a finite number', Number.isFinite, (found) => isNotFinite(String(found)))

export const listOf =
  <A>(item: Field<A>): Field<readonly A[]> =>
  (found, walk) => {
    if (Array.isArray(found)) return found.map((one, i) => within(i, item, one, walk))
    walk.note(unexpected(found, 'a list'))
    return []
  }

/** `listOf`, for a check that any finite number passes. A large model is mostly such lists, and few have a fault to place. */
export const numbersOf =
  (number: Field<number>): Field<readonly number[]> =>
  (found, walk) =>
    (found as unknown[]).every(Number.isFinite) ? (found as number[]) : listOf(number)(found, walk)

export const recordOf =
  <A extends object>(fields: { readonly [Key in keyof A]: Field<A[Key]> }): Field<A> =>
  (found, walk) => {
    const record = {} as A
    for (const key in fields) record[key] = within(key, fields[key], (found as Record<string, unknown>)[key], walk)
    return record
  }
