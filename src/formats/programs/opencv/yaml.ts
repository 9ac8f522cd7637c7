import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { printFloat } from '../../../text/number.js'
import type { Format } from '../../format.js'
import { printLines } from '../../syntax/print.js'
import { fromOpenCvYaml, readYaml } from '../../syntax/yaml.js'
import { readerOf } from './read.js'
import { toStorage, type StorageEntry } from './write.js'

const printEntry = ([key, value]: StorageEntry): readonly string[] =>
  typeof value === 'number'
    ? [`${key}: ${value}`]
    : [
        `${key}: !!opencv-matrix`,
        `   rows: ${value.rows}`,
        `   cols: ${value.cols}`,
        '   dt: d',
        `   data: [ ${value.data.map(printFloat).join(', ')} ]`,
      ]

/** OpenCV's FileStorage in YAML. */
export const format: Format<Pinhole> = {
  decode: readerOf((file) => readYaml(file, fromOpenCvYaml)),
  encode: (file, { name = 'calibration' }) =>
    E.right({ files: { [`${name}.yaml`]: printLines(['%YAML:1.0', '---', ...toStorage(file).flatMap(printEntry)]) } }),
}
