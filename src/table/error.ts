import * as E from 'fp-ts/lib/Either.js'

export type TableErrorCode =
  /** The bytes are a workbook, an archive, an image or the like. */
  | 'not-text'
  /** The table, or a title, a name or a number in it, is in another encoding. */
  | 'not-utf-8'
  /** Nothing settles which columns are the wanted ones. */
  | 'unknown-columns'
  /** A title states a unit or a datum that is not understood, or that does not suit its column. */
  | 'unknown-unit'
  /** Nothing settles whether a point or a comma marks the decimals. */
  | 'unknown-decimal-mark'
  /** A row has too many cells or too few, or a cell that is no number. */
  | 'bad-row'
  /** Two rows say different things of one point. */
  | 'contradiction'
  /** Nothing settles whether (0, 0) is the centre of the top-left pixel or its corner. */
  | 'unknown-pixel-origin'
  | 'no-rows'

/** What is wrong with a table, wherever that may be. */
export interface TableFault {
  readonly code: TableErrorCode
  readonly cause: string
  /** The remedy that the command's flags offer. It is kept out of the message, since other callers have no flags. */
  readonly byFlags?: string
}

/** A fault and its place. The caller adds the file's name. */
export interface TableError extends TableFault {
  /** Counted from 1. */
  readonly line: number
  readonly message: string
}

export const atLine = (line: number, fault: TableFault): TableError => ({
  ...fault,
  line,
  message: `line ${line}: ${fault.cause}`,
})

export const refuseAt = (
  line: number,
  code: TableErrorCode,
  cause: string,
  byFlags?: string,
): E.Either<TableError, never> => E.left(atLine(line, { code, cause, byFlags }))
