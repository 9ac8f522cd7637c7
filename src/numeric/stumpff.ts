/**
 * Stumpff's functions c₀ to c₅ of an angle θ: cₙ is the sum of (−θ²)ᵏ / (2k + n)!, so c₁ is sin θ / θ and c₂ is
 * (1 − cos θ) / θ². Their closed forms cancel for a small angle, and their series for a large one.
 */
export const stumpff = (angle: number): readonly [number, number, number, number, number, number] => {
  const square = angle * angle
  const series = (n: number, factorial: number): number => {
    let sum = 1
    for (let k = 14; k > 0; k--) sum = 1 - (sum * square) / ((2 * k + n) * (2 * k + n - 1))
    return sum / factorial
  }
  const cosine = Math.cos(angle)
  const sinc = Math.sin(angle) / angle || 1
  if (square < 9) return [cosine, sinc, series(2, 2), series(3, 6), series(4, 24), series(5, 120)]
  const [second, third] = [(1 - cosine) / square, (1 - sinc) / square]
  return [cosine, sinc, second, third, (1 / 2 - second) / square, (1 / 6 - third) / square]
}
