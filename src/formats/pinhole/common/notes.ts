// The wording of warnings, unread data and losses.
import { quote } from '../../io/error.js'

const MOST_LISTED = 10

/** The first few items, and a count of the rest. */
export const listed = (items: readonly string[]): string =>
  items.slice(0, MOST_LISTED).join(', ') + (items.length > MOST_LISTED ? ` and ${items.length - MOST_LISTED} more` : '')

/** The note, if the condition holds. */
export const noteIf = <A>(condition: boolean, note: A): readonly A[] => (condition ? [note] : [])

/** A note that names the keys, or other parts, which a reader passed over. None if there are none. */
export const unreadNames = (noun: string, names: Iterable<string>): readonly string[] => {
  const distinct = [...new Set(names)]
  return noteIf(distinct.length > 0, `the ${noun}${distinct.length > 1 ? 's' : ''} ${listed(distinct.map(quote))}`)
}
