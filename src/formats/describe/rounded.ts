/** A number to so many significant digits, with no trailing zeros. */
export const rounded = (x: number, digits: number): string => String(Number(x.toPrecision(digits)))
