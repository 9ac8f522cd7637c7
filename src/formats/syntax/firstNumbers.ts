// The first rows of a table of poses, which tell its format.
import { firstRowsOf } from '../../table/log/lines.js'
import { parseDecimal } from '../../text/number.js'
import { oncePerFile, type InputFile } from '../io/input/inputFile.js'
import { openerOf } from './opening.js'
import { headOf } from './text.js'

export const startOf = (file: InputFile): string => headOf(file).slice(0, 8192)

/** Seven runs of digits on a line. Most other formats have none, and are spared the scanning. */
const LONG_LINE = /(?<!\d)(?:\d+[^\d\n]+){6}\d/

/** NaN for a cell that is no number. There are no rows in a file of another kind. */
export const firstNumbersOf = /* @__PURE__ */ oncePerFile((file): readonly (readonly number[])[] =>
  /[<{[]/.test(openerOf(file)) || !LONG_LINE.test(startOf(file))
    ? []
    : firstRowsOf(startOf(file)).map((cells) => cells.map(parseDecimal)),
)
