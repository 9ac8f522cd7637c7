import { parseTitle, type Title } from './titles.js'

/** A number that each row gives or gains. */
export interface Quantity {
  readonly name: string
  /** `'length'` is in whatever unit the camera's pose is. */
  readonly unit: 'degrees' | 'metres' | 'pixels' | 'length'
  /** The degrees or metres in one of its units, where a coordinate system or an option says. */
  readonly size?: number
}

/** For each quantity wanted, the columns of a header that could hold it. */
export type Matcher = (header: readonly string[]) => (readonly number[])[]

const columnsWhere = <A>(items: readonly A[], test: (item: A) => boolean): number[] =>
  items.flatMap((item, column) => (test(item) ? [column] : []))

const PREFERRED = ['ellipsoid', undefined, 'geoid', 'unknown'] as const

/** Of several columns for one quantity, the lowest counts: one that is understood, and that needs no geoid. */
const rankOf = ({ strays, datum }: Title): number =>
  strays.length > 0 ? PREFERRED.length : PREFERRED.indexOf(datum?.kind)

/** A datum alone, as in `MSL`, titles a height. */
export const nameOf = ({ name, datum }: Title): string => name || (datum && datum.kind !== 'unknown' ? 'height' : '')

const columnsNamed = (titles: readonly Title[], pattern: RegExp): number[] => {
  const names = new Set(titles.map(nameOf).filter((name) => pattern.test(name)))
  // Beside `height`, a later result is titled `height_2`, and either could be meant.
  const isCopy = ({ words }: Title): boolean =>
    /^\d+$/.test(words.at(-1) ?? '') && names.has(words.slice(0, -1).join(''))
  const found = columnsWhere(titles, (title) => names.has(nameOf(title)) || isCopy(title))
  const best = Math.min(...found.map((column) => rankOf(titles[column]!)))
  return found.filter((column) => rankOf(titles[column]!) === best)
}

/** For each quantity its usual titles, and then others. */
export type Names = readonly (readonly [usual: RegExp, other: RegExp])[]

/** The other names go together: beside `x` and `y`, `z` beats `height`. */
export const byNames =
  (wanted: Names): Matcher =>
  (header) => {
    const titles = header.map(parseTitle)
    const [usual, other] = ([0, 1] as const).map((choice) =>
      wanted.map((patterns) => columnsNamed(titles, patterns[choice])),
    ) as [number[][], number[][]]
    const prefersOther = usual[0]!.length === 0 && other.every((columns) => columns.length > 0)
    return prefersOther ? other : usual.map((columns, i) => (columns.length > 0 ? columns : other[i]!))
  }

const pairPatterns = [
  /^(.*)pixel(\d*)([xy])(.*)$/,
  /^()()([xy])(\d+)$/,
  /^()()([uv])(\d+)$/,
  /^(left|right)()([xy])()$/,
]

/** One pair of pixel columns for each camera: in the order of their numbers if all have one, else from left to right. */
export const byPairs =
  (cameras: number): Matcher =>
  (header) => {
    const names = header.map((title) => parseTitle(title).name)
    const pattern = pairPatterns.find((candidate) => names.some((name) => candidate.test(name))) ?? pairPatterns[0]!
    const found = names.flatMap((name, column) => {
      const [, before, inside, axis, after] = pattern.exec(name) ?? []
      return axis ? [{ column, isX: 'xu'.includes(axis), tag: `${before!}${inside!}${after!}` }] : []
    })
    const tags = [...new Set(found.map(({ tag }) => tag))]
    if (tags.every((tag) => /^\d*$/.test(tag))) tags.sort((a, b) => Number(a) - Number(b))
    const [xs, ys] = [true, false].map((isX) =>
      tags.flatMap((tag) => found.filter((item) => item.tag === tag && item.isX === isX).map(({ column }) => column)),
    ) as [number[], number[]]
    // Columns beyond the last camera's compete with it, which makes the header ambiguous.
    const pick = (columns: number[], i: number): number[] => columns.slice(i, i + 1 < cameras ? i + 1 : undefined)
    return Array.from({ length: cameras }, (_, i) => [pick(xs, i), pick(ys, i)]).flat()
  }

/** Whether an item of `--columns` is a position, counted from 1, and not a name. */
export const isPosition = (choice: string): boolean => /^[1-9]\d*$/.test(choice)

/** The columns that the user chose, by title or position. */
export const byChoice =
  (choices: readonly string[]): Matcher =>
  (header) =>
    choices.map((choice) => {
      if (isPosition(choice)) return Number(choice) <= header.length ? [Number(choice) - 1] : []
      const exact = columnsWhere(header, (title) => title === choice)
      return exact.length > 0
        ? exact
        : columnsWhere(header, (title) => parseTitle(title).name === parseTitle(choice).name)
    })

/** The name for a new column: `pixel_x`, or `pixel_x_2` if the header has that already. */
export const unusedName = (name: string, header: readonly string[]): string => {
  const taken = new Set(header.map((title) => title.toLowerCase()))
  let candidate = name
  for (let copy = 2; taken.has(candidate.toLowerCase()); copy++) candidate = `${name}_${copy}`
  return candidate
}
