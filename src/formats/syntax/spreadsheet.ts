/**
 * Undoes what a spreadsheet does to lines that were never a table: it quotes a line that holds a separator or a quote,
 * and pads each with empty cells.
 */
export const withoutCells = (text: string): string =>
  text
    .replace(/(?<![,;\t])[,;\t]{2,}$|(?<=[^,;\t])[,;\t]$|^[,;\t]$/gm, '')
    .replace(/^"(.*)"$/gm, (_, cell: string) => cell.replaceAll('""', '"'))
