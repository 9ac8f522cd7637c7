import type * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Xml from '../../../codec/Xml.js'
import { showPath } from '../../../text/faults.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { validate } from '../../syntax/validate.js'
import { lineOf } from '../../syntax/xml.js'

/** The elements of a name at any depth inside a list, such as `<cameras>`, in document order. */
export const itemsOf = (chunk: Xml.Element, list: string, item: string): readonly Xml.Element[] =>
  Xml.children(list)(chunk).flatMap(Xml.descendants(item))

/** Where an element is, as in `line 12, <camera>`. */
export const placeOf = (element: Xml.Element): string => `${lineOf(element)}, <${element.name}>`

/** Decodes an element's attributes and the text of its children, as one record. */
export const readFields = <A>(
  file: InputFile,
  element: Xml.Element,
  codec: t.Decoder<unknown, A>,
): E.Either<FormatError, A> => {
  const texts = Object.fromEntries(Xml.children()(element).map((child) => [child.name, Xml.text(child)]))
  return validate(codec, file, (path) => `${placeOf(element)}, ${showPath(path)}`)({ ...texts, ...element.attributes })
}
