import * as O from 'fp-ts/lib/Option.js'

/** An element. Names keep their prefix, as in `rdf:Description`. Comments and instructions are not kept. */
export interface Element {
  readonly name: string
  readonly attributes: Readonly<Record<string, string>>
  readonly children: readonly Node[]
  /** Where the start tag is, counted from 1. Only `parse` sets it. */
  readonly line?: number
}

/** An element, or text. */
export type Node = Element | string

/** An element. Numbers among the attributes keep every digit, and undefined attributes are left out. */
export const element = (
  name: string,
  attributes: Readonly<Record<string, string | number | boolean | undefined>> = {},
  children: readonly Node[] = [],
): Element => ({
  name,
  attributes: Object.fromEntries(
    Object.entries(attributes).flatMap(([key, value]) =>
      value === undefined ? [] : [[key, Object.is(value, -0) ? '-0' : String(value)]],
    ),
  ),
  children,
})

/** The value of an attribute. */
export const attribute =
  (name: string) =>
  ({ attributes }: Element): O.Option<string> =>
    Object.hasOwn(attributes, name) ? O.some(attributes[name]!) : O.none

const isElement =
  (name?: string) =>
  (node: Node): node is Element =>
    typeof node !== 'string' && (name === undefined || node.name === name)

/** The child elements of a name, or all of them without one. */
export const children =
  (name?: string) =>
  (parent: Element): readonly Element[] =>
    parent.children.filter(isElement(name))

/** The first child element of a name. With more names, the first child of that, and so on. */
export const child =
  (...path: readonly string[]) =>
  (parent: Element): O.Option<Element> =>
    O.fromNullable(path.reduce<Element | undefined>((at, name) => at?.children.find(isElement(name)), parent))

/** The elements of a name at any depth below this one, in the order of their start tags. */
export const descendants =
  (name: string) =>
  (root: Element): readonly Element[] => {
    const found: Element[] = []
    const visit = (parent: Element): void => {
      for (const node of parent.children) {
        if (typeof node === 'string') continue
        if (node.name === name) found.push(node)
        visit(node)
      }
    }
    visit(root)
    return found
  }

/** The text directly inside an element, not trimmed. */
export const text = (parent: Element): string => parent.children.filter((node) => typeof node === 'string').join('')
