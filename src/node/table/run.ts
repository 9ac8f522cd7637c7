import { listed } from '../../text/wording.js'
import { BadCall, BadData } from '../failure.js'
import { startProgress } from '../progress.js'
import { send, type Streams, tell, warn } from '../terminal.js'
import { Backlog } from './backlog.js'
import { type Answer, printedResults } from './block.js'
import { Crew } from './crew.js'
import { type Job, jobOf, type Order } from './job.js'
import { type Head, type Hints, reachesPoints, readHead } from './layout.js'
import { Ledger } from './ledger.js'
import { lengthOfLines, lengthOfRows, longestRow } from './scanner.js'
import { fileSource, type Source, standardInput } from './source.js'
import { faultAt } from './structure.js'

/** How to read a table. */
export interface TableOptions extends Hints {
  readonly skipBad?: boolean
  /** The most threads to use, this one included. */
  readonly threads?: number
}

/** Enough to hold a title, a header and the rows that settle the layout. */
const headLength = 1 << 16
/** After this many milliseconds of silence, someone is waiting for an answer to the lines so far. */
const patience = 50
/** From this many bytes on, threads win back the time that they take to start. */
const threadsFrom = { project: 1 << 26, localize: 1 << 26, triangulate: 1 << 19 } as const

const checkRowLength = (backlog: Backlog, line: number): void => {
  if (backlog.bytes.length > longestRow)
    throw faultAt(line, `the row is longer than ${longestRow >> 20} MB; is this a table with one point on each line?`)
}

const awaitHead = async (backlog: Backlog, job: Job, hints: Hints): Promise<Head> => {
  const lines = (): Buffer => backlog.bytes.subarray(0, backlog.isLast ? undefined : lengthOfLines(backlog.bytes))
  while (!backlog.isLast && backlog.bytes.length <= longestRow) {
    const isPaused = backlog.bytes.length < headLength && !(await backlog.fill(patience))
    if (!isPaused && backlog.bytes.length < headLength) continue
    if (reachesPoints(lines())) break
    await backlog.fill()
  }
  if (lines().length === 0) checkRowLength(backlog, 1)
  return readHead(lines(), job, hints)
}

const answerSource = async (streams: Streams, source: Source, order: Order, options: TableOptions): Promise<void> => {
  const job = jobOf(order)
  const backlog = new Backlog(source)
  const { layout, start, headerWith, warnings } = await awaitHead(backlog, job, options)
  backlog.drop(start.bytes)
  await warn(
    streams,
    warnings.map((warning) => `${source.name}, ${warning}`),
  )
  await send(streams.stdout, Buffer.from(headerWith(printedResults(job, layout)), 'latin1'))

  const skipsBad = options.skipBad ?? false
  const ledger = new Ledger(start.lines)
  const progress = startProgress(streams, source.length)
  const deliver = async (answer: Answer): Promise<void> => {
    const faults = ledger.add(answer)
    await send(streams.stdout, answer.output)
    if (faults[0]) {
      if (!skipsBad) throw faultAt(faults[0].line, `${faults[0].cause} (--skip-bad goes on past bad rows)`)
      progress.clear()
      await warn(
        streams,
        faults.map(({ line, cause }) => `${source.name}, line ${line}: skipped: ${cause}`),
      )
    }
    progress.update(source.position(), ledger.rows)
  }

  const crew = new Crew({ order, layout, skipsBad }, deliver)
  try {
    for (;;) {
      if ((source.length ?? source.position()) >= threadsFrom[order.verb]) crew.hire(options.threads)
      const length = backlog.isLast ? backlog.bytes.length : lengthOfRows(backlog.bytes, layout.separator)
      await crew.take(backlog.bytes.subarray(0, length))
      backlog.drop(length)
      if (backlog.isLast || backlog.bytes.length > longestRow) break
      await backlog.fill()
    }
    await crew.finish()
    checkRowLength(backlog, ledger.lines + 1)
  } finally {
    progress.clear()
    await crew.dismiss()
  }
  if (ledger.rows === 0 && ledger.skipped > 0) throw faultAt(ledger.lines, 'the table ends, and every row was bad')
  await warn(streams, ledger.warnings(source.name, job))
}

/** Streams a table through an order to standard output. With no path, or `-`, it reads standard input. */
export const answerTable = async (
  streams: Streams,
  path: string | undefined,
  order: Order,
  options: TableOptions,
): Promise<void> => {
  const names = jobOf(order).inputs.map(({ name }) => name)
  if (options.columns && options.columns.length !== names.length)
    throw new BadCall(`--columns must give ${names.length} columns, for ${listed(names)}`)
  const source = await (path === undefined || path === '-' ? standardInput(streams) : fileSource(path))
  if (source.isTyped) await tell(streams, [`Type ${names.join(' ')} on each line. Ctrl-D ends.`])
  try {
    await answerSource(streams, source, order, options)
  } catch (error) {
    throw error instanceof BadData ? new BadData(`${source.name}, ${error.message}`) : error
  } finally {
    await source.close()
  }
}
