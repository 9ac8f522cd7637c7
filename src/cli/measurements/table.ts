// How the commands read a table of measurements.
import type * as E from 'fp-ts/lib/Either.js'
import type { TableError } from '../../table/error.js'
import type { Hints } from '../../table/head/layout.js'
import type { Wanted } from '../../table/head/structure.js'
import type { Measurement, Measurements } from '../../table/measurements.js'
import type { Table } from '../../table/read.js'
import { quote } from '../../text/wording.js'
import { BadData } from '../failure.js'
import { type Streams, warn } from '../output/terminal.js'
import { ReadBuffer } from '../tables/readBuffer.js'
import { tableRefusal, warnOfSkipped } from '../tables/refusal.js'
import { withTable } from '../tables/withTable.js'

/** A whole table as UTF-8, and its name for messages. */
export interface TableText {
  readonly name: string
  readonly bytes: Uint8Array
}

/** A row, for a message. */
export const showRow = ({ rowNoun }: Measurements, row: Measurement): string =>
  rowNoun ? quote(row.cells[0]!) : `line ${row.line}`

const MOST_MEGABYTES = 64

export const readWhole = (streams: Streams, path: string, wanted: Wanted, hints: Hints): Promise<TableText> =>
  withTable(streams, path, wanted, hints, async (table) => {
    const unread = new ReadBuffer(table, table.length && Math.min(table.length, MOST_MEGABYTES << 20))
    while (!unread.isLast) {
      if ((table.length ?? table.position()) > MOST_MEGABYTES << 20)
        throw new BadData(`line 1: a table of measurements may have ${MOST_MEGABYTES} MB at most`)
      await unread.fill()
    }
    return { name: table.name, bytes: unread.bytes }
  })

/** What was read from the table `name`, once the user is told what was passed over. It throws if that is a fault. */
export const accepted = async <A extends Pick<Table, 'skipped' | 'warning'>>(
  streams: Streams,
  name: string,
  read: E.Either<TableError, A>,
): Promise<A> => {
  if (read._tag === 'Left') throw new BadData(`${name}, ${tableRefusal(read.left).message}`)
  if (read.right.warning) await warn(streams, [`${name}, ${read.right.warning}`])
  await warnOfSkipped(streams, name, read.right.skipped)
  return read.right
}
