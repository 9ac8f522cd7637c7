// The wording of warnings, unread data and losses.
import { count, listed, quote } from '../../../text/wording.js'
import type { Note } from './advice.js'

/** The note, if the condition holds. */
export const noteIf = <A>(condition: boolean, note: A): readonly A[] => (condition ? [note] : [])

/** The warning of a writer whose format demands something that a camera file does not hold. */
export const madeUp = (what: string): string => `made up, since the format needs a value: ${what}`

/** A note that names the keys, or other parts, which a reader passed over. None if there are none. */
export const unreadNames = (noun: string, names: Iterable<string>): readonly string[] => {
  const distinct = [...new Set(names)]
  return noteIf(distinct.length > 0, `the ${noun}${distinct.length > 1 ? 's' : ''} ${listed(distinct.map(quote))}`)
}

/** The warning of a reader that left cameras out. `why` follows the count, as in `that were not placed`. */
export const skipped = (labels: readonly string[], why: string): readonly Note[] => {
  const unread = `${count(labels.length, 'camera')} ${why}`
  return noteIf(labels.length > 0, { cause: `skipped ${unread}: ${listed(labels)}`, unread })
}
