// A long list keeps only the rows that show in the document.
import { clamp } from '../algebra/Scalar.js'

/** In CSS pixels. */
export const ROW_HEIGHT = 44

const SPARE_ROWS = 4

/** The rows to make, from the first up to but not including the last. */
export const rowsInSight = (
  length: number,
  scrollTop: number,
  height: number,
): readonly [first: number, last: number] => {
  const within = clamp(0, length)
  return [
    within(Math.floor(scrollTop / ROW_HEIGHT) - SPARE_ROWS),
    within(Math.ceil((scrollTop + height) / ROW_HEIGHT) + SPARE_ROWS),
  ]
}

/** The nearest scroll position that shows a row whole. */
export const scrollToShow = (row: number, scrollTop: number, height: number): number =>
  Math.min(row * ROW_HEIGHT, Math.max(scrollTop, (row + 1) * ROW_HEIGHT - height))

/** The row that a key moves to, from a row or from −1 for none. Undefined for other keys, and in an empty list. */
export const rowAfterKey = (key: string, row: number, length: number): number | undefined => {
  const steps = new Map([
    ['ArrowDown', 1],
    ['ArrowUp', -1],
    ['PageDown', 10],
    ['PageUp', -10],
    ['End', Infinity],
    ['Home', -Infinity],
  ])
  const step = steps.get(key)
  return step === undefined || length === 0 ? undefined : clamp(0, length - 1)(row + step)
}
