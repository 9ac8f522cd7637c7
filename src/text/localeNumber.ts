import { parseNumber } from './number.js'

/** What stands between a number's whole part and its fraction. */
export type Mark = '.' | ','

const thousands = { '.': /^[+-]?[1-9]\d{0,2}(?:[, '’]\d{3})+(?!\d)/, ',': /^[+-]?[1-9]\d{0,2}(?:[. '’]\d{3})+(?!\d)/ }

// Only full-width forms are folded: folding everything would read 10² as 102.
const tidy = (text: string): string =>
  text
    .replace(/[\uff0b-\uff19]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u2212\u2013]/g, '-')
    .replace(/\s/g, ' ')
    .trim()
    .replace(/°$/, '')

/**
 * Reads a number as people and spreadsheets write it: with groups of thousands, a typographic minus, full-width digits,
 * a degree sign or Fortran's exponent. NaN unless it is a finite number with that decimal mark.
 */
export const localeNumber = (text: string, mark: Mark): number => {
  const bare = tidy(text).replace(thousands[mark], (whole) => whole.replace(/[^\d+-]/g, ''))
  // A comma with no digit after it is punctuation.
  const value = mark === '.' ? parseNumber(bare) : bare.includes('.') ? NaN : parseNumber(bare.replace(/,(?=\d)/, '.'))
  return Number.isFinite(value) ? value : NaN
}

/** The marks with which the text is a number: both for `12` and for `1,234`. */
export const marksOf = (text: string): Mark[] =>
  (['.', ','] as const).filter((mark) => !Number.isNaN(localeNumber(text, mark)))

/** Whether the text is a number with either mark. */
export const isNumber = (text: string): boolean => marksOf(text).length > 0

/** Whether the text is one number with a decimal point and another with a decimal comma, as `1.234` is. */
export const isAmbiguous = (text: string): boolean => Math.abs(localeNumber(text, '.') - localeNumber(text, ',')) > 0
