import { figure, median, type Row } from './rows.js'

const HEADINGS = ['Benchmark', 'Items', 'Ours', 'Fastest peer', 'Ratio', 'Spread', 'Must', 'Aim', 'Copy', 'Verdict']

const cellsOf = ({ name, items, ours, peer, ratios, must, aim, copy, verdict }: Row): string[] => {
  const ratio = ratios && `${figure(median(ratios))}×`
  const spread = ratios && `${figure(Math.min(...ratios))} to ${figure(Math.max(...ratios))}`
  return [name, items?.toLocaleString('en'), ours, peer, ratio, spread, must, aim, copy, verdict].map(
    (cell) => cell ?? '',
  )
}

/** The rows in Markdown, padded so that they also read well in a terminal. */
export const table = (rows: readonly Row[]): string => {
  const body = rows.map(cellsOf)
  const widths = HEADINGS.map((heading, i) => Math.max(heading.length, ...body.map((cells) => cells[i]!.length)))
  const line = (cells: string[]): string => `| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(' | ')} |`
  return [HEADINGS, widths.map((width) => '-'.repeat(width)), ...body].map(line).join('\n')
}
