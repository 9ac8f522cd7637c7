// The line of titles above a table. It is obeyed, units and all, or else the table is refused.
import * as E from 'fp-ts/lib/Either.js'
import { listed, quote } from '../../text/wording.js'

/** A column that a table needs. */
export interface Column {
  readonly name: string
  /** Tested on a title in lower case, without its unit. */
  readonly titles: RegExp
  /** How many of each unit make one of the column's own. */
  readonly units: Readonly<Partial<Record<string, number>>>
  /** Whether it may be taken to be in its usual place when no title names it. */
  readonly isPlain?: boolean
}

/** Where each needed column is, what to divide it by, and how many columns there are in all. */
export interface Header {
  readonly places: readonly number[]
  readonly divisors: readonly number[]
  readonly width: number
}

const titlesOf = (line: string): readonly { readonly text: string; readonly name: string; readonly unit: string }[] => {
  const cells = line.replace(/^[\s"\ufeff]*[#%]+/, '').replaceAll('"', ' ')
  const titles = /[,;\t]/.test(cells.trim())
    ? cells.trim().split(/[,;\t]/)
    : (cells.match(/[^\s[(]+(?:\s*[[(][^\])]*[\])])?/g) ?? [])
  return titles
    .map((title) => title.trim())
    .slice(0, titles.findLastIndex((title) => title.trim() !== '') + 1)
    .map((text) => {
      const [, name = text, unit = ''] =
        /^(.*?)(?:\s*[[(]\s*(.*?)\s*[\])])$/.exec(text) ?? /^(.*)_([mnu]?s|[cm]?m|sec)$/i.exec(text) ?? []
      return { text, name: name.toLowerCase().replaceAll(' ', '_'), unit: unit.toLowerCase() }
    })
}

/** The header that a line above rows of `width` cells is, or the reason why it cannot be obeyed. Undefined for a remark. */
export const readHeader = (
  line: string,
  columns: readonly Column[],
  width: number,
): E.Either<string, Header> | undefined => {
  const titles = titlesOf(line)
  const found = columns.map((column) => titles.findIndex(({ name }) => column.titles.test(name)))
  const missing = columns.filter((_, i) => found[i] === -1)
  // A comment with more words than the rows have cells is a sentence about them.
  const isSentence =
    titles.length !== width && titles.length !== columns.length && (missing.length > 0 || /^\s*#/.test(line))
  if (isSentence || 2 * missing.length > columns.length || columns.length === 0) return undefined
  const free = [...titles.keys()].filter((place) => !found.includes(place))
  const isUsual =
    missing.every(({ isPlain }) => isPlain) && columns.every((_, i) => found[i] !== -1 || free.includes(i))
  if (missing.length > 0 && free.length !== 1 && !isUsual)
    return E.left(
      `no title stands for ${listed(
        missing.map(({ name }) => name),
        { last: 'or' },
      )}; name the columns ${columns.map(({ name }) => name).join(' ')}`,
    )
  const places = found.map((place, i) => (place !== -1 ? place : isUsual ? i : free[0]!))
  const divisors = places.map((place, i) =>
    titles[place]!.unit === '' ? 1 : (columns[i]!.units[titles[place]!.unit] ?? NaN),
  )
  const odd = divisors.findIndex((divisor) => !(divisor > 0))
  return odd === -1
    ? E.right({ places, divisors, width: titles.length })
    : E.left(`the unit of ${quote(titles[places[odd]!]!.text)} is not known`)
}
