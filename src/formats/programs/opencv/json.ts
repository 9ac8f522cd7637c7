import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import type { Pinhole } from '../../../camera/types.js'
import { printFloat } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { readJson } from '../../syntax/json/read.js'
import { printLines } from '../../syntax/print.js'
import { validate } from '../../syntax/validate.js'
import { readerOf } from './read.js'
import { toStorage, type StorageEntry } from './write.js'

/** Printed here, since OpenCV reads a number without a point as a 32-bit integer. */
const printEntry = ([key, value]: StorageEntry): string =>
  typeof value === 'number'
    ? `  "${key}": ${value}`
    : [
        `  "${key}": {`,
        '    "type_id": "opencv-matrix",',
        `    "rows": ${value.rows},`,
        `    "cols": ${value.cols},`,
        '    "dt": "d",',
        `    "data": [${value.data.map(printFloat).join(', ')}]`,
        '  }',
      ].join('\n')

/** OpenCV's FileStorage in JSON. */
export const format: Format<Pinhole> = {
  decode: readerOf((file) =>
    E.map(Object.entries<unknown>)(
      E.flatMap(readJson(file), (value) =>
        validate(t.UnknownRecord, file)(Array.isArray(value) && value.length === 1 ? value[0] : value),
      ),
    ),
  ),
  encode: (file, { name = 'calibration' }) =>
    E.right({ files: { [`${name}.json`]: printLines(['{', toStorage(file).map(printEntry).join(',\n'), '}']) } }),
}
