import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../../codec/description/records.js'
import { binary } from '../../../codec/media/binary.js'
import type { Format } from '../../format.js'
import { storedParts } from '../../model/parts.js'
import { refuse } from '../../read/faults.js'
import { startsWith, dataView } from '../../read/inputFile.js'
import { checkVersion, contentsOf, VERSION } from './contents.js'
import { MAGIC } from './marks.js'

const codec = /* @__PURE__ */ binary(struct(storedParts), { magic: MAGIC, version: VERSION })

/** The file is loaded whole, since its checksum covers all of it. This is some 79 million points. */
const MOST_BYTES = 2 ** 31 - 1

export const format: Format = {
  decode: (file) => {
    const version = startsWith(file, MAGIC) ? file.read(MAGIC.length, 4) : undefined
    return E.flatMap(
      checkVersion(file, 'alidade-binary', version?.length === 4 && dataView(version).getUint32(0, true)),
      () =>
        file.length > MOST_BYTES
          ? refuse(file, '', `the file has ${file.length} bytes, but the limit is ${MOST_BYTES}`)
          : contentsOf(file, codec.decode(file.read(0, file.length))),
    )
  },
  encode: (file, { name = 'cameras' }) => E.right({ files: { [`${name}.alidade.bin`]: codec.encode(file) } }),
}
