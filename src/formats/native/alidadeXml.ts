import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../codec/describe/records.js'
import { literal } from '../../codec/describe/scalars.js'
import { xml, xmlText } from '../../codec/media/xml.js'
import type { Format } from '../format.js'
import { inFile } from '../io/codecErrors.js'
import { readXml } from '../io/xml.js'
import { checkVersion, fields, textOutput, VERSION } from './contents.js'
import * as signatures from './signatures.js'

const document = /* @__PURE__ */ struct({ version: literal(VERSION), ...fields })

export const alidadeXml: Format = {
  ...signatures.alidadeXml,
  decode: (file) =>
    E.flatMap(readXml(file), (root) =>
      E.flatMap(checkVersion(file, 'alidade-xml', Number(root.attributes.version)), () =>
        inFile(file, xml(document).decode(root)),
      ),
    ),
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.xml`, file, () =>
      xmlText(document, signatures.XML_ROOT).encode({ ...file, version: VERSION }),
    ),
}
