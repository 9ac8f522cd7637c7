// Places as exiftool and maps spell them out: 47 deg 22' 12.3" N, and 410.2 m Above Sea Level.
import type { HeightDatum } from '../earth/datum.js'

/** The words for the positive and the negative side of each quantity. EXIF's altitude has 0 and 1. */
const SIDES: Readonly<Partial<Record<string, readonly [RegExp, RegExp]>>> = {
  lon: [/^e(ast)?$/i, /^w(est)?$/i],
  lat: [/^n(orth)?$/i, /^s(outh)?$/i],
  height: [/^(0|above sea level)$/i, /^(1|below sea level)$/i],
}

/** The value on the side that a word names. NaN if it is no side of this quantity. */
export const onSide = (value: number, word: string, name: string): number => {
  const [positive, negative] = SIDES[name] ?? []
  return word === '' || positive?.test(word) ? value : negative?.test(word) ? -Math.abs(value) : NaN
}

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`
const ANGLE = new RegExp(
  String.raw`^([a-z]?) ?(-?)${NUMBER} ?(?:(?:°|deg) ?(?:${NUMBER} ?['′’] ?(?:${NUMBER} ?(?:"|″|”|''))?)?)? ?([a-z]*)$`,
  'i',
)

/** Degrees, minutes and seconds, with a hemisphere before or after them. NaN for any other text. */
export const spelledAngle = (text: string, name: string): number => {
  const [, before, sign, ...rest] = ANGLE.exec(text) ?? []
  const after = rest.pop()
  const [degrees = NaN, minutes = 0, seconds = 0] = (rest as (string | undefined)[]).map((part) =>
    Number(part?.replace(',', '.') ?? 0),
  )
  if (minutes >= 60 || seconds > 60 || [before, sign, after].filter(Boolean).length > 1) return NaN
  return onSide((sign ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600), `${before ?? ''}${after ?? ''}`, name)
}

/** Metres. Exiftool says "Sea Level" of every altitude, which suits only a column that may be above it. NaN for any other text. */
export const spelledHeight = (text: string, datum: HeightDatum | undefined): number => {
  const [, metres, side = ''] = /^(-?\d+(?:\.\d+)?) m(?: (\w+ sea level))?$/i.exec(text) ?? []
  return side && (datum?.kind ?? 'ellipsoid') === 'ellipsoid' ? NaN : onSide(Number(metres), side, 'height')
}
