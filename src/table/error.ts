import { BadData } from '../cli/failure.js'

/** A fault in the table's line. The caller adds the file's name. */
export const faultAt = (line: number, cause: string): BadData => new BadData(`line ${line}: ${cause}`)
