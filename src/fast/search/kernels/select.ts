// Finding the median of a run of points in place, as src/search/kdTree/select.ts does. A point is four numbers of type T.
// All places are addresses.
import { INDEX } from './tree'

@inline function bytesOf<T>(): usize { return 4 * sizeof<T>() }

@inline function swap<T>(a: usize, b: usize): void {
  const first = v128.load(a)
  v128.store(a, v128.load(b))
  v128.store(b, first)
  if (sizeof<T>() == 4) return
  const second = v128.load(a, 16)
  v128.store(a, v128.load(b, 16), 16)
  v128.store(b, second, 16)
}

/** Moves to the front the points below a limit, or with `orLevel` those not above it, and gives where the others start. */
@inline function partition<T>(key: usize, at: usize, end: usize, limit: T, orLevel: bool): usize {
  let front = at
  for (; at < end; at += bytesOf<T>()) {
    const x = load<T>(at + key)
    swap<T>(at, front)
    front += bytesOf<T>() * <usize>(orLevel ? x <= limit : x < limit)
  }
  return front
}

const RUN: usize = 32

/** Lists the points of a run that belong on the other side, and gives the end of the list. `step` may go backward. */
@inline function listStrays<T>(key: usize, at: usize, step: usize, limit: T, isFront: bool, list: usize): usize {
  const end = at + RUN * step
  do {
    store<u32>(list, at)
    list += 4 * <usize>(isFront ? load<T>(at + key) >= limit : load<T>(at + key) < limit)
  } while ((at += step) != end)
  return list
}

/** As `partition`, but it works from both ends and moves only the strays (Edelkamp and Weiß, 2016). */
function partitionLong<T>(key: usize, start: usize, end: usize, limit: T, scratch: usize): usize {
  let front: usize = 0, frontEnd: usize = 0, back: usize = 0, backEnd: usize = 0
  while (end - start >= 2 * RUN * bytesOf<T>()) {
    if (front == frontEnd) frontEnd = listStrays<T>(key, start, bytesOf<T>(), limit, true, (front = scratch))
    if (back == backEnd) backEnd = listStrays<T>(key, end - bytesOf<T>(), 0 - bytesOf<T>(), limit, false, (back = scratch + 8 * RUN))
    for (const stop = front + min(frontEnd - front, backEnd - back); front < stop; front += 4, back += 4)
      swap<T>(load<u32>(front), load<u32>(back))
    start += RUN * bytesOf<T>() * <usize>(front == frontEnd)
    end -= RUN * bytesOf<T>() * <usize>(back == backEnd)
  }
  return partition<T>(key, start, end, limit, false)
}

/** A point that is likely to be near the wanted one: its like in a small sample. */
@inline function pivotFor<T>(axis: usize, start: usize, end: usize, wanted: usize, scratch: usize): usize {
  const count = <i32>((end - start) / bytesOf<T>()), key = axis * sizeof<T>()
  if (count < 100) {
    const middle = start + bytesOf<T>() * (count >> 1), last = end - bytesOf<T>()
    const a = load<T>(start + key), b = load<T>(middle + key), c = load<T>(last + key)
    return select<usize>(middle, select<usize>(last, start, a < b == a < c), a < b == b < c)
  }
  const sample = <i32>sqrt<f64>(count)
  // Steps of the golden ratio fall in with no period that the points may have.
  for (let i = 0; i < sample; i++)
    swap<T>(start + bytesOf<T>() * i, start + bytesOf<T>() * <usize>((<u64>(<u32>(i + 1) * 0x9e3779b9) * count) >> 32))
  const like = start + bytesOf<T>() * <i32>((<f64>(wanted - start) / <f64>(end - start)) * sample)
  selectAt<T>(axis, start, start + bytesOf<T>() * sample, like, scratch)
  return like
}

/** Puts at `wanted` the point of that rank along an axis. Ties are settled by the other axes and then by index. */
export function selectAt<T>(first: usize, start: usize, end: usize, wanted: usize, scratch: usize): void {
  let axis = first
  while (end - start > bytesOf<T>()) {
    const last = end - bytesOf<T>(), key = axis * sizeof<T>()
    swap<T>(pivotFor<T>(axis, start, end, wanted, scratch), last)
    const limit = load<T>(last + key), place = partitionLong<T>(key, start, last, limit, scratch)
    swap<T>(place, last)
    let after = place + bytesOf<T>()
    if (place == start) after = partition<T>(key, after, end, limit, true)
    if (wanted - place < after - place) {
      start = place
      end = after
      axis = (axis + 1) % 3 == first ? INDEX : (axis + 1) % 3
    } else {
      end = select<usize>(place, end, wanted < place)
      start = select<usize>(start, after, wanted < place)
    }
  }
}
