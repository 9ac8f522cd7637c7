import type { ShowStep } from '../../node/files/disk.js'
import { count, printable, rounded } from '../../text/wording.js'
import type { Streams } from './terminal.js'

/** One line on standard error that shows how far a long job has come. */
export interface Progress {
  readonly update: (bytes: number, rows: number) => void
  /** Removes the line, until the next update. */
  readonly clear: () => void
}

const firstDelay = 500
const redrawDelay = 100
const barWidth = 24
const clearLine = '\r\u001b[K'

const barOf = (fraction: number): string =>
  `[${'#'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '-')}] ${Math.floor(fraction * 100)}%`

const progressLine = (fraction: number, rows: number, elapsed: number): string => {
  if (!(fraction <= 1)) return count(rows, 'point')
  const secondsLeft = Math.ceil((elapsed / fraction - elapsed) / 1000)
  return `${barOf(fraction)}  ${count(rows, 'point')}, ${secondsLeft} s left`
}

/** A line that appears only once a job has taken a while, and is not redrawn more often than the eye can follow. */
const startLine = (stderr: Streams['stderr'], isWanted: boolean | undefined, delay = firstDelay) => {
  const started = Date.now()
  let due = isWanted ? started + delay : Infinity
  let isShown = false
  return {
    draw: (textAfter: (elapsed: number) => string): void => {
      const now = Date.now()
      if (now < due) return
      due = now + redrawDelay
      isShown = true
      stderr.write(clearLine + textAfter(now - started).slice(0, (stderr.columns || 80) - 1))
    },
    clear: (): void => {
      if (isShown) stderr.write(clearLine)
      isShown = false
    },
  }
}

/** It draws only on a terminal that is not showing the results. Without a total it counts points. */
export const startProgress = ({ stdout, stderr }: Streams, totalBytes = NaN): Progress => {
  const { draw, clear } = startLine(stderr, stderr.isTTY && !stdout.isTTY)
  return {
    update: (bytes, rows) => {
      draw((elapsed) => progressLine(bytes / totalBytes, rows, elapsed))
    },
    clear,
  }
}

/** Runs a job that prints nothing itself, and shows its steps on a terminal once the command has taken a while. */
export const withSteps = async <A>({ stderr }: Streams, job: (show: ShowStep) => A | Promise<A>): Promise<A> => {
  const { draw, clear } = startLine(stderr, stderr.isTTY, firstDelay - 1000 * process.uptime())
  try {
    return await job((step, fraction) => {
      draw(() => (fraction === undefined ? `${printable(step)}...` : `${barOf(fraction)}  ${printable(step)}`))
    })
  } finally {
    clear()
  }
}

/** The same for a job whose one step is to project the points of a model. */
export const withProjecting = <A>(streams: Streams, job: (onProgress: (fraction: number) => void) => A): Promise<A> =>
  withSteps(streams, (show) => job(show.bind(undefined, 'projecting the points')))

/** Where a fit stands. */
export interface Standing {
  /** What is being done, such as `adjusting`. */
  readonly step: string
  /** Of the whole job, from 0 to 1, if that can be known. */
  readonly fraction?: number
  readonly iteration?: number
  /** The root mean square error so far, in pixels. */
  readonly error?: number
}

const standingLine = ({ step, fraction, iteration, error }: Standing, elapsed: number): string =>
  (fraction === undefined ? '' : `${barOf(Math.min(1, Math.max(0, fraction || 0)))}  `) +
  [
    printable(step),
    ...(iteration === undefined ? [] : [`iteration ${iteration}`]),
    ...(Number.isFinite(error) ? [`error ${rounded(error!, 4)} px`] : []),
    `${Math.floor(elapsed / 1000)} s`,
  ].join(', ')

const logDelay = 20_000

/** A log keeps all that is written to it, so it gets whole lines, and few. */
const startLog = (stderr: Streams['stderr']): ReturnType<typeof startLine> => {
  const started = Date.now()
  let due = started + logDelay
  return {
    draw: (textAfter) => {
      const now = Date.now()
      if (now < due) return
      due = now + logDelay
      stderr.write(`${textAfter(now - started)}\n`)
    },
    clear: () => undefined,
  }
}

/** Runs a fit that prints nothing itself, and shows where it stands. It may take minutes, so a log is told too. */
export const withProgress = async <A>(
  { stderr }: Streams,
  job: (show: (standing: Standing) => void) => A | Promise<A>,
): Promise<A> => {
  const { draw, clear } = stderr.isTTY
    ? startLine(stderr, true, firstDelay - 1000 * process.uptime())
    : startLog(stderr)
  try {
    return await job((standing) => {
      draw((elapsed) => standingLine(standing, elapsed))
    })
  } finally {
    clear()
  }
}
