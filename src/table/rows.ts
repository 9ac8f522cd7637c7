// The rows of a table that is read whole. Their numbers lie in one column, and their cells stay in the bytes.
import { CR, LF } from '../text/ascii.js'
import type { Scanner } from './scanner.js'

const mostRowsIn = (bytes: Uint8Array): number => {
  let ends = 0
  for (let i = 0; i < bytes.length; i++) if (bytes[i] === LF || bytes[i] === CR) ends++
  return ends + 1
}

export class RowColumns {
  length = 0
  /** The most cells that any row has. */
  widest = 0
  private readonly numbers: Float64Array
  /** For each row, its line and the byte at which it starts. */
  private readonly places: Uint32Array

  constructor(
    private readonly scanner: Scanner,
    private readonly width: number,
  ) {
    const most = mostRowsIn(scanner.bytes)
    this.numbers = new Float64Array(width * most)
    this.places = new Uint32Array(2 * most)
  }

  /** Keeps the row that the scanner has just read from `start` on. */
  add(line: number, start: number, values: Float64Array): void {
    this.numbers.set(values, this.width * this.length)
    this.places[2 * this.length] = line
    this.places[2 * this.length++ + 1] = start
    this.widest = Math.max(this.widest, this.scanner.count)
  }

  lineAt(row: number): number {
    return this.places[2 * row]!
  }

  numberAt(row: number, column: number): number {
    return this.numbers[this.width * row + column]!
  }

  numbersAt(row: number, from = 0): number[] {
    const own = new Array<number>(this.width - from)
    for (let k = 0; k < own.length; k++) own[k] = this.numberAt(row, from + k)
    return own
  }

  /** For use once all rows are read. */
  cellsAt(row: number): string[] {
    return this.scanner.cellsFrom(this.places[2 * row + 1]!)
  }
}
