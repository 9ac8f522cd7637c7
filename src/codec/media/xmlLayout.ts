// A stored tree as elements. Single values and short lists of numbers are attributes of their record's element, other
// lists of numbers are text, and the items of any other list are `item` elements.
import * as O from 'fp-ts/lib/Option.js'
import { numberOrText, printNumber, words } from '../../text/number.js'
import type { Field, FlatArray, Shape, Stored, StoredStruct, StructShape } from '../description/description.js'
import { itemAt, structOf } from '../description/description.js'
import { misfit } from '../description/faults.js'
import * as Xml from '../xml/element.js'
import { escapeName, escapeText, fromString, printRows, textOf, unescapeText } from './spelling.js'

const isNumber = (shape: Shape): boolean => shape.kind === 'number'

const fitsAttribute = (shape: Shape): boolean =>
  shape.kind === 'tuple' ? shape.items.every(isNumber) : ['number', 'string', 'boolean', 'literal'].includes(shape.kind)

const fitsText = (shape: Shape): boolean =>
  fitsAttribute(shape) || shape.kind === 'flat' || (shape.kind === 'array' && isNumber(shape.item))

const text: Shape = { kind: 'string' }

const entryOf = (item: Shape): StructShape => ({
  kind: 'struct',
  fields: [
    { name: 'key', shape: text, optional: false },
    { name: 'value', shape: item, optional: false },
  ],
})

const toText = (shape: Shape, stored: Stored): string => {
  if (shape.kind === 'flat')
    return ['', ...printRows(stored as FlatArray, shape.stride, printNumber, ' '), ''].join('\n')
  if (shape.kind === 'string') return escapeText(textOf(shape, stored))
  if (typeof stored === 'object') return (stored as readonly number[]).map(printNumber).join(' ')
  return typeof stored === 'number' ? printNumber(stored) : escapeText(String(stored))
}

const structToElement = (name: string, fields: readonly Field[], stored: StoredStruct): Xml.Element => {
  const attributes: [string, string][] = []
  const children: Xml.Element[] = []
  for (const { name: key, shape } of fields) {
    if (!Object.hasOwn(stored, key)) continue
    if (fitsAttribute(shape)) attributes.push([escapeName(key), toText(shape, stored[key]!)])
    else children.push(toElement(escapeName(key), shape, stored[key]!))
  }
  return { name, attributes: Object.fromEntries(attributes), children }
}

export const toElement = (name: string, shape: Shape, stored: Stored): Xml.Element => {
  const holding = (children: readonly Xml.Node[]): Xml.Element => ({ name, attributes: {}, children })
  if (shape.kind === 'struct' || shape.kind === 'union')
    return structToElement(name, structOf(shape, stored as StoredStruct).fields, stored as StoredStruct)
  if (shape.kind === 'nullable') return holding(stored === null ? [] : [toElement('item', shape.item, stored)])
  if (shape.kind === 'record') {
    const entry = entryOf(shape.item)
    const entries = Object.entries(stored as StoredStruct)
    return holding(entries.map(([key, value]) => toElement('item', entry, { key, value })))
  }
  if ((shape.kind === 'tuple' || shape.kind === 'array') && !fitsText(shape))
    return holding((stored as readonly Stored[]).map((item, i) => toElement('item', itemAt(shape, i)!, item)))
  return holding([toText(shape, stored)].filter((content) => content !== ''))
}

// Reading never fails here. What does not fit its shape is handed on as something else, which the description refuses
// with its path.

const fromText = (shape: Shape, content: string): unknown => {
  const word = content.trim()
  switch (shape.kind) {
    case 'string':
      return fromString(shape, unescapeText(content))
    case 'number':
      return numberOrText(word)
    case 'boolean':
      return word === 'true' || word === 'false' ? word === 'true' : word
    case 'literal':
      return shape.values.find((value) => [content, word].includes(toText(shape, value))) ?? word
    default:
      return fitsText(shape) ? words(content).map(numberOrText) : content
  }
}

/** A record of entries in which a repeated key is a fault, so that the last does not just win. */
const gather = (entries: readonly (readonly [string, unknown])[]): Record<string, unknown> => {
  const byKey = new Map<string, unknown[]>()
  for (const [key, value] of entries) if (byKey.get(key)?.push(value) === undefined) byKey.set(key, [value])
  return Object.fromEntries(
    Array.from(byKey, ([key, values]) => [key, values.length === 1 ? values[0] : misfit(`it ${values.length} times`)]),
  )
}

const structFromElement = (fields: readonly Field[], element: Xml.Element): Record<string, unknown> => {
  const shapeOf = (key: string): Shape => fields.find(({ name }) => name === key)?.shape ?? text
  const attributes = Object.entries(element.attributes).filter(([name]) => !/^(xml|xsi:)/.test(name))
  return gather([
    ...attributes.map(([name, value]) => [unescapeText(name), fromText(shapeOf(unescapeText(name)), value)] as const),
    ...Xml.children()(element).map(
      (child) => [unescapeText(child.name), fromElement(shapeOf(unescapeText(child.name)), child)] as const,
    ),
  ])
}

export const fromElement = (shape: Shape, element: Xml.Element): unknown => {
  const children = Xml.children()(element)
  const content = Xml.text(element)
  if (fitsText(shape)) return children[0] ? misfit(`the element <${children[0].name}>`) : fromText(shape, content)
  if (content.trim() !== '') return content.trim()
  if (shape.kind === 'struct') return structFromElement(shape.fields, element)
  if (shape.kind === 'union') {
    const tag = O.toUndefined(Xml.attribute(escapeName(shape.tag.name))(element))
    const member = shape.members.get(tag === undefined ? undefined : fromText(shape.tag.shape, tag))
    return structFromElement(member?.fields ?? [shape.tag], element)
  }
  if (shape.kind === 'nullable') {
    if (children.length > 1) return misfit(`${children.length} items`)
    return children[0] ? fromElement(shape.item, children[0]) : null
  }
  if (shape.kind === 'record') {
    const entries = children.map((child) => structFromElement(entryOf(shape.item).fields, child))
    return entries.every(({ key }) => typeof key === 'string')
      ? gather(entries.map(({ key, value }) => [key as string, value]))
      : misfit('an item without a key')
  }
  return children.map((child, i) => fromElement(itemAt(shape as Extract<Shape, { kind: 'tuple' }>, i) ?? text, child))
}
