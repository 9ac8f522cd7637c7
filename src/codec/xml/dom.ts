// The W3C types are spelled out as far as they are used, so that a program without the DOM's types compiles too.
import type { Element, Node } from './element.js'
import { withoutIndentation } from './layout.js'

/** What `fromDom` reads of a W3C node. A browser's nodes fit, and so do jsdom's and xmldom's. */
export interface DomNode {
  readonly nodeType: number
  readonly nodeName: string
  readonly nodeValue: string | null
  readonly childNodes: ArrayLike<DomNode>
  readonly attributes?: ArrayLike<{ readonly name: string; readonly value: string }>
}

/** What `toDom` uses of a W3C element, whose children are of the type `Child`. */
export interface DomElement<Child> {
  setAttribute(name: string, value: string): void
  appendChild(child: Child): unknown
}

/** What `toDom` uses of a W3C document. */
export interface DomDocument<Made, Text> {
  createElement(name: string): Made
  createTextNode(text: string): Text
}

const ELEMENT = 1
const TEXT = 3
const CDATA = 4

/** A copy of a W3C element, as `parse` would read its markup. */
export const fromDom = (element: DomNode): Element => {
  const nodes: Node[] = []
  for (const node of Array.from(element.childNodes)) {
    if (node.nodeType === ELEMENT) nodes.push(fromDom(node))
    else if ((node.nodeType === TEXT || node.nodeType === CDATA) && node.nodeValue)
      nodes.push((typeof nodes.at(-1) === 'string' ? (nodes.pop() as string) : '') + node.nodeValue)
  }
  return {
    name: element.nodeName,
    attributes: Object.fromEntries(Array.from(element.attributes ?? [], ({ name, value }) => [name, value])),
    children: withoutIndentation(nodes),
  }
}

/**
 * A new W3C element, not yet attached. The DOM throws for a name that it forbids. Pass an XML document, such as
 * `new Document()`: an HTML one changes the case of names.
 */
export const toDom =
  <Made extends DomElement<Made | Text>, Text>(document: DomDocument<Made, Text>) =>
  (element: Element): Made => {
    const made = document.createElement(element.name)
    for (const [name, value] of Object.entries(element.attributes)) made.setAttribute(name, value)
    for (const node of element.children)
      made.appendChild(typeof node === 'string' ? document.createTextNode(node) : toDom(document)(node))
    return made
  }
