// What the XML formats share.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Xml from '../../../codec/Xml.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { childOf, lineOf } from '../../syntax/xml.js'
import type { Entry } from './entries.js'

/** An element as an entry, under its own name unless another is given. */
export const toEntry = (element: Xml.Element, name = element.name): Entry => ({
  name,
  value: Xml.text(element),
  line: () => element.line,
})

/** The text at a path, or undefined. */
export const textAt = (root: Xml.Element, ...path: readonly string[]): string | undefined =>
  O.toUndefined(O.map((element: Xml.Element) => Xml.text(element).trim())(Xml.child(...path)(root)))

/** The element at a path. `advice` follows the complaint where there is none. */
export const requireChild = (
  file: InputFile,
  parent: Xml.Element,
  path: readonly string[],
  advice = '',
): E.Either<FormatError, Xml.Element> => {
  const child = childOf(parent, ...path)
  if (child) return E.right(child)
  return refuse(file, lineOf(parent), `<${parent.name}> has no ${path.join('/')}, so it holds no RPC${advice}`)
}
