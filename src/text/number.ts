/** The shortest text that reads back as the same number. */
export const printNumber = (x: number): string => (Object.is(x, -0) ? '-0' : String(x))

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** Reads `7`, `0.`, `+005124.00` and `4.2e-008`. NaN for anything else, such as `''` or `0x10`, which `Number` takes. */
export const parseDecimal = (text: string): number => (DECIMAL.test(text) ? Number(text) : NaN)

/** As `parseDecimal`, for other programs' files, where Fortran writes `1.5D-03`. */
export const parseNumber = (text: string): number =>
  DECIMAL.test(text) ? Number(text) : parseDecimal(text.replace(/d/i, 'e'))

/** The decimal or the infinity that a text holds, or else the text, for a fault to show. */
export const numberOrText = (text: string): number | string =>
  DECIMAL.test(text) || /^[+-]?Infinity$/.test(text) ? Number(text) : text

/** As `printNumber`, but always with a decimal point, for readers that take `5` for an integer or `1e-7` for a word. */
export const printFloat = (x: number): string => printNumber(x).replace(/^(-?\d+)(e|$)/, '$1.0$2')

/** The runs of text between white space. */
export const words = (text: string): string[] => text.match(/\S+/g) ?? []

/** Whether the text is how some program prints a NaN or an infinity, such as `nan`, `-inf`, `.nan` or `1.#QNAN`. */
export const isNotFinite = (text: string): boolean =>
  /^[+-]?(?:\.?nan(?:\(\w*\))?|\.?inf(?:inity)?|1\.#(?:ind|inf|[qs]nan)\d*)$/i.test(text)
