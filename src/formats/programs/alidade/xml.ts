import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../../codec/description/records.js'
import { literal } from '../../../codec/description/scalars.js'
import { xml, xmlText } from '../../../codec/media/xml.js'
import type { Format } from '../../format.js'
import { storedParts } from '../../model/parts/stored.js'
import { checkSize } from '../../shared/outputSize.js'
import { readXml } from '../../syntax/xml.js'
import { checkVersion, contentsOf, textOutput, VERSION } from './contents.js'
import { XML_ROOT } from './marks.js'
import { version1 } from './version1.js'
import { version2 } from './version2.js'

const document = /* @__PURE__ */ struct({ version: literal(VERSION), ...storedParts })
const document1 = /* @__PURE__ */ struct({ version: literal(1), ...version1 })
const document2 = /* @__PURE__ */ struct({ version: literal(2), ...version2 })

export const format: Format = {
  decode: (file) =>
    E.flatMap(readXml(file), (root) => {
      const version = Number(root.attributes.version)
      const codec = version === 1 ? xml(document1) : version === 2 ? xml(document2) : xml(document)
      return E.flatMap(checkVersion(file, 'alidade-xml', version), () => contentsOf(file, codec.decode(root)))
    }),
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.xml`, file, () => xmlText(document, XML_ROOT).encode({ ...file, version: VERSION })),
  checkSize,
}
