// One `KEY: value` a line under GDAL's names, with the coefficients counted from 1.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { lookUp, readRpc } from './entries.js'
import { itemize, readKeywords } from './keywords.js'
import { ERRORS, fromFile, gdalSpelling, show, type Spelling } from './record.js'

const spelling: Spelling = { ...gdalSpelling, firstIndex: 1 }

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(readKeywords(file), ({ entries, warnings }) => {
      const unread = lookUp(entries)('LON_NUM_COEFF_1') ? ['the fitted image-to-ground model'] : []
      return readRpc(file, entries, spelling, { unread, warnings })
    }),
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    const { scalars, coefficients } = itemize(record, spelling)
    const pairs = [...scalars, ...coefficients, ...ERRORS.map((key) => [key, show(record[key])])]
    return E.right({ files: { [`${name}_RPC.TXT`]: pairs.map((pair) => `${pair.join(': ')}\n`).join('') } })
  },
}
