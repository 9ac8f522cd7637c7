// Long work that leaves the page free: a generator, which may be paused wherever it yields.

export type Work<A> = Generator<undefined, A>

const SLICE_MILLISECONDS = 25

/** Starts at once, so that short work is done on return. It gives a way to call the rest off. */
export const inSlices = <A>(work: Work<A>, onDone: (result: A) => void): (() => void) => {
  let timer: ReturnType<typeof setTimeout> | undefined
  const slice = (): void => {
    const end = performance.now() + SLICE_MILLISECONDS
    let step = work.next()
    while (!step.done && performance.now() < end) step = work.next()
    if (step.done) onDone(step.value)
    else timer = setTimeout(slice)
  }
  slice()
  return () => {
    clearTimeout(timer)
  }
}

/** The result for each run of so many of `length` things. */
export function* inRuns<A>(length: number, size: number, work: (start: number, end: number) => A): Work<A[]> {
  const results: A[] = []
  for (let start = 0; start < length; start += size) {
    if (start > 0) yield
    results.push(work(start, Math.min(start + size, length)))
  }
  return results
}
