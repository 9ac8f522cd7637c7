import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Xml from '../../codec/Xml.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { readText } from './text.js'

/** `line 4`, or `''` for something that has no line. */
export const lineOf = (part: { readonly line?: number }): string => (part.line === undefined ? '' : `line ${part.line}`)

/** The root element of a file's text. */
export const parseXml = (file: InputFile, text: string): E.Either<FormatError, Xml.Element> => {
  const root = Xml.parse(text, { depth: limits.depth })
  if (E.isRight(root)) return root
  const { code, message } = root.left
  return refuse(file, lineOf(root.left), `the XML is broken: ${message}`, code === 'too-large' ? code : 'bad-file')
}

/** The root element of an XML file. */
export const readXml = /* @__PURE__ */ oncePerFile((file: InputFile): E.Either<FormatError, Xml.Element> =>
  E.flatMap(readText(file), (text) => parseXml(file, text)),
)

/** An element that holds only text. */
export const leaf = (name: string, text: string | number): Xml.Element => Xml.element(name, {}, [String(text)])

/** The first element down a path of names. */
export const childOf = (parent: Xml.Element, ...path: readonly string[]): Xml.Element | undefined =>
  O.toUndefined(Xml.child(...path)(parent))
