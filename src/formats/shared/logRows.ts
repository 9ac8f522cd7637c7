// Tables that have a pose in each row.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { type Row, type Rows, rowsIn } from '../../codec/dialects/poseRows.js'
import * as Rigid from '../../motion/Rigid.js'
import type { LogLayout } from '../../table/log/read.js'
import type { FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { linesOf } from '../syntax/lines.js'
import { checkText } from '../syntax/text.js'
import { inFile } from '../syntax/validate.js'

/** The pose of a row with a NaN in it. Its camera is skipped once the file is read. */
export const LOST_POSE: Rigid.Rigid = /* @__PURE__ */ Rigid.fromTranslation([NaN, NaN, NaN])

/** The rows of a file, whose numbers may be NaN. */
export const logRowsOf = (file: InputFile, layout: LogLayout): E.Either<FormatError, Rows> => {
  const checked = checkText(file)
  if (E.isLeft(checked)) return checked
  const text = { length: file.length, lines: () => linesOf(file, Infinity) }
  return inFile(file, rowsIn(text, [{ key: '', type: t.unknown }], { ...layout, mayBeLost: true }))
}

/** What `readRow` makes of each of them. */
export const readLogRows = <A>(
  file: InputFile,
  layout: LogLayout,
  readRow: (row: Row) => t.Validation<A>,
): E.Either<FormatError, readonly A[]> => E.flatMap(logRowsOf(file, layout), ({ read }) => inFile(file, read(readRow)))
