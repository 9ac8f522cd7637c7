import * as E from 'fp-ts/lib/Either.js'
import * as Xml from '../../codec/Xml.js'
import { refuse, type FormatError } from '../io/input/faults.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { limits } from '../io/input/limits.js'
import { readText } from './text.js'

/** `line 4`, or `''` for something that has no line. */
export const lineOf = (part: { readonly line?: number }): string => (part.line === undefined ? '' : `line ${part.line}`)

/** The root element of an XML file. */
export const readXml = /* @__PURE__ */ oncePerFile((file: InputFile): E.Either<FormatError, Xml.Element> =>
  E.flatMap(readText(file), (text) =>
    E.orElseW((error: Xml.ParseError) =>
      refuse(
        file,
        lineOf(error),
        `the XML is broken: ${error.message}`,
        error.code === 'too-large' ? error.code : 'bad-file',
      ),
    )(Xml.parse(text, { depth: limits.depth })),
  ),
)
