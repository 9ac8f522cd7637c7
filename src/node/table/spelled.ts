/** What stands between a number's whole part and its fraction. */
export type Mark = '.' | ','

const grammar = (mark: string, group: string): RegExp =>
  new RegExp(
    String.raw`^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[${group} '’]\d{3})+)(?:[${mark}]\d+|${mark === '.' ? '\\.' : ''})?|[${mark}]\d+)(?:[ed][+-]?\d+)?$`,
    'i',
  )

const grammars = { '.': /* @__PURE__ */ grammar('.', ','), ',': /* @__PURE__ */ grammar(',', '.') }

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
export const readSpelled = (text: string, mark: Mark): number => {
  const tidied = tidy(text)
  if (!grammars[mark].test(tidied)) return NaN
  const bare = tidied.replace(mark === '.' ? /[, '’]/g : /[. '’]/g, '')
  const value = Number(bare.replace(',', '.').replace(/d/i, 'e'))
  return Number.isFinite(value) ? value : NaN
}

/** The marks with which the text is a number: both for `12` and for `1,234`. */
export const marksOf = (text: string): Mark[] =>
  (['.', ','] as const).filter((mark) => !Number.isNaN(readSpelled(text, mark)))

/** Whether the text is a number with either mark. */
export const isNumber = (text: string): boolean => marksOf(text).length > 0

/** Whether the text is one number with a decimal point and another with a decimal comma, as `1.234` is. */
export const isAmbiguous = (text: string): boolean => Math.abs(readSpelled(text, '.') - readSpelled(text, ',')) > 0

/** Whether the text stands for a value that was not measured. */
export const isAbsent = (text: string): boolean => /^(nan|n\/?a|#n\/a|null|-)?$/i.test(text)

/** Why an ambiguous number is refused, and the fix. */
export const explainAmbiguity = (text: string): string =>
  `could be ${readSpelled(text, '.')} or ${readSpelled(text, ',')}; pass --decimal point or --decimal comma`
