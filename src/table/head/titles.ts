// A column's title, taken apart into a name, a unit and what heights are above.
import { geoidNamedIn, type HeightDatum } from '../../earth/datum.js'
import { type Unit, unitAtEnd } from './units.js'

export interface Title {
  /** The words outside brackets that are no unit and no datum, in lower case. */
  readonly words: readonly string[]
  /** Those words as one: `Pixel X` and `pixel_x` are both `pixelx`. */
  readonly name: string
  readonly unit?: Unit
  readonly datum?: HeightDatum
  /** What is not understood: words in brackets, a second unit, or datums that contradict each other. */
  readonly strays: readonly string[]
}

const wordsOf = (text: string): string =>
  text
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ')
    .toLowerCase()
    .replace(/heights?|altitude|elevation|latitude|longitude|(?<=\b|_|alt|elev)a?msl|[^\p{L}\p{N}]/gu, ' $& ')
    .replace(/[\s_,;:./*()[\]{}-]+/g, ' ')
    .replace(/\bm(asl|aod)\b/, 'm $1')
    .trim()

const SEA_LEVEL =
  /\b(a ?)?m ?s ?l\b|\ba ?s ?l\b|\b(mean )?sea ?level\b|\bortho(metric)?\b|\baod\b|(?<=\b(above|over) (the )?)geoid\b/g
const ELLIPSOID = /\b(wgs ?(19)?84|ellipsoid(al)?|ellip|ell|hae)\b/g
/** Receivers give either kind of height under these names. */
const RECEIVER = /\b(gps|gnss|abs|absolute)\b/g
const LINKS = /\b(above|over|the)\b/g

interface Qualified {
  readonly rest: string
  readonly datums: readonly HeightDatum[]
}

const withoutDatums = (words: string, isBracketed: boolean): Qualified => {
  const named = geoidNamedIn(words)
  const datums: HeightDatum[] = named ? [{ kind: 'geoid', name: named.name }] : []
  let rest = named?.rest ?? words
  const take = (pattern: RegExp, datum: HeightDatum): void => {
    if (rest.search(pattern) >= 0) datums.push(datum)
    rest = rest.replace(pattern, '')
  }
  take(SEA_LEVEL, { kind: 'geoid' })
  // Outside brackets, a "geoid height" is that of the geoid itself.
  if (isBracketed) take(/\bgeoid\b/g, { kind: 'geoid' })
  // "WGS 84 EGM96" names the system of the place, and then that of its height.
  if (datums.length > 0) rest = rest.replace(/\bwgs ?(19)?84\b/, '')
  take(ELLIPSOID, { kind: 'ellipsoid' })
  take(RECEIVER, { kind: 'unknown' })
  return { datums, rest: (datums.length > 0 ? rest.replace(LINKS, '') : rest).replace(/ +/g, ' ').trim() }
}

const listOf = (words: string): string[] => words.split(' ').filter(Boolean)

const parseParts = (outside: string, inside: string): Title => {
  const [outer, inner] = [withoutDatums(wordsOf(outside), false), withoutDatums(wordsOf(inside), true)]
  // A unit alone, as in `pixel`, is a name.
  const [suffix, bracket] = [[unitAtEnd(outer.rest)].find((found) => found?.rest), unitAtEnd(inner.rest)]
  const datums = [...outer.datums, ...inner.datums]
  const [geoid, ellipsoid] = (['geoid', 'ellipsoid'] as const).map((kind) =>
    datums.filter((one) => one.kind === kind),
  ) as [HeightDatum[], HeightDatum[]]
  const words = listOf(suffix?.rest ?? outer.rest)
  return {
    words,
    name: words.join('').replace(/[^\p{L}\p{N}]/gu, ''),
    unit: (bracket ?? suffix)?.unit,
    datum: geoid.find((one) => 'name' in one) ?? geoid[0] ?? ellipsoid[0] ?? datums[0],
    strays: [
      ...listOf(bracket?.rest ?? inner.rest),
      ...(suffix && bracket && suffix.unit.name !== bracket.unit.name ? [suffix.unit.name] : []),
      ...(geoid.length > 0 && ellipsoid.length > 0 ? ['ellipsoid'] : []),
    ],
  }
}

const LONGEST = 200

export const parseTitle = (title: string): Title => {
  // Every cell of the first rows is tried as a title, and most are numbers.
  if (/^[\d.+-]*$/.test(title)) return { words: [], name: title, strays: [] }
  const [, outside, inside] = /^([^([{]*)(.*)/s.exec(title.slice(0, LONGEST).normalize('NFKC'))!
  return parseParts(outside!, inside!)
}

/** A cell of a row of units reads as if it stood in brackets after its title. */
export const parseUnitCell = (cell: string): Title => parseTitle(`(${cell}`)
