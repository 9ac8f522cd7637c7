/** The pattern of what follows the `#` in a spreadsheet's `#N/A` or `#DIV/0!`, which is a bad cell and no comment. */
export const SHEET_ERROR = 'N/A\\b|[A-Z][A-Z/0]+[!?]'

/** Whether a cell stands for a value that was not measured. */
export const isAbsent = (cell: string): boolean => /^(nan|n\/?a|#n\/a|null|-)?$/i.test(cell)
