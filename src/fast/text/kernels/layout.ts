// What the kernels of text and their callers must agree on. Places count 32-bit integers.

// The plan of a table. First come its settings, then what `readRows` leaves, then a list for columns and one for results.
export const SEPARATOR = 0
export const OUTPUT_SEPARATOR = SEPARATOR + 1
export const MARK = OUTPUT_SEPARATOR + 1
export const WIDTH = MARK + 1
export const HAS_HEADER = WIDTH + 1
export const VALUES_PER_ROW = HAS_HEADER + 1
export const RESULTS_PER_ROW = VALUES_PER_ROW + 1
export const PRINTED_PER_ROW = RESULTS_PER_ROW + 1
/** The address of the first row that was not read. */
export const POSITION = PRINTED_PER_ROW + 1
/** For each printed result, its decimals. */
export const DECIMALS = POSITION + 1
export const MOST_RESULTS = 16
/** For each column, the place of its number among a row's values, or −1. */
export const PLACES = DECIMALS + MOST_RESULTS
export const MOST_COLUMNS = 256
/** For each byte, whether a plain word may hold it. */
export const IS_PLAIN = PLACES + MOST_COLUMNS
export const PLAN_LENGTH = IS_PLAIN + 256
