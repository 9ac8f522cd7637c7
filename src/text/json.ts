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

/** A list whose items are each made only as they are printed, and so never pile up. */
export class LazyList {
  constructor(
    readonly length: number,
    readonly at: (index: number) => unknown,
  ) {}
}

const printPlain = (value: unknown, style: JsonStyle): string =>
  typeof value === 'number' ? style.number(value) : JSON.stringify(value ?? null)

/** Gives indented JSON to `write` in pieces, with undefined members left out. A `Map` is an object that keeps its order. */
export const writeJson = (value: unknown, style: JsonStyle, write: (piece: string) => void, margin = '\n'): void => {
  if (typeof value !== 'object' || value === null) {
    write(printPlain(value, style))
    return
  }
  if (!style.rows && Array.isArray(value) && value.every(style.fitsLine)) {
    for (let i = 0; i < value.length; i++) write((i === 0 ? '[' : ', ') + printPlain(value[i], style))
    write(value.length === 0 ? '[]' : ']')
    return
  }
  const inner = `${margin}  `
  const isList = !!style.rows || Array.isArray(value) || value instanceof LazyList
  let members = 0
  const start = (label: string): void => {
    write((members++ === 0 ? inner : `,${inner}`) + label)
  }
  const add = (member: unknown, key: string | number): void => {
    if (typeof key === 'string' && member === undefined) return
    start(typeof key === 'string' ? `${JSON.stringify(key)}: ` : '')
    writeJson(member, (typeof member === 'object' && style.inside?.(value as never, key)) || style, write, inner)
  }
  write(isList ? '[' : '{')
  if (style.rows) style.rows(value as never).forEach(start)
  else if (Array.isArray(value)) value.forEach(add)
  else if (value instanceof LazyList) for (let i = 0; i < value.length; i++) add(value.at(i), i)
  else if (value instanceof Map) (value as Map<string, unknown>).forEach(add)
  else for (const key of Object.keys(value)) add(Reflect.get(value, key), key)
  write((members === 0 ? '' : margin) + (isList ? ']' : '}'))
}
