// Tag 50844 of the first directory holds 92 doubles. Only the header, that directory and those values are read.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import type { Contents, Format } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp } from '../../io/input/notes.js'
import { onePixelTiff } from '../../syntax/onePixelTiff.js'
import { directoryOf, isTiff, TAG, TYPE } from '../../syntax/tiff.js'
import { entriesInRow, readRpc, toSize } from './entries.js'
import { ERRORS, fromFile, gdalSpelling, LISTS, SCALARS } from './record.js'

const NUMBERS = 92

const decode = (file: InputFile): E.Either<FormatError, Contents> => {
  if (!isTiff(file)) return refuse(file, 'byte 0', 'a TIFF starts with II or MM, then 42 or 43')
  const { cursor, fields: found } = directoryOf(file)
  return E.flatMap(cursor.result(found), (fields) => {
    const [width, height, rpc] = Object.values(TAG).map((tag) => fields.find((field) => field.tag === tag))
    if (!rpc)
      return refuse(
        file,
        '',
        `the image has no RPC tag (${TAG.rpc}), and no .RPB, _RPC.TXT or .XML file was found with it`,
      )
    if (rpc.type !== TYPE.double || rpc.count !== NUMBERS)
      return refuse(
        file,
        `tag ${TAG.rpc}`,
        `found ${rpc.count} values of type ${rpc.type}, but expected ${NUMBERS} of type ${TYPE.double} (double)`,
      )
    cursor.offset = rpc.value
    return E.flatMap(cursor.result(cursor.need('the RPC tag', 8 * NUMBERS).f64s(NUMBERS)), (values) => {
      const size = toSize(width?.value, height?.value)
      return readRpc(file, entriesInRow(values), gdalSpelling, { size, unread: size ? ['the image itself'] : [] })
    })
  })
}

export const format: Format<Rpc> = {
  decode,
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    const numbers = [...ERRORS, ...SCALARS, ...LISTS].flatMap((key) => record[key])
    return E.right({
      files: { [`${name}.tif`]: onePixelTiff([[TAG.rpc, 'double', numbers]]) },
      warnings: [madeUp('an image of one pixel')],
    })
  },
}
