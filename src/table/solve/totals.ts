import { count } from '../../text/wording.js'
import { atLine } from '../error.js'
import type { BlockResult, Remark, Remarks } from './block.js'
import type { Solver } from './solver.js'

/** Adds up the results of a table's blocks, in order. */
export class Totals {
  rows = 0
  skipped = 0
  private readonly remarks: Remarks = {}

  /** `lines` is how many lie above the first block. */
  constructor(public lines: number) {}

  /** Gives the result's faults with their lines in the whole table. */
  add(result: BlockResult): BlockResult['faults'] {
    const above = this.lines
    this.lines += result.lines
    this.rows += result.rows
    this.skipped += result.faults.length
    for (const [kind, { count, line }] of Object.entries(result.remarks))
      (this.remarks[kind as Remark] ??= { count: 0, line: above + line }).count += count
    return result.faults.map((fault) => atLine(above + fault.line, fault))
  }

  /** One warning for each kind of thing that went oddly. */
  warnings(name: string, solver: Solver): string[] {
    const wording: Record<Remark, (points: string, rows: string) => string> = {
      outside: (points) => `NaN for ${points} far outside the camera's range ${solver.outside!.question}`,
      unsolved: (points) => `NaN for ${points} with ${solver.whyUnsolved}`,
      totalsRow: (_, rows) => `${rows} labelled as a total, but read as a point; remove any row of totals`,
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
