import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Xml from '../../src/codec/Xml.js'

const parsed = (text: string) => (Xml.parse(text) as E.Right<Xml.Element>).right
const withoutLines = ({ name, attributes, children }: Xml.Element): Xml.Element => ({
  name,
  attributes,
  children: children.map((node) => (typeof node === 'string' ? node : withoutLines(node))),
})

describe('parse', () => {
  test('numbers the lines, whatever ends them and whatever is above the declaration', () => {
    const root = parsed('\ufeff\r\n<?xml version="1.0"?>\r\n<a t="😀😀">\r<!-- note -->\n<b/><?skip?>\n<c\n/></a>')
    expect([root, ...Xml.children()(root)].map(({ name, line }) => name + line)).toEqual(['a3', 'b5', 'c6'])
    expect(root.children).toHaveLength(2)
  })

  test('keeps white space that is content, and joins entities and CDATA to their text', () => {
    expect(parsed('<a> </a>').children).toEqual([' '])
    expect(parsed('<a>1 &lt; <![CDATA[<2>]]>&#33;</a>').children).toEqual(['1 < <2>!'])
    expect(parsed('<a><![CDATA[]]></a>').children).toEqual([])
    expect(withoutLines(parsed('<a>x<b/> </a>')).children).toEqual(['x', Xml.element('b'), ' '])
  })

  test('names the line of a fault, after wide characters too', () => {
    expect(Xml.parse('<a>😀😀😀😀\n<b>\n</a>')).toMatchObject(E.left({ code: 'bad-syntax', line: 3 }))
    expect(Xml.parse('')).toMatchObject(E.left({ code: 'bad-syntax', line: 1 }))
  })

  test('never expands a declared entity', () => {
    const result = Xml.parse('<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]>\n<a>&y;</a>')
    expect(result).toMatchObject({ left: { line: 2, message: expect.stringContaining('the entity &y;') } })
  })

  test('holds its limits exactly', () => {
    const nested = (depth: number) => '<a>'.repeat(depth) + '</a>'.repeat(depth)
    const tooDeep = E.left({ code: 'too-large', message: expect.stringContaining('256 levels') })
    expect(E.isRight(Xml.parse(nested(256)))).toBe(true)
    expect(Xml.parse(nested(257))).toEqual(tooDeep)
    expect(Xml.parse(nested(100_000))).toEqual(tooDeep)
    expect(E.isRight(Xml.parse('<a/>', { length: 4 }))).toBe(true)
    expect(Xml.parse('<a/>', { length: 3 })).toEqual(
      E.left({ code: 'too-large', message: expect.stringContaining('4 characters') }),
    )
  })
})

describe('print', () => {
  test('indents elements but not text', () => {
    const root = Xml.element('a', { n: -0, skipped: undefined, q: '"<\n' }, [
      Xml.element('b', {}, [Xml.element('c')]),
      Xml.element('d', {}, ['x & ', Xml.element('e', {}, ['\0'])]),
    ])
    expect(Xml.print(root, { prolog: '', indent: '\t' })).toBe(
      '<a n="-0" q="&quot;&lt;&#10;">\n\t<b>\n\t\t<c/>\n\t</b>\n\t<d>x &amp; <e>\ufffd</e></d>\n</a>\n',
    )
    expect(Xml.print(Xml.element('a'))).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a/>\n')
  })

  test('is undone by parse', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a<>&"\' \t\r\n]é😀'), minLength: 1 })
    fc.assert(
      fc.property(text, text, (value, content) => {
        const root = Xml.element('a', { value }, [Xml.element('b', {}, [content])])
        expect(withoutLines(parsed(Xml.print(root)))).toEqual(root)
      }),
    )
  })
})

test('queries', () => {
  const root = parsed('<a k="1">x<b><c n="1"/></b>y<b><c n="2"><c n="3"/></c></b><d/></a>')
  expect(Xml.attribute('k')(root)).toEqual(O.some('1'))
  expect(Xml.attribute('constructor')(root)).toEqual(O.none)
  expect(Xml.children('b')(root)).toHaveLength(2)
  expect(Xml.child('b', 'c')(root)).toMatchObject({ value: { attributes: { n: '1' } } })
  expect(Xml.child('z', 'c')(root)).toEqual(O.none)
  expect(Xml.descendants('c')(root).map(({ attributes }) => attributes.n)).toEqual(['1', '2', '3'])
  expect(Xml.text(root)).toBe('xy')
})

test('crosses to W3C nodes and back, joining text and dropping comments', () => {
  const node = (nodeType: number, nodeName: string, nodeValue: string | null = null) => ({
    nodeType,
    nodeName,
    nodeValue,
    childNodes: [] as unknown[],
  })
  const document = {
    createTextNode: (text: string) => node(3, '#text', text),
    createElement: (name: string) => {
      const made = { ...node(1, name), attributes: [] as unknown[] }
      return {
        ...made,
        setAttribute: (key: string, value: string) => made.attributes.push({ name: key, value }),
        appendChild: (child: unknown) => made.childNodes.push(child),
      }
    },
  }
  const root = Xml.element('a', { k: 'v' }, [Xml.element('b'), 'x'])
  const made = Xml.toDom(document)(root)
  expect(Xml.fromDom(made)).toEqual(root)
  made.childNodes.push(node(8, '#comment', 'no'), node(4, '#cdata-section', 'y'), node(1, 'c'))
  expect(Xml.fromDom(made).children).toEqual([Xml.element('b'), 'xy', Xml.element('c')])
})
