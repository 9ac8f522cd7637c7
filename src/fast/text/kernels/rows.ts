// The plain rows of a table: each has all its cells, and each cell is a number or a word that needs no care.
import { byteAt, CR, LF, SPACE, TAB, ZERO } from './decimal'
import {
  DECIMALS, HAS_HEADER, IS_PLAIN, MARK, OUTPUT_SEPARATOR, PLACES, POSITION, PRINTED_PER_ROW, RESULTS_PER_ROW, SEPARATOR,
  VALUES_PER_ROW, WIDTH,
} from './layout'
import { printFixed } from './print'
import { readDecimal, readShortDecimal } from './read'

const BACKTICK = 96

@inline function given(plan: usize, place: i32): i32 { return load<i32>(plan + (<usize>place << 2)) }

@inline function skipBlanks(at: usize, padding: i32): usize {
  while (byteAt(at) == SPACE || byteAt(at) == padding) at++
  return at
}

/** It may spill up to 16 bytes. */
@inline function copy(to: usize, from: usize, end: usize): usize {
  const last = to + (end - from)
  do v128.store(to, v128.load(from)), (to += 16)
  while ((from += 16) < end)
  return last
}

/** Whether a row that starts with this word could be a comment, or one of totals. */
@inline function isSuspect(start: usize, end: usize): bool {
  const letter = byteAt(start) & ~32
  const isOfTotals = letter == 84 || letter == 83 || letter == 71 || letter == 65 || letter == 77 // T, S, G, A or M
  return byteAt(start) == BACKTICK || (isOfTotals && byteAt(end - 1) > ZERO + 9)
}

/** The end of a plain word, or 0. Signs come before the digits, so none starts one. */
function endOfWord(plan: usize, start: usize, isFirst: bool): usize {
  let end = start
  while (given(plan, IS_PLAIN + byteAt(end))) end++
  while (end > start && byteAt(end - 1) == SPACE) end--
  return end == start || byteAt(start) < ZERO || (isFirst && isSuspect(start, end)) ? 0 : end
}

@inline function endsCell(byte: i32, separator: i32): bool {
  return byte == separator || byte == LF || byte == CR || (separator == SPACE && byte == TAB)
}

@inline function paddingOf(separator: i32): i32 { return separator == TAB ? SPACE : TAB }

@inline function isWholeCell(stop: usize, separator: i32): bool {
  return stop != 0 && endsCell(byteAt(separator == SPACE ? stop : skipBlanks(stop, paddingOf(separator))), separator)
}

/** The end of any plain cell, or 0. Only a number will do in a column that is wanted. */
function readCell(plan: usize, start: usize, column: i32, out: usize): usize {
  const separator = given(plan, SEPARATOR), numberEnd = readDecimal(start, given(plan, MARK), out)
  if (isWholeCell(numberEnd, separator)) return numberEnd
  if (given(plan, PLACES + column) >= 0) return 0
  const stop = byteAt(start) == separator ? start : endOfWord(plan, start, column == 0)
  return isWholeCell(stop, separator) ? stop : 0
}

/**
 * Reads up to `most` rows, and stops at any that is not plain. It gives their count. The cells to pass on go to `kept`,
 * and `ends` gets the address at which each row's stop. A line end must follow the text.
 */
export function readRows(plan: usize, at: usize, end: usize, most: i32, values: usize, kept: usize, ends: usize): i32 {
  const separator = given(plan, SEPARATOR), padding = paddingOf(separator)
  let rows = 0
  store<u32>(plan, at, 4 * POSITION)
  for (; rows < most && at < end; rows++, values += <usize>given(plan, VALUES_PER_ROW) << 3) {
    for (let column = 0; ; ) {
      // A number that is not wanted lands where the next cell will be kept.
      const place = given(plan, PLACES + column), out = place < 0 ? kept : values + (<usize>place << 3)
      let start = at, stop = readShortDecimal(start, given(plan, MARK), out)
      if (stop && endsCell(byteAt(stop), separator)) at = stop
      else {
        start = skipBlanks(at, padding)
        stop = readCell(plan, start, column, out)
        if (!stop) return rows
        at = skipBlanks(stop, padding)
      }
      if (given(plan, HAS_HEADER)) {
        kept = copy(kept, start, stop)
        store<u8>(kept++, given(plan, OUTPUT_SEPARATOR))
      } else if (place < 0) {
        store<u8>(kept++, given(plan, OUTPUT_SEPARATOR))
        kept = copy(kept, start, stop)
      }
      if (++column == given(plan, WIDTH)) break
      if (byteAt(at) == separator) at++
      else if (separator != SPACE) return rows
    }
    if (byteAt(at) != LF) at = skipBlanks(at, padding)
    if (byteAt(at) == CR) at += <usize>(byteAt(at + 1) == LF)
    else if (byteAt(at) != LF) return rows
    store<u32>(plan, ++at, 4 * POSITION)
    store<u32>(ends + (<usize>rows << 2), kept)
  }
  return rows
}

/** Prints what `readRows` kept, with each row's results. It gives the end, or 0 if a result is too large. */
export function printRows(plan: usize, rows: i32, results: usize, kept: usize, ends: usize, at: usize): usize {
  const between = given(plan, OUTPUT_SEPARATOR), mark = given(plan, MARK), hasHeader = given(plan, HAS_HEADER)
  const printed = given(plan, PRINTED_PER_ROW)
  do {
    const end = <usize>load<u32>(ends)
    if (hasHeader) at = copy(at, kept, end)
    for (let i = 0; i < printed; i++) {
      at = printFixed(at, load<f64>(results + (<usize>i << 3)), given(plan, DECIMALS + i), mark)
      if (!at) return 0
      store<u8>(at++, between)
    }
    at = hasHeader ? at - 1 : copy(at - 1, kept, end)
    store<u8>(at++, LF)
    kept = end
    ends += 4
    results += <usize>given(plan, RESULTS_PER_ROW) << 3
  } while (--rows)
  return at
}
