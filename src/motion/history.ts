// Timed items in a tree, so that a change copies one path. Each fork is at the roundest time, in binary, that parts its
// items. The shape therefore needs no balancing, and depends on the times alone and not on the order they came in.
import { indexAt, type Timed } from './timeline.js'

/** Items with distinct, finite times: a short list in order, or a fork. */
export type History<A> = readonly A[] | Fork<A>

interface Fork<A> {
  /** The items of `earlier` are before this time, and those of `later` are not. */
  readonly split: number
  /** A time that is further than this from the split would need a rounder one. */
  readonly reach: number
  readonly size: number
  readonly earlier: History<A>
  readonly later: History<A>
}

const LONGEST_LIST = 32

const isFork = <A>(history: History<A>): history is Fork<A> => !Array.isArray(history)

export const sizeOf = (history: History<unknown>): number => (isFork(history) ? history.size : history.length)

export const firstOf = <A>(history: History<A>): A | undefined =>
  isFork(history) ? firstOf(history.earlier) : history[0]

export const lastOf = <A>(history: History<A>): A | undefined =>
  isFork(history) ? lastOf(history.later) : history.at(-1)

/** The items, earliest first. */
export const toList = <A>(history: History<A>): readonly A[] => {
  const items: A[] = []
  const visit = (part: History<A>): void => {
    if (!isFork(part)) return void items.push(...part)
    visit(part.earlier)
    visit(part.later)
  }
  visit(history)
  return items
}

type Cut = Pick<Fork<never>, 'split' | 'reach'>

/** The multiple of the largest power of two that lies after `first` and not after `last`. */
const cutBetween = (first: number, last: number): Cut => {
  if (first < 0 && last >= 0) return { split: 0, reach: Infinity }
  for (let reach = 2 ** Math.min(Math.ceil(Math.log2(Math.max(-first, last))) + 1, 1023); ; reach /= 2) {
    const toZero = last - (last % reach)
    const split = toZero > last ? toZero - reach : toZero
    if (split > first) return { split, reach }
  }
}

const forkAt = <A>({ split, reach }: Cut, earlier: History<A>, later: History<A>): History<A> => {
  const size = sizeOf(earlier) + sizeOf(later)
  if (sizeOf(earlier) === 0) return later
  if (sizeOf(later) === 0) return earlier
  return size > LONGEST_LIST ? { split, reach, size, earlier, later } : [...toList(earlier), ...toList(later)]
}

/** How many of a list's items are before a time. */
const countBefore = (items: readonly Timed[], time: number): number => {
  const index = indexAt(items, time)
  return items[index]?.time === time ? index : index + 1
}

/** The history of items whose times are finite and rise. */
export const fromList = <A extends Timed>(items: readonly A[]): History<A> => {
  const build = (start: number, end: number): History<A> => {
    if (end - start <= LONGEST_LIST) return items.slice(start, end)
    const cut = cutBetween(items[start]!.time, items[end - 1]!.time)
    const middle = countBefore(items, cut.split)
    return forkAt(cut, build(start, middle), build(middle, end))
  }
  return build(0, items.length)
}

/** With one more item, which takes the place of any at the same time. */
export const withItem = <A extends Timed>(history: History<A>, item: A): History<A> => {
  const { time } = item
  if (!isFork(history)) {
    const index = countBefore(history, time)
    const items = history.toSpliced(index, history[index]?.time === time ? 1 : 0, item)
    return items.length > LONGEST_LIST ? fromList(items) : items
  }
  const { split, reach, earlier, later } = history
  if (time < split - reach) return forkAt(cutBetween(time, split), [item], history)
  if (time >= split + reach) return forkAt(cutBetween(split, time), history, [item])
  return time < split
    ? forkAt(history, withItem(earlier, item), later)
    : forkAt(history, earlier, withItem(later, item))
}

/** The items at or after a time. */
export const since = <A extends Timed>(history: History<A>, time: number): History<A> => {
  if (!isFork(history)) return history.slice(countBefore(history, time))
  return time < history.split
    ? forkAt(history, since(history.earlier, time), history.later)
    : since(history.later, time)
}

/** The items at or before a time. */
export const until = <A extends Timed>(history: History<A>, time: number): History<A> => {
  if (!isFork(history)) return history.slice(0, indexAt(history, time) + 1)
  return time < history.split
    ? until(history.earlier, time)
    : forkAt(history, history.earlier, until(history.later, time))
}

/** The last item at or before a time, and the first after it. */
export const around = <A extends Timed>(
  history: History<A>,
  time: number,
): readonly [before: A | undefined, after: A | undefined] => {
  let [part, left, right]: [History<A>, History<A>, History<A>] = [history, [], []]
  while (isFork(part)) {
    if (time >= part.split) {
      left = part.earlier
      part = part.later
    } else {
      right = part.later
      part = part.earlier
    }
  }
  const index = indexAt(part, time)
  return [index < 0 ? lastOf(left) : part[index], part[index + 1] ?? firstOf(right)]
}

/** The items on which anything from `start` to `end` depends: those between, and the nearest on either side. */
export const covering = <A extends Timed>(history: History<A>, start: number, end = Infinity): History<A> => {
  const [[first], [, last]] = [around(history, start), around(history, end)]
  const rest = first ? since(history, first.time) : history
  return last ? until(rest, last.time) : rest
}
