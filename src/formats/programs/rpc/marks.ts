// What the catalogue knows these formats by.
import type { InputFile } from '../../io/input/inputFile.js'
import { peekKeys } from '../../syntax/json/read.js'
import { hasKeyword } from '../../syntax/opening.js'

/** OSSIM counts the coefficients from 0 to 19, and the other keyword list from 1 to 20. */
export const isOssim = (file: InputFile): boolean =>
  hasKeyword(file, /polynomial_format[ \t]*:/i) ||
  (hasKeyword(file, /\b(?:line|samp)_(?:num|den)_coeff_00?[ \t]*:|^type:[ \t]*ossim/im) &&
    !hasKeyword(file, /_coeff_20[ \t]*:/i))

/** Where a JSON file keeps its model: at the top, under "rpc", or where `gdalinfo -json` puts it. */
export const rpcJsonPath = (file: InputFile): readonly string[] | undefined =>
  [[], ['rpc'], ['RPC'], ['metadata', 'RPC']].find((path) =>
    peekKeys(file, ...path).some((key) => /^(row_(num|offset)|line_(num_coeff|off)|height_off)$/i.test(key)),
  )
