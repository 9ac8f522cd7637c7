/** What differs between the JSON of one writer and another's. */
export interface JsonStyle {
  readonly number: (x: number) => string
  /** A list whose items all pass stays on one line. */
  readonly fitsLine: (item: unknown) => boolean
  /** The lines of a list that is printed several items to a line. */
  readonly rows?: (list: never) => readonly string[]
  /** The style of a member, if it is not its parent's. */
  readonly inside?: (parent: never, key: string | number) => JsonStyle
}

const block = (open: string, lines: readonly string[], close: string, margin: string): string =>
  lines.length === 0 ? open + close : `${open}\n${margin}  ${lines.join(`,\n${margin}  `)}\n${margin}${close}`

/** Indented JSON, with undefined members left out. A `Map` is an object that keeps its order. */
export const indentedJson = (value: unknown, style: JsonStyle, margin = ''): string => {
  if (typeof value === 'number') return style.number(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  if (style.rows) return block('[', style.rows(value as never), ']', margin)
  const inner = `${margin}  `
  const print = (member: unknown, key: string | number): string =>
    typeof member === 'number'
      ? style.number(member)
      : indentedJson(member, (typeof member === 'object' && style.inside?.(value as never, key)) || style, inner)
  if (Array.isArray(value))
    return value.every(style.fitsLine) ? `[${value.map(print).join(', ')}]` : block('[', value.map(print), ']', margin)
  const lines: string[] = []
  for (const [key, member] of value instanceof Map ? (value as Map<string, unknown>) : Object.entries(value))
    if (member !== undefined) lines.push(`${JSON.stringify(key)}: ${print(member, key)}`)
  return block('{', lines, '}', margin)
}
