import * as E from 'fp-ts/lib/Either.js'
import { optional, struct } from '../../codec/describe/records.js'
import { literal, string } from '../../codec/describe/scalars.js'
import { json, jsonText } from '../../codec/media/json.js'
import type { Format } from '../format.js'
import { inFile } from '../io/codecErrors.js'
import { peekJson, readJson } from '../io/json.js'
import { checkVersion, fields, textOutput, VERSION } from './contents.js'
import * as signatures from './signatures.js'

export const document = /* @__PURE__ */ struct({
  // Editors look for this key to find the schema.
  $schema: optional(string),
  format: literal('alidade-json'),
  version: literal(VERSION),
  ...fields,
})

export const alidadeJson: Format = {
  ...signatures.alidadeJson,
  decode: (file) =>
    E.flatMap(checkVersion(file, 'alidade-json', peekJson(file, 'version')), () =>
      E.flatMap(readJson(file), (value) => inFile(file, json(document).decode(value))),
    ),
  encode: (file, { name = 'cameras' }) =>
    textOutput(`${name}.alidade.json`, file, () =>
      jsonText(document).encode({ ...file, format: 'alidade-json', version: VERSION }),
    ),
}
