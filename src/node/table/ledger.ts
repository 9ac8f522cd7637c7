import { count } from '../../text/wording.js'
import type { Answer, Remark, Remarks } from './block.js'
import type { Job } from './job.js'

/** Adds up the answers to a table's blocks, in order. */
export class Ledger {
  rows = 0
  skipped = 0
  private readonly remarks: Remarks = {}

  /** `lines` is how many lie above the first block. */
  constructor(public lines: number) {}

  /** Gives the answer's faults with their lines in the whole table. */
  add(answer: Answer): Answer['faults'] {
    const above = this.lines
    this.lines += answer.lines
    this.rows += answer.rows
    this.skipped += answer.faults.length
    for (const [kind, { count, line }] of Object.entries(answer.remarks))
      (this.remarks[kind as Remark] ??= { count: 0, line: above + line }).count += count
    return answer.faults.map(({ line, cause }) => ({ line: above + line, cause }))
  }

  /** One warning for each kind of thing that went oddly. */
  warnings(name: string, job: Job): string[] {
    const wording: Record<Remark, (points: string, rows: string) => string> = {
      outside: (points) => `${points} far outside the camera's range ${job.outside!.question}`,
      unsolved: (points) => `NaN for ${points} with ${job.whyUnsolved}`,
      totals: (_, rows) => `${rows} labelled as a total, but read as a point; remove any row of totals`,
      commented: (_, rows) => `${rows} passed over as a comment; if it is a point, put its first cell in quotes`,
    }
    const remarks = Object.entries(this.remarks).map(([kind, { count: rows, line }]) => {
      const place = rows > 1 ? `from line ${line}` : `line ${line}`
      return `${name}, ${place}: ${wording[kind as Remark](count(rows, 'point'), count(rows, 'row'))}`
    })
    const skipped = `${name}: skipped ${count(this.skipped, 'bad row')} of ${this.rows + this.skipped}`
    return [...remarks, ...(this.skipped > 0 ? [skipped] : this.rows === 0 ? [`${name}: there are no points`] : [])]
  }
}
