/** The shortest text that reads back as the same number. */
export const printNumber = (x: number): string => (Object.is(x, -0) ? '-0' : String(x))

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?$/i

/** Reads `7`, `0.`, `+005124.00`, `4.2e-008` and Fortran's `1.5D-03`. NaN for anything else, such as `''` or `0x10`. */
export const parseNumber = (text: string): number => (DECIMAL.test(text) ? Number(text.replace(/d/i, 'e')) : NaN)

/** As `printNumber`, but always with a decimal point, for readers that take `5` for an integer or `1e-7` for a word. */
export const printFloat = (x: number): string => printNumber(x).replace(/^(-?\d+)(e|$)/, '$1.0$2')

/** The runs of text between white space. */
export const words = (text: string): string[] => text.match(/\S+/g) ?? []
