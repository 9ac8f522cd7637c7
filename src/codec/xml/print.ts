import type { Element, Node } from './element.js'

/** How `print` lays a document out. */
export interface PrintOptions {
  /** What goes above the root element: the declaration of XML 1.0 in UTF-8 unless given. `''` is nothing. */
  readonly prolog?: string
  /** One level of indentation: two spaces unless given. */
  readonly indent?: string
}

const entities: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const escape = (special: RegExp, text: string): string =>
  text
    .replace(/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, '\ufffd')
    .replace(special, (character) => entities[character] ?? `&#${character.charCodeAt(0)};`)

const tags = ({ name, attributes, children }: Element, content: () => string): string => {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escape(/[&<>"\t\n\r]/g, value)}"`)
  return `<${name}${pairs.join('')}${children.length === 0 ? '/>' : `>${content()}</${name}>`}`
}

const inline = (node: Node): string =>
  typeof node === 'string' ? escape(/[&<>\r]/g, node) : tags(node, () => node.children.map(inline).join(''))

const block = (element: Element, margin: string, indent: string): string => {
  const { children } = element
  if (!children.every((node) => typeof node !== 'string')) return inline(element)
  const inner = margin + indent
  return tags(element, () => `${children.map((node) => `\n${inner}${block(node, inner, indent)}`).join('')}\n${margin}`)
}

/**
 * A document that `parse` reads back as the same tree. Elements that hold text are not indented inside. A character
 * that XML cannot hold, such as NUL, becomes U+FFFD. Names are written as they are.
 */
export const print = (
  root: Element,
  { prolog = '<?xml version="1.0" encoding="UTF-8"?>', indent = '  ' }: PrintOptions = {},
): string => `${prolog}${prolog && '\n'}${block(root, '', indent)}\n`
