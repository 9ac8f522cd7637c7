import { rounded } from '../text/wording.js'

/** Rows of cells as lines, with the columns lined up. */
export const aligned = (rows: readonly (readonly string[])[]): string[] => {
  const widths: number[] = []
  for (const row of rows) row.slice(0, -1).forEach((cell, i) => (widths[i] = Math.max(widths[i] ?? 0, cell.length)))
  return rows.map((row) =>
    row
      .map((cell, i) => cell.padEnd(widths[i] ?? 0))
      .join('  ')
      .trimEnd(),
  )
}

/** A distance in pixels, with the dust of rounding shown as 0. */
export const showPixels = (pixels: number, digits = 4): string => `${rounded(Number(pixels.toFixed(9)), digits)} px`
