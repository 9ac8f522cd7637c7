import { count, quote } from '../../text/wording.js'
import { madeUp, noteIf } from '../io/input/notes.js'

/** The names, with one made up for each that is empty, for a format in which every image has one. */
export const withNoneEmpty = (
  given: readonly string[],
): { readonly names: readonly string[]; readonly warnings: readonly string[] } => {
  const taken = new Set(given)
  const free = (name: string): string => (taken.has(name) ? free(`${name}_`) : name)
  const names = given.map((name, i) => name || free(`image_${i + 1}`))
  const invented = names.filter((_, i) => given[i] === '')
  const what = `the name of ${count(invented.length, 'image')}, such as ${quote(invented[0] ?? '')}`
  return { names, warnings: noteIf(invented.length > 0, madeUp(what)) }
}

/** A name that fits on a line of text. */
export const onOneLine = (name: string): string => name.replace(/[\0\r\n]+/g, ' ').trim()

/** The indices of the names in their sorted order. */
export const orderOf = (names: readonly string[]): number[] =>
  [...names.keys()].sort((a, b) => (names[a] === names[b] ? 0 : names[a]! < names[b]! ? -1 : 1))

/** The names, with a number after each that an earlier one has too. `keyOf` says what counts as the same. */
export const withNoneRepeated = (
  names: readonly string[],
  keyOf = (name: string): string => name,
): readonly string[] => {
  const [given, taken] = [new Set(names.map(keyOf)), new Set<string>()]
  return names.map((name, i) => {
    let free = name
    for (let n = i + 1; taken.has(keyOf(free)) || (free !== name && given.has(keyOf(free))); n++) free = `${name}_${n}`
    taken.add(keyOf(free))
    return free
  })
}
