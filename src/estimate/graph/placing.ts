// Positions that suit given rotations, both at the start and after each step of the search.
import type { Graph, Poses } from './graph.js'
import type { Laplacian } from './laplacian.js'

/**
 * Shifts the poses so that each link's `from`, as its `to` sees it, lies nearest to the three numbers of `offsets` that
 * end the link's `stride`. `laplacian` is that of single numbers.
 */
// prettier-ignore
export const place = (
  { count, from, to, held, names }: Graph, laplacian: Laplacian, variances: Float64Array,
  offsets: Float64Array, stride: number, poses: Poses,
): Poses => {
  const weights = laplacian.factor(variances), nodes = names.length, pulls = new Float64Array(3 * nodes)
  for (let link = 0, at = stride - 3; link < count; link++, at += stride) {
    const f = from[link]!, t = to[link]!, weight = weights[link]!
    const x = poses[7 * t]!, y = poses[7 * t + 1]!, z = poses[7 * t + 2]!, w = poses[7 * t + 3]!
    const a = offsets[at]!, b = offsets[at + 1]!, c = offsets[at + 2]!
    const p = 2 * (y * c - z * b), q = 2 * (z * a - x * c), r = 2 * (x * b - y * a)
    const px = weight * (poses[7 * t + 4]! - poses[7 * f + 4]! + (a + w * p + y * r - z * q))
    const py = weight * (poses[7 * t + 5]! - poses[7 * f + 5]! + (b + w * q + z * p - x * r))
    const pz = weight * (poses[7 * t + 6]! - poses[7 * f + 6]! + (c + w * r + x * q - y * p))
    pulls[f]! += px; pulls[nodes + f]! += py; pulls[2 * nodes + f]! += pz
    pulls[t]! -= px; pulls[nodes + t]! -= py; pulls[2 * nodes + t]! -= pz
  }
  for (let k = 0; k < 3; k++) {
    const shifts = pulls.subarray(k * nodes + held, (k + 1) * nodes)
    laplacian.solve(shifts, shifts)
    for (let node = held; node < nodes; node++) poses[7 * node + 4 + k]! += shifts[node - held]!
  }
  return poses
}

/** For each link, where the derivatives promise that its `to` will see its `from` after a step of all nodes. */
// prettier-ignore
const promised = ({ count, from, to }: Graph, poses: Poses, step: Float64Array): Float64Array => {
  const offsets = new Float64Array(3 * count)
  for (let link = 0; link < count; link++) {
    const f = 7 * from[link]!, t = 7 * to[link]!, i = 6 * from[link]!, j = 6 * to[link]!
    const dx = poses[f + 4]! - poses[t + 4]!, dy = poses[f + 5]! - poses[t + 5]!, dz = poses[f + 6]! - poses[t + 6]!
    const a = dx + step[i + 3]! - step[j + 3]! + dy * step[j + 2]! - dz * step[j + 1]!
    const b = dy + step[i + 4]! - step[j + 4]! + dz * step[j]! - dx * step[j + 2]!
    const c = dz + step[i + 5]! - step[j + 5]! + dx * step[j + 1]! - dy * step[j]!
    const x = poses[t]!, y = poses[t + 1]!, z = poses[t + 2]!, w = -poses[t + 3]!
    const p = 2 * (y * c - z * b), q = 2 * (z * a - x * c), r = 2 * (x * b - y * a)
    offsets[3 * link] = a + w * p + y * r - z * q
    offsets[3 * link + 1] = b + w * q + z * p - x * r
    offsets[3 * link + 2] = c + w * r + x * q - y * p
  }
  return offsets
}

/** `Estimate.poses.move` for each pose. */
// prettier-ignore
export const stepped = (poses: Poses, step: Float64Array): Poses => {
  const out = poses.slice()
  for (let i = 0, at = 0; at < out.length; i += 6, at += 7) {
    const a = step[i]!, b = step[i + 1]!, c = step[i + 2]!, angle = Math.sqrt(a * a + b * b + c * c)
    const s = angle > 0 ? Math.sin(angle / 2) / angle : 0, cosine = Math.cos(angle / 2)
    const x = out[at]!, y = out[at + 1]!, z = out[at + 2]!, w = out[at + 3]!
    out[at] = cosine * x + s * (a * w + b * z - c * y)
    out[at + 1] = cosine * y + s * (b * w + c * x - a * z)
    out[at + 2] = cosine * z + s * (c * w + a * y - b * x)
    out[at + 3] = cosine * w - s * (a * x + b * y + c * z)
    for (let k = 0; k < 3; k++) out[at + 4 + k]! += step[i + 3 + k]!
  }
  return out
}

/**
 * The poses after a step of those that are not held. A part of the graph that swings moves along tangents, which
 * stretches it, so the positions are then mended to keep what the step promised. That changes only its second order.
 */
export const moved = (graph: Graph, laplacian: Laplacian, poses: Poses, free: Float64Array): Poses => {
  const step = new Float64Array(6 * graph.names.length)
  step.set(free, 6 * graph.held)
  return place(graph, laplacian, graph.shiftVariances, promised(graph, poses, step), 3, stepped(poses, step))
}
