// The units that titles state.

export interface Unit {
  readonly kind: 'degrees' | 'metres' | 'pixels'
  /** How many of its kind make one of it. */
  readonly size: number
  /** How a title of ours spells it. */
  readonly name: string
}

const FOOT = 0.3048

const UNITS: readonly (readonly [name: string, kind: Unit['kind'], size: number, spelling: string])[] = [
  ['usft', 'metres', 1200 / 3937, '(u ?s ?|(u ?s )?survey )(ft|feet|foot)|(ft|feet|foot) ?u ?s( survey)?|sft|usf'],
  ['ft', 'metres', FOOT, '((international|intl?) )?(i?ft|feet|foot)( (international|intl?))?'],
  ['m', 'metres', 1, 'm|met(er|re)s?'],
  ['km', 'metres', 1000, 'km|kilomet(er|re)s?'],
  ['cm', 'metres', 0.01, 'cm|centimet(er|re)s?'],
  ['mm', 'metres', 0.001, 'mm|millimet(er|re)s?'],
  ['yd', 'metres', 3 * FOOT, 'yd|yards?'],
  ['inch', 'metres', FOOT / 12, 'in|inch(es)?'],
  ['deg', 'degrees', 1, '°|dd|(dec(imal)? ?)?deg(rees?)?|decimal'],
  ['rad', 'degrees', 180 / Math.PI, 'rad|radians?'],
  ['gon', 'degrees', 0.9, 'gon|gradians?'],
  ['px', 'pixels', 1, 'px|pix|pixels?'],
]

const ENDINGS = /* @__PURE__ */ UNITS.map(([name, kind, size, spelling]) => ({
  unit: { name, kind, size },
  pattern: new RegExp(`(^| )(in )?(${spelling})$`),
}))

/** The unit that some words in lower case end with, and the words before it. */
export const unitAtEnd = (words: string): { readonly unit: Unit; readonly rest: string } | undefined => {
  const found = ENDINGS.find(({ pattern }) => pattern.test(words))
  return found && { unit: found.unit, rest: words.replace(found.pattern, '') }
}

/** The name of a unit of length, if a title can spell it. */
export const nameOfLength = (metres: number): string | undefined =>
  UNITS.find(([, kind, size]) => kind === 'metres' && Math.abs(size / metres - 1) < 1e-9)?.[0]

/** What to multiply by for a unit of this size. On a map in survey feet, or another foot of its own, "ft" means that one. */
export const factorOf = ({ name, size }: Unit, wanted: number): number =>
  Math.abs(size / wanted - 1) < (name === 'ft' ? 1e-5 : 1e-9) ? 1 : size / wanted
