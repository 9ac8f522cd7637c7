import { identityOf } from '../../node/files/destinations.js'
import { statOf } from '../../node/files/disk.js'
import type { Hints } from '../../table/head/layout.js'
import type { Wanted } from '../../table/head/structure.js'
import { listed } from '../../text/wording.js'
import { BadCall, BadData } from '../failure.js'
import { type Streams, tell } from '../output/terminal.js'
import { fileInput, standardInput, type TableInput } from './input.js'

/** Opens a table for `use`, and adds its name to any fault. With no path, or `-`, it is standard input. */
export const withTable = async <A>(
  streams: Streams,
  path: string | undefined,
  { inputs, isLastOptional }: Wanted,
  { columns }: Hints,
  use: (table: TableInput) => Promise<A>,
): Promise<A> => {
  const names = inputs.map(({ name }) => name)
  if (columns && columns.length !== names.length && !(isLastOptional && columns.length === names.length - 1))
    throw new BadCall(`--columns must give ${names.length} columns, for ${listed(names)}`)
  // Results that are appended to the table would be read in their turn, without end.
  if (path !== undefined && statOf(path)?.isFile() && identityOf(path) === identityOf('/dev/stdout'))
    throw new BadCall(`${path}: the results would be written to the table itself; send them to another file`)
  const table = await (path === undefined || path === '-' ? standardInput(streams) : fileInput(path))
  if (table.isTyped) await tell(streams, [`Type ${names.join(' ')} on each line. Ctrl-D ends.`])
  try {
    return await use(table)
  } catch (error) {
    throw error instanceof BadData ? new BadData(`${table.name}, ${error.message}`) : error
  } finally {
    table.close()
  }
}
