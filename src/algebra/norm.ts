const UP = 4.149515568880993e180 // 2 to the 600th
const DOWN = 2.409919865102884e-181

/** Whether a sum of squares neither overflowed nor lost digits to underflow. */
export const isSafeSquare = (square: number): boolean => square > 1e-280 && square < 1e280

/** For a sum of squares that is not safe, the power of two that brings its terms into range. Scaling by it is exact. */
export const rescaleFor = (square: number): number => (square < 1 ? UP : DOWN)

const rescaledNorm = (k: number, x: number, y: number, z: number, w: number): number =>
  Math.sqrt((x * k) ** 2 + (y * k) ** 2 + (z * k) ** 2 + (w * k) ** 2) / k

/** The length of up to four components, over the whole range of float64. `Math.hypot` is many times slower. */
export const norm = (x: number, y: number, z = 0, w = 0): number => {
  const square = x * x + y * y + z * z + w * w
  return isSafeSquare(square) ? Math.sqrt(square) : rescaledNorm(rescaleFor(square), x, y, z, w)
}
