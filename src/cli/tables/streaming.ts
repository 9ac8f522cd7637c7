import { isText, notText } from '../../table/byteText.js'
import { atLine } from '../../table/error.js'
import { type Head, type Hints, type Layout, reachesPoints, readHead } from '../../table/head/layout.js'
import { headLength } from '../../table/head/sample.js'
import type { Wanted } from '../../table/head/structure.js'
import { lengthOfLines, lengthOfRows, longestRow } from '../../table/scanner.js'
import { type BlockResult, solveBlock } from '../../table/solve/block.js'
import { Totals } from '../../table/solve/totals.js'
import { printedResults } from '../../table/write/rows.js'
import { BadData } from '../failure.js'
import { startProgress } from '../output/progress.js'
import { send, type Streams, tell, warn } from '../output/terminal.js'
import type { TableInput } from './input.js'
import { type Operation, solverOf } from './operation.js'
import { ReadBuffer } from './readBuffer.js'
import { orRefuse, tableRefusal, warnOfSkipped } from './refusal.js'
import { withTable } from './withTable.js'
import { WorkerPool } from './workerPool.js'

/** How to read a table. */
export interface TableOptions extends Hints {
  /** Whether to write points for a GIS, in place of a table. */
  readonly geojson?: boolean
  /** The most threads to use, this one included. */
  readonly threads?: number
  /** Whether to tell the steps that each row goes through. */
  readonly explain?: boolean
}

/** What to do with a table. */
export interface Work {
  readonly wanted: Wanted
  /** The operation, with what the table's titles add to it. */
  readonly operationFor: (layout: Layout) => Promise<Operation>
}

/** After this many milliseconds of silence, someone is waiting for an answer to the lines so far. */
const timeout = 50
/** From this many bytes on, threads win back the time that they take to start. */
const threadsFrom = ({ verb, setting }: Operation): number =>
  verb === 'triangulate' ? 1 << 19 : setting ? 1 << 24 : 1 << 26

const checkRowLength = (unread: ReadBuffer, line: number): void => {
  if (unread.bytes.length > longestRow)
    throw new BadData(
      `line ${line}: the row is longer than ${longestRow >> 20} MB; is this a table with one point on each line?`,
    )
}

const awaitHead = async (unread: ReadBuffer, wanted: Wanted, hints: Hints): Promise<Head> => {
  const lines = (): Buffer => unread.bytes.subarray(0, unread.isLast ? undefined : lengthOfLines(unread.bytes))
  while (!unread.isLast && unread.bytes.length <= longestRow) {
    const isPaused = unread.bytes.length < headLength && !(await unread.fill(timeout))
    if (!isPaused && unread.bytes.length < headLength) continue
    if (reachesPoints(lines())) break
    await unread.fill()
  }
  if (lines().length === 0) checkRowLength(unread, 1)
  return orRefuse(readHead(lines(), wanted, hints))
}

const solveInput = async (
  streams: Streams,
  table: TableInput,
  { wanted, operationFor }: Work,
  options: TableOptions,
): Promise<void> => {
  const unread = new ReadBuffer(table)
  const { layout, start, headerWith, warning } = await awaitHead(unread, wanted, options)
  const operation = await operationFor(layout)
  const solver = solverOf(operation)
  if (options.explain)
    await tell(
      streams,
      solver.steps.map((step, i) => `step ${i + 1}: ${step}`),
    )
  unread.drop(start.bytes)
  if (warning) await warn(streams, [`${table.name}, ${warning}`])
  const form = options.geojson ? (await import('../../table/write/geojson.js')).features() : undefined
  const garbled = form && layout.titles.find((title) => !isText(title))
  if (garbled) throw tableRefusal(atLine(start.lines, notText(garbled)))
  await send(streams.stdout, Buffer.from(form?.start ?? headerWith(printedResults(solver, layout)), 'latin1'))

  const skipsBad = options.skipBad ?? false
  const totals = new Totals(start.lines)
  const progress = startProgress(streams, table.length)
  const deliver = async (result: BlockResult): Promise<void> => {
    const faults = totals.add(result)
    await send(streams.stdout, result.output)
    if (faults[0]) {
      if (!skipsBad) throw tableRefusal(faults[0])
      progress.clear()
      await warnOfSkipped(streams, table.name, faults)
    }
    progress.update(table.position(), totals.rows)
  }

  const workers = new WorkerPool(
    { operation, layout, skipsBad },
    (block) => solveBlock(block, solver, form?.rowWriter),
    deliver,
  )
  try {
    for (;;) {
      if (!form && (table.length ?? table.position()) >= threadsFrom(operation)) await workers.start(options.threads)
      const length = unread.isLast ? unread.bytes.length : lengthOfRows(unread.bytes, layout.separator)
      await workers.submit(unread.bytes.subarray(0, length))
      unread.drop(length)
      if (unread.isLast || unread.bytes.length > longestRow) break
      await unread.fill()
    }
    await workers.finish()
    checkRowLength(unread, totals.lines + 1)
  } finally {
    progress.clear()
    await workers.close()
  }
  if (totals.rows === 0 && totals.skipped > 0)
    throw new BadData(`line ${totals.lines}: the table ends, and every row was bad`)
  if (form) await send(streams.stdout, form.end)
  await warn(streams, totals.warnings(table.name, solver))
}

/** Streams a table through an operation to standard output. With no path, or `-`, it reads standard input. */
export const solveTable = (
  streams: Streams,
  path: string | undefined,
  work: Work,
  options: TableOptions,
): Promise<void> => withTable(streams, path, work.wanted, options, (table) => solveInput(streams, table, work, options))
