import * as E from 'fp-ts/lib/Either.js'
import { struct } from '../../../codec/description/records.js'
import { binary } from '../../../codec/media/binary.js'
import type { Format } from '../../format.js'
import { refuse, tooLarge } from '../../io/input/faults.js'
import { startsWith } from '../../io/input/inputFile.js'
import { limits } from '../../io/input/limits.js'
import { storedParts } from '../../model/parts/stored.js'
import { ByteCursor } from '../../syntax/byteCursor.js'
import { checkVersion, contentsOf, VERSION } from './contents.js'
import { MAGIC } from './marks.js'
import { version1 } from './version1.js'
import { version2 } from './version2.js'

const codec = /* @__PURE__ */ binary(struct(storedParts), { magic: MAGIC, version: VERSION })
const codec1 = /* @__PURE__ */ binary(struct(version1), { magic: MAGIC, version: 1 })
const codec2 = /* @__PURE__ */ binary(struct(version2), { magic: MAGIC, version: 2 })

export const format: Format = {
  decode: (file) => {
    const version = startsWith(file, MAGIC) && new ByteCursor(file, MAGIC.length).u32()
    return E.flatMap(checkVersion(file, 'alidade-binary', version), () =>
      file.length > limits.binaryBytes
        ? refuse(file, '', tooLarge(`the file has ${file.length} bytes, but the limit is ${limits.binaryBytes}`))
        : contentsOf(file, (version === 1 ? codec1 : version === 2 ? codec2 : codec).decode(file.read(0, file.length))),
    )
  },
  encode: (file, { name = 'cameras' }) => E.right({ files: { [`${name}.alidade.bin`]: codec.encode(file) } }),
}
