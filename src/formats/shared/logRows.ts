// Tables that have a pose in each row.
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { readRows, type Row } from '../../codec/dialects/poseRows.js'
import * as Rigid from '../../motion/Rigid.js'
import type { LogLayout } from '../../table/log/read.js'
import type { FormatError } from '../io/input/faults.js'
import type { InputFile } from '../io/input/inputFile.js'
import { readText } from '../syntax/text.js'
import { inFile } from '../syntax/validate.js'

/** The pose of a row with a NaN in it. Its camera is skipped once the file is read. */
export const LOST_POSE: Rigid.Rigid = /* @__PURE__ */ Rigid.fromTranslation([NaN, NaN, NaN])

/** What `readRow` makes of each row, whose numbers may be NaN. */
export const readLogRows = <A>(
  file: InputFile,
  layout: LogLayout,
  readRow: (row: Row) => t.Validation<A>,
): E.Either<FormatError, readonly A[]> =>
  E.flatMap(readText(file), (text) =>
    inFile(file, readRows(text, [{ key: '', type: t.unknown }], { ...layout, mayBeLost: true }, readRow)),
  )
