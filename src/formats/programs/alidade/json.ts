import * as E from 'fp-ts/lib/Either.js'
import { optional, struct } from '../../../codec/description/records.js'
import { literal, string } from '../../../codec/description/scalars.js'
import { json, jsonText } from '../../../codec/media/json.js'
import type { Format } from '../../format.js'
import { storedParts } from '../../model/parts/stored.js'
import { checkSize } from '../../shared/outputSize.js'
import { peekJson, readJson } from '../../syntax/json/read.js'
import { checkVersion, contentsOf, textOutput, VERSION } from './contents.js'
import { version1 } from './version1.js'
import { version2 } from './version2.js'

// Editors look for `$schema` to find the schema.
const marks = { $schema: optional(string), format: literal('alidade-json') }

export const document = /* @__PURE__ */ struct({ ...marks, version: literal(VERSION), ...storedParts })

const document1 = /* @__PURE__ */ struct({ ...marks, version: literal(1), ...version1 })
const document2 = /* @__PURE__ */ struct({ ...marks, version: literal(2), ...version2 })

export const format: Format = {
  decode: (file) => {
    const version = peekJson(file, 'version')
    const codec = version === 1 ? json(document1) : version === 2 ? json(document2) : json(document)
    const value = E.flatMap(checkVersion(file, 'alidade-json', version), () => readJson(file))
    return E.flatMap(value, (found) => contentsOf(file, codec.decode(found)))
  },
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.json`, file, () =>
      jsonText(document).encode({ ...file, format: 'alidade-json', version: VERSION }),
    ),
  checkSize,
}
