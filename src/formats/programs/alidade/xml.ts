import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../../codec/description/records.js'
import { literal } from '../../../codec/description/scalars.js'
import { xml, xmlText } from '../../../codec/media/xml.js'
import type { Format } from '../../format.js'
import { storedParts } from '../../model/parts.js'
import { readXml } from '../../read/xml.js'
import { checkVersion, contentsOf, textOutput, VERSION } from './contents.js'
import { XML_ROOT } from './marks.js'

const document = /* @__PURE__ */ struct({ version: literal(VERSION), ...storedParts })

export const format: Format = {
  decode: (file) =>
    E.flatMap(readXml(file), (root) =>
      E.flatMap(checkVersion(file, 'alidade-xml', Number(root.attributes.version)), () =>
        contentsOf(file, xml(document).decode(root)),
      ),
    ),
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.xml`, file, () => xmlText(document, XML_ROOT).encode({ ...file, version: VERSION })),
}
