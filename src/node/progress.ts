import { count } from '../text/wording.js'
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

const progressLine = (fraction: number, rows: number, elapsed: number): string => {
  if (!(fraction <= 1)) return count(rows, 'point')
  const bar = '#'.repeat(Math.round(fraction * barWidth)).padEnd(barWidth, '-')
  const secondsLeft = Math.ceil((elapsed / fraction - elapsed) / 1000)
  return `[${bar}] ${Math.floor(fraction * 100)}%  ${count(rows, 'point')}, ${secondsLeft} s left`
}

/** It draws only on a terminal that is not showing the results. Without a total it counts points. */
export const startProgress = ({ stdout, stderr }: Streams, totalBytes = NaN): Progress => {
  const started = Date.now()
  let due = stderr.isTTY && !stdout.isTTY ? started + firstDelay : Infinity
  let isShown = false
  return {
    update: (bytes, rows) => {
      const now = Date.now()
      if (now < due) return
      due = now + redrawDelay
      isShown = true
      stderr.write(
        clearLine + progressLine(bytes / totalBytes, rows, now - started).slice(0, (stderr.columns || 80) - 1),
      )
    },
    clear: () => {
      if (isShown) stderr.write(clearLine)
      isShown = false
    },
  }
}
