// How messages word lists, counts and text that comes from a file.

const escape = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The text with escapes in place of the characters that a terminal would act on. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, escape)

/** Text from a file as a JSON string, cut to a length that suits a message. Characters with no shape are escaped too. */
export const quote = (text: string): string =>
  printable(JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text)).replace(/\p{Cf}/gu, escape)

/** `count(1, 'camera')` is `'1 camera'`, and `count(2, 'camera')` is `'2 cameras'`. */
export const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`

/** `a, b, c`, or `a, b or c` with a conjunction. Past the `most` items, the rest are counted: `a, b and 3 more`. */
export const listed = (
  items: readonly string[],
  { most = 10, last }: { readonly most?: number; readonly last?: 'and' | 'or' } = {},
): string => {
  if (items.length > most) return `${items.slice(0, most).join(', ')} and ${items.length - most} more`
  return last && items.length > 1 ? `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)!}` : items.join(', ')
}

/** A number to so many significant digits, with no trailing zeros. */
export const rounded = (x: number, digits: number): string => String(Number(x.toPrecision(digits)))

let collator: Intl.Collator | undefined

/** Orders names as a person would, with `cam2` before `cam10`, and the same in every locale. */
export const byNumberedName = (a: string, b: string): number =>
  // The first collator takes milliseconds to make, which most programs need not spend.
  (collator ??= new Intl.Collator('en', { numeric: true })).compare(a, b)
