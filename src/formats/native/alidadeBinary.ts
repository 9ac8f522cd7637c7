import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../codec/describe/records.js'
import { binary } from '../../codec/media/binary.js'
import type { Format } from '../format.js'
import { inFile } from '../io/codecErrors.js'
import { refuse } from '../io/error.js'
import { viewOf } from '../io/source.js'
import { checkVersion, fields, VERSION } from './contents.js'
import * as signatures from './signatures.js'

const codec = /* @__PURE__ */ binary(struct(fields), { magic: signatures.MAGIC, version: VERSION })

/** The file is loaded whole, since its checksum covers all of it. This is some 79 million points. */
const MOST_BYTES = 2 ** 31 - 1

export const alidadeBinary: Format = {
  ...signatures.alidadeBinary,
  decode: (file) => {
    const version = signatures.alidadeBinary.recognises(file) ? file.read(signatures.MAGIC.length, 4) : undefined
    return E.flatMap(
      checkVersion(file, 'alidade-binary', version?.length === 4 && viewOf(version).getUint32(0, true)),
      () =>
        file.length > MOST_BYTES
          ? refuse(file, '', `the file has ${file.length} bytes, but the limit is ${MOST_BYTES}`)
          : inFile(file, codec.decode(file.read(0, file.length))),
    )
  },
  encode: (file, { name = 'cameras' }) => E.right({ files: { [`${name}.alidade.bin`]: codec.encode(file) } }),
}
