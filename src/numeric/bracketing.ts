/**
 * Where a function that is above 0 or unknown at `above`, and not at `below`, reaches 0. It takes a few secants if the function is
 * smooth, and halves the gap whenever one gains little, so a jump does not upset it. NaN if the function is that on the way.
 */
export const rootBetween = (f: (x: number) => number, above: number, below: number): number => {
  let [high, low] = [f(above), f(below)]
  const [enough, closest] = [1e-13 * (high - low) || 0, Number.EPSILON * Math.abs(above - below)]
  for (let steps = 0, halves = false; steps < 110 && Math.abs(above - below) > closest; steps++) {
    const x = above + (below - above) * (halves || Number.isNaN(high) ? 0.5 : high / (high - low))
    const value = f(x)
    if (Number.isNaN(value)) return NaN
    if (Math.abs(value) <= enough || (halves && (x === above || x === below))) return x
    halves = !halves && Math.abs(value) > 0.1 * Math.min(high, -low)
    if (value > 0) [above, high] = [x, value]
    else [below, low] = [x, value]
  }
  return below
}

/** Where between two ends a function with one peak is highest, by golden sections. The peak may be a kink, a jump or an end. */
export const peakBetween = (f: (x: number) => number, from: number, to: number, steps: number): number => {
  const share = (3 - Math.sqrt(5)) / 2
  let [near, far, best] = [from, to, from + share * (to - from)]
  let highest = f(best)
  for (let step = 0; step < steps; step++) {
    const x = best + share * (far - best)
    const value = f(x)
    if (value > highest) [near, best, highest] = [best, x, value]
    else [near, far] = [x, near]
  }
  return [from, to].find((end) => f(end) > highest) ?? best
}
