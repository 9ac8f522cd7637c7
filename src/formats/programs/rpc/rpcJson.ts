// rasterio's dictionary has GDAL's names in lower case; GDAL's own has text for every value; rpcm has names of its own.
import * as E from 'fp-ts/lib/Either.js'
import type { Rpc } from '../../../camera/types.js'
import type { Format } from '../../format.js'
import { refuse } from '../../io/input/faults.js'
import { printJson } from '../../syntax/json/print.js'
import { peekJson, readJson } from '../../syntax/json/read.js'
import { readRpc, toSize } from './entries.js'
import { rpcJsonPath } from './marks.js'
import { ERRORS, fromFile, LISTS, SCALARS, type Key } from './record.js'

const rasterioName = (key: Key): string => key.toLowerCase()

const RPCM_PARTS: Readonly<Record<string, string>> = {
  LINE: 'row',
  SAMP: 'col',
  LONG: 'lon',
  HEIGHT: 'alt',
  OFF: 'offset',
}

const rpcmName = (key: Key): string =>
  key
    .split('_', 2)
    .map((part) => RPCM_PARTS[part] ?? part.toLowerCase())
    .join('_')

export const format: Format<Rpc> = {
  decode: (file) =>
    E.flatMap(readJson(file), () => {
      const path = rpcJsonPath(file)
      if (!path) return refuse(file, '', 'there is no line_num_coeff or row_num, at the top or under "rpc"')
      const members = Object.entries(peekJson(file, ...path) as object)
      const has = (pattern: RegExp): boolean => members.some(([key]) => pattern.test(key))
      const spell = has(/^row_(num|offset)$/i) ? rpcmName : rasterioName
      const placed = (key: string): string => [...path, key].join('.')
      const entries = members.map(([key, value]: [string, unknown]) => ({ name: placed(key), value }))
      const size = toSize(peekJson(file, 'width'), peekJson(file, 'height'))
      const unread = has(/^lon_num$/i) ? ['the fitted image-to-ground model'] : []
      return readRpc(file, entries, { nameOf: (key) => placed(spell(key)) }, { size, unread })
    }),
  encode: (file, { name = 'camera' }) => {
    const record = fromFile(file)
    const members = [
      ...ERRORS.map((key) => [rasterioName(key), record[key] < 0 ? null : record[key]]),
      ...[...SCALARS, ...LISTS].map((key) => [rasterioName(key), record[key]]),
    ]
    return E.right({ files: { [`${name}.json`]: printJson(Object.fromEntries(members)) } })
  },
}
