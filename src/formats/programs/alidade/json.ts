import * as E from 'fp-ts/lib/Either.js'
import { optional, struct } from '../../../codec/description/records.js'
import { literal, string } from '../../../codec/description/scalars.js'
import { json, jsonText } from '../../../codec/media/json.js'
import type { Format } from '../../format.js'
import { storedParts } from '../../model/parts.js'
import { peekJson, readJson } from '../../read/json.js'
import { checkVersion, contentsOf, textOutput, VERSION } from './contents.js'

export const document = /* @__PURE__ */ struct({
  // Editors look for this key to find the schema.
  $schema: optional(string),
  format: literal('alidade-json'),
  version: literal(VERSION),
  ...storedParts,
})

export const format: Format = {
  decode: (file) =>
    E.flatMap(checkVersion(file, 'alidade-json', peekJson(file, 'version')), () =>
      E.flatMap(readJson(file), (value) => contentsOf(file, json(document).decode(value))),
    ),
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.json`, file, () =>
      jsonText(document).encode({ ...file, format: 'alidade-json', version: VERSION }),
    ),
}
