// Finding a camera by what is typed, and keeping in sight the part of a long name that tells it apart.
import { baseName } from '../formats/compare/matching.js'
import { type Entry, indexOf, nameOf } from './layer.js'

const fold = (text: string): string => text.normalize().toLowerCase()

/** From the best: a camera's whole name, its index, its file's name, the last number of that name, any part of it. */
const [NAME, INDEX, FILE, NUMBER, PART, NONE] = [0, 1, 2, 3, 4, 5]

const matchOf = (entry: Entry, search: string): number => {
  const [name, wanted] = [fold(nameOf(entry)), fold(search.trim())]
  if (name === wanted) return NAME
  if (String(indexOf(entry)) === wanted) return INDEX
  if (!name.includes(wanted)) return NONE
  const [stem, ending] = [baseName(name), name.endsWith(wanted) ? baseName(wanted) : wanted]
  if (stem === ending) return FILE
  return /\d$/.test(ending) && stem.endsWith(ending) && /(^|\D)0*$/.test(stem.slice(0, -ending.length)) ? NUMBER : PART
}

/** The cameras whose name holds the text, in any case, or whose index it is. The best matches come first. */
export const found = (entries: readonly Entry[], search: string): readonly Entry[] =>
  search.trim() === ''
    ? entries
    : entries
        .map((entry) => ({ entry, match: matchOf(entry, search) }))
        .filter(({ match }) => match !== NONE)
        .sort((a, b) => a.match - b.match)
        .map(({ entry }) => entry)

/** Whether a search means this very camera, as `25.jpg` does, and not a group, as `left/` does. */
export const isMeant = (entry: Entry, search: string): boolean => matchOf(entry, search) < PART

/** A name of this length fits in any row. */
const SHORT = 16

/** A camera's name in two: the start that a neighbour shares, which may be cut, and the rest from the word that differs. */
export const splitName = (entry: Entry): readonly [shared: string, own: string] => {
  const { layer, index } = entry
  const [name, place] = [nameOf(entry), layer.order.indexOf(index)]
  if (name.length <= SHORT) return ['', name]
  const sharedWith = (other: number | undefined): number => {
    const neighbour = other === undefined ? '' : nameOf({ layer, index: other })
    let length = 0
    while (length < name.length && name[length] === neighbour[length]) length++
    return length
  }
  const differs = Math.max(sharedWith(layer.order[place - 1]), sharedWith(layer.order[place + 1]))
  const word = /[\p{L}\p{M}\p{N}]{0,8}[\ud800-\udbff]?$/u.exec(name.slice(0, differs))!
  return [name.slice(0, word.index), name.slice(word.index)]
}
