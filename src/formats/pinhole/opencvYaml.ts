import * as E from 'fp-ts/lib/Either.js'
import type { Format } from '../format.js'
import { printFloat } from '../io/number.js'
import { printLines } from './common/print.js'
import { readYaml } from './common/yaml.js'
import { readStorage } from './opencv/read.js'
import { toStorage, type StorageEntry } from './opencv/write.js'
import * as signatures from './signatures.js'

/**
 * OpenCV has escapes of its own, such as `\'`, and no space after a key between braces. No camera is in a string, so
 * what strings say does not matter.
 */
const mend = (text: string): string => text.replace(/\\./g, '_').replace(/:(?=["[{])/g, ': ')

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
export const opencvYaml: Format = {
  ...signatures.opencvYaml,
  decode: (file, options) => E.flatMap(readYaml(file, mend), (entries) => readStorage(file, entries, options)),
  encode: (file, { name = 'calibration' }) =>
    E.right({ files: { [`${name}.yaml`]: printLines(['%YAML:1.0', '---', ...toStorage(file).flatMap(printEntry)]) } }),
}
