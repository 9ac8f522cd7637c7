// Parsers for the values of options.
import { InvalidArgumentError } from 'commander'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Region, Size } from '../../camera/Camera.js'
import type { DecodeOptions, UpAxis } from '../../formats/model/types.js'
import { unitAtEnd } from '../../table/head/units.js'
import { parseDecimal } from '../../text/number.js'
import type { GroundCrop } from '../commands/convert/groundCrop.js'

const refuse = (expected: string): never => {
  throw new InvalidArgumentError(`Expected ${expected}.`)
}

const toFinite = (text: string): number | undefined => [parseDecimal(text)].find(Number.isFinite)

const side = String.raw`([1-9]\d{0,8})`

const toSize = (text: string): Size | undefined => {
  const match = new RegExp(`^${side}[x×]${side}$`, 'i').exec(text)
  return match ? [Number(match[1]), Number(match[2])] : undefined
}

export const size = (text: string): Size => toSize(text) ?? refuse('a width and a height in pixels, such as 1920x1080')

export const number = (text: string): number => toFinite(text) ?? refuse('a number, such as -12.5')

export const positive = (text: string): number => {
  const value = toFinite(text) ?? 0
  return value > 0 ? value : refuse('a number above 0')
}

/** In degrees. */
export const viewAngle = (text: string): number => {
  const value = toFinite(text) ?? 0
  return value > 0 && value < 180 ? value : refuse('degrees between 0 and 180, such as 120')
}

export const heights = (text: string): readonly [number, number] => {
  const [low = 0, high = low, ...rest] = text.split(',').map(number)
  return low < high && rest.length === 0 ? [low, high] : refuse('the lowest and the highest, such as 0,500')
}

export const axis = (text: string): UpAxis =>
  /^[-+]?[xyz]$/i.test(text) ? (text.replace('+', '').toLowerCase() as UpAxis) : refuse('x, y, z, -x, -y or -z')

export const rotationOrder = (text: string): DecodeOptions['rotationOrder'] =>
  (['XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX'] as const).find((order) => order === text.toUpperCase()) ??
  refuse('the three axes in some order, such as ZXY')

export const threads = (text: string): number =>
  /^[1-9]\d?$/.test(text) ? Number(text) : refuse('a whole number from 1 to 99')

const toPixels = (text: string): number | undefined => [toFinite(text) ?? -1].find((value) => value >= 0)

export const maxLoss = (text: string): number =>
  text === 'any' ? Infinity : (toPixels(text) ?? refuse('a number of pixels, such as 0.5, or "any"'))

export const pixels = (text: string): number => toPixels(text) ?? refuse('a number of pixels, such as 0.5')

/** ImageMagick's `WxH+X+Y`, or `X,Y,W,H` in the order of GDAL's `-srcwin`. */
const region = (text: string): Region => {
  const reordered = text.replace(/^(\d+x\d+)([+-]\d+)([+-]\d+)$/i, (_, size: string, x: string, y: string) =>
    [x, y, size.replace(/x/i, ',')].join(),
  )
  const match = new RegExp(String.raw`^([+-]?\d{1,9}),([+-]?\d{1,9}),${side},${side}$`).exec(reordered)
  return match
    ? { origin: [Number(match[1]), Number(match[2])], size: [Number(match[3]), Number(match[4])] }
    : refuse('WxH+X+Y or X,Y,W,H in whole pixels, such as 800x600+100+50')
}

/** A window of pixels, or an area on the ground. Four whole numbers are pixels, unless `ground:` comes first. */
export const crop = (text: string): Region | GroundCrop => {
  if (/\.(geo)?json$/i.test(text)) return { ground: text }
  if (!/^ground:|\..*,|,.*\./.test(text)) return region(text)
  const [west = NaN, south = NaN, east = NaN, north = NaN, ...rest] = text
    .replace(/^ground:/, '')
    .split(',')
    .map(number)
  return south < north && west !== east && rest.length === 0
    ? { ground: [west, south, east, north] }
    : refuse('whole pixels, or west,south,east,north such as 5.19,44.13,5.21,44.15')
}

/** A new size, or a factor for the old one. */
export const resizing = (text: string): Size | number => {
  const factor = (toFinite(text.replace(/%$/, '')) ?? 0) / (text.endsWith('%') ? 100 : 1)
  return toSize(text) ?? (factor > 0 ? factor : refuse('a size such as 960x540, or a factor such as 0.5 or 50%'))
}

export const frustum = (text: string): DecodeOptions['frustum'] => {
  const [left, right, top, bottom, ...rest] = text.split(',').map(number)
  return bottom !== undefined && rest.length === 0
    ? { left: left!, right: right!, top: top!, bottom }
    : refuse('left,right,top,bottom, such as -4,4,3,-3')
}

export const columns = (text: string): string[] => {
  const choices = text.split(',').map((choice) => choice.trim())
  const isUsable = new Set(choices).size === choices.length && choices.every((choice) => !/^0*$/.test(choice))
  return isUsable ? choices : refuse('different titles or positions from 1, such as east,north,up or 2,3,4')
}

/** In metres. */
export const lengthUnit = (text: string): number => {
  const { unit, rest } = unitAtEnd(text.toLowerCase()) ?? {}
  return unit?.kind === 'metres' && rest === '' ? unit.size : refuse('a unit of length, such as m, mm, ft or usft')
}

/** In metres if it has a unit, as `25mm` has, and otherwise as it is. */
export const length = (text: string): number => {
  const [, amount, unit] = /^(.*?) ?([a-z]*)$/is.exec(text)!
  return positive(amount!) * (unit ? lengthUnit(unit) : 1)
}

/** The inner corners of a chessboard. */
export const board = (text: string): Size =>
  [toSize(text)].find((sides) => sides?.every((side) => side > 1)) ??
  refuse('the inner corners across and down, such as 9x6')

export const wholeNumber = (text: string): number =>
  /^[1-9]\d{0,8}$/.test(text) ? Number(text) : refuse('a whole number above 0')

/** In degrees, between two rays. */
export const acuteAngle = (text: string): number => {
  const value = toFinite(text) ?? 0
  return value > 0 && value < 90 ? value : refuse('degrees between 0 and 90, such as 1.5')
}

/** Standard deviations east, north and up. */
export const accuracy = (text: string): Vec3 => {
  const [level = 0, up = level, ...rest] = text.split(',').map((part) => toFinite(part) ?? 0)
  return level > 0 && up > 0 && rest.length === 0
    ? [level, level, up]
    : refuse('a number above 0, or a horizontal and a vertical one such as 0.02,0.05')
}

/** Some of these words, with commas between them. The option may be given several times. */
export const someOf =
  <Word extends string>(words: readonly Word[]) =>
  (text: string, earlier: readonly Word[] = []): Word[] => [
    ...earlier,
    ...text
      .split(',')
      .map((given) => words.find((word) => word === given.trim()) ?? refuse(`some of ${words.join(',')}`)),
  ]

export const decimalMark = (text: string): '.' | ',' =>
  text === 'point' ? '.' : text === 'comma' ? ',' : refuse('"point" or "comma"')

/** For an option that may be given several times. */
export const collect = (text: string, earlier: readonly string[] = []): string[] => [...earlier, text]

/** The same for values that `parse` reads. */
export const each =
  <A>(parse: (text: string) => A) =>
  (text: string, earlier: readonly A[] = []): A[] => [...earlier, parse(text)]

export const renamings = (text: string, earlier: readonly (readonly string[])[] = []): (readonly string[])[] => {
  const [from = '', to, ...rest] = text.split('=')
  const wildcards = (pattern: string): number => pattern.replace(/[^*?]/g, '').length
  return to !== undefined && rest.length === 0 && wildcards(to) <= wildcards(from)
    ? [...earlier, [from, to]]
    : refuse('a pattern, "=" and a new name with no more wildcards, such as "*.JPG=*.png"')
}
