// The line of titles above a pose log. It is obeyed, units and all, or else the table is refused.
import * as E from 'fp-ts/lib/Either.js'
import { textEncoder } from '../../text/bytes.js'
import { listed, quote } from '../../text/wording.js'
import type { TableFault } from '../error.js'
import { samplesOf } from '../head/sample.js'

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
  /** Undefined where no unit is stated. */
  readonly divisors: readonly (number | undefined)[]
  /** Where the nanoseconds of a time are, if they have a column of their own as in ROS. */
  readonly nanoseconds?: number | undefined
  readonly width: number
}

interface Title {
  readonly text: string
  readonly name: string
  readonly unit: string
}

const titlesOf = (line: string): readonly Title[] => {
  const bare = line.replace(/^[\s"]*(?:[#%]+|\/\/)/, '').replaceAll('"', ' ')
  // A header may mix its separators, as the rows may. Blanks part the titles only where nothing else does.
  const [sample] = samplesOf(textEncoder().encode(bare.trim().replace(/[,;]\t|[;\t|]/g, ',')))
  return (sample!.rows[0]?.cells ?? []).map((text) => {
    const [, name = text, unit = ''] =
      /^(.*?)(?:\s*[[(]\s*(.*?)\s*[\])])$/.exec(text) ?? /^(.*)_([mnu]?s|[cm]?m|sec)$/i.exec(text) ?? []
    return { text, name: name.toLowerCase().replaceAll(' ', '_'), unit: unit.toLowerCase() }
  })
}

/** Each word as a title. Brackets around several words group titles, and those around one hold a unit. */
const wordsOf = (line: string): readonly Title[] =>
  titlesOf(line.replace(/[[(]([^\s,[\]()]+[\s,][^[\]()]*)[\])]/g, ' $1 ').replace(/[,;:=|<>{}'`\t]|\.(?!\w)/g, ' '))

/** Those in a remark such as `# format: t x y z qw qx qy qz`: a word for each cell, in a row that names every column. */
const titlesWithin = (line: string, columns: readonly Column[], width: number): readonly Title[] | undefined => {
  const words = wordsOf(line)
  const runs = words.slice(width - 1).map((_, start) => words.slice(start, start + width))
  const whole = runs.filter((run) => columns.every(({ titles }) => run.some(({ name }) => titles.test(name))))
  // With more columns than are needed several rows may fit. The list starts at a colon, or else ends with the line.
  const label = /^[^:=]*[:=]/.exec(line)?.[0]
  const labelled = label === undefined ? undefined : runs[wordsOf(label).length]
  return whole.find((run) => run === labelled) ?? whole.at(-1)
}

/** The header that a line above rows of `width` cells is, or the reason why it cannot be obeyed. Undefined for a remark. */
export const readHeader = (
  line: string,
  columns: readonly Column[],
  width: number,
): E.Either<TableFault, Header> | undefined => {
  const parted = titlesOf(line)
  // Bars that do not part every title group them, as in `t | x y z | qx qy qz qw`.
  const own = parted.length === width ? parted : titlesOf(line.replaceAll('|', ' '))
  const last = own.at(-1)
  const isRemark =
    (own.length !== width && /^\s*(?:#|\/\/)/.test(line)) ||
    /[:=]/.test(own[0]?.text ?? '') ||
    columns.some(({ titles }) => last?.unit.includes(' ') && titles.test(last.name))
  const titles = (isRemark ? titlesWithin(line, columns, width) : undefined) ?? own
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
    return E.left({
      code: 'unknown-columns',
      cause: `no title stands for ${listed(
        missing.map(({ name }) => name),
        { last: 'or' },
      )}; name the columns ${columns.map(({ name }) => name).join(' ')}`,
    })
  const places = found.map((place, i) => (place !== -1 ? place : isUsual ? i : free[0]!))
  const divisors = places.map((place, i) =>
    titles[place]!.unit === '' ? undefined : (columns[i]!.units[titles[place]!.unit] ?? NaN),
  )
  const odd = divisors.findIndex((divisor) => Number.isNaN(divisor))
  const fraction = titles.findIndex(({ name }) => /(?:^|[._])(?:n|nano)sec(?:ond)?s?$/.test(name))
  const nanoseconds = free.includes(fraction) && !places.includes(fraction) ? fraction : undefined
  return odd === -1
    ? E.right({ places, divisors, nanoseconds, width: titles.length })
    : E.left({ code: 'unknown-unit', cause: `the unit of ${quote(titles[places[odd]!]!.text)} is not known` })
}
