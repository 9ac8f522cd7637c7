import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Description } from '../description/description.js'
import { at, fail } from '../description/faults.js'
import { nameOf } from '../description/names.js'
import type { Element } from '../xml/element.js'
import { parse } from '../xml/parse.js'
import { print } from '../xml/print.js'
import { codecOf, textCodecOf } from './codec.js'
import { fromElement, toElement } from './xmlLayout.js'

/** The codec of XML elements. It writes an element called `name`, and reads one of any name. */
export const xml = <A>(description: Description<A>, name = 'value'): t.Type<A, Element, Element> =>
  codecOf(
    nameOf(description.shape),
    description,
    (element: Element, context) => description.read(fromElement(description.shape, element), context),
    (value) => toElement(name, description.shape, description.write(value)),
  )

/** The codec of XML documents whose root is what `xml` writes. */
export const xmlText = <A>(description: Description<A>, name = 'value'): t.Type<A, string> => {
  const { validate, encode } = xml(description, name)
  return textCodecOf(
    nameOf(description.shape),
    description,
    (text, context) => {
      const root = parse(text)
      if (E.isRight(root)) return validate(root.right, context)
      const { code, line, message } = root.left
      return fail(text, line === undefined ? context : at(context, `line ${line}`), message, code)
    },
    (value) => print(encode(value)),
  )
}
