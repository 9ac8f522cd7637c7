// How the command words what is wrong with a table.
import type { Either } from 'fp-ts/lib/Either.js'
import type { TableError, TableFault } from '../../table/error.js'
import { BadData } from '../failure.js'
import { type Streams, warn } from '../output/terminal.js'

const withFlags = ({ cause, byFlags }: TableFault): string => (byFlags ? `${cause}; ${byFlags}` : cause)

/** `withTable` adds the file's name. */
export const tableRefusal = (error: TableError): BadData =>
  new BadData(
    `line ${error.line}: ${withFlags(error)}${error.code === 'bad-row' ? ' (--skip-bad goes on past bad rows)' : ''}`,
  )

export const orRefuse = <A>(result: Either<TableError, A>): A => {
  if (result._tag === 'Left') throw tableRefusal(result.left)
  return result.right
}

/** Warns of the rows that `--skip-bad` passed over. */
export const warnOfSkipped = (streams: Streams, name: string, errors: readonly TableError[]): Promise<void> =>
  warn(
    streams,
    errors.map((error) => `${name}, line ${error.line}: skipped: ${withFlags(error)}`),
  )
