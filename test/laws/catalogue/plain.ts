// Geometry as a textbook has it, on arrays. None of it is alidade's.
export const plus = (a, b) => a.map((x, i) => x + b[i])
export const minus = (a, b) => a.map((x, i) => x - b[i])
export const times = (k, v) => v.map((x) => k * x)
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0)
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
export const length = (v) => Math.hypot(...v)
export const unit = (v) => v.map((x) => x / length(v))
export const along = (from, way, t) => plus(from, times(t, way))
export const clamp = (x, least, most) => Math.min(Math.max(x, least), most)
export const angleBetween = (a, b) => 2 * Math.atan2(length(minus(a, b)), length(plus(a, b)))

export const turn = (axis, angle) => [...times(Math.sin(angle / 2), axis), Math.cos(angle / 2)]
export const conjugate = ([x, y, z, w]) => [-x, -y, -z, w]
export const product = (a, b) => {
  const [u, v] = [a.slice(0, 3), b.slice(0, 3)]
  return [...along(along(cross(u, v), v, a[3]), u, b[3]), a[3] * b[3] - dot(u, v)]
}
export const rotate = (q, v) => product(product(q, [...v, 0]), conjugate(q)).slice(0, 3)
export const nearer = (a, b) => (dot(a, b) < 0 ? times(-1, b) : b)
export const exp = (v) => (length(v) === 0 ? [0, 0, 0, 1] : turn(unit(v), length(v)))
export const log = (q) => {
  const v = q.slice(0, 3)
  return length(v) === 0 ? v : times(2 * Math.atan2(length(v), q[3]), unit(v))
}
export const arc = (a, b, t) => product(a, exp(times(t, log(product(conjugate(a), b)))))
export const slerp = (a, b, t) => arc(a, nearer(a, b), t)

export const AXES = [0, 1, 2].map((i) => [0, 0, 0].with(i, 1))
export const matrixOf = (q) => AXES.flatMap((axis) => rotate(q, axis))
export const transposed = (m) => m.map((_, i) => m[3 * (i % 3) + Math.floor(i / 3)])

/** From the largest of the four components, unless told which. */
export const quatOf = ([a, b, c, d, e, f, g, h, i], pivot) => {
  const rows = [
    [1 + a - e - i, b + d, c + g, f - h],
    [b + d, 1 - a + e - i, f + h, g - c],
    [c + g, f + h, 1 - a - e + i, b - d],
    [f - h, g - c, b - d, 1 + a + e + i],
  ]
  const diagonal = rows.map((row, k) => row[k])
  return unit(rows[pivot ?? diagonal.indexOf(Math.max(...diagonal))])
}

/** A function of gl-matrix, writing into an array, and so in float64. */
export const into =
  (f) =>
  (...inputs) =>
    f([], ...inputs)
