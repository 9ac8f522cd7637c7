// Products and directions of quaternions, one to each lane.
import { add, dot3, gather, inverseRoot, lanes, minor, mul, mulAdd, rescaleFor, scatter, sub } from './lanes'

@inline function part<T>(quats: usize, k: usize): v128 { return gather<T, T>(quats, 4 * sizeof<T>(), k) }
@inline function put<T>(out: usize, k: usize, values: v128): void { scatter<T, T>(out, 4 * sizeof<T>(), k, values) }

export function multiplyQuats<T>(count: usize, _: usize, __: usize, a: usize, b: usize, out: usize): void {
  do {
    const ax = part<T>(a, 0), ay = part<T>(a, 1), az = part<T>(a, 2), aw = part<T>(a, 3)
    const bx = part<T>(b, 0), by = part<T>(b, 1), bz = part<T>(b, 2), bw = part<T>(b, 3)
    put<T>(out, 0, add<T>(mulAdd<T>(aw, bx, mul<T>(ax, bw)), minor<T>(ay, bz, az, by)))
    put<T>(out, 1, add<T>(mulAdd<T>(aw, by, mul<T>(ay, bw)), minor<T>(az, bx, ax, bz)))
    put<T>(out, 2, add<T>(mulAdd<T>(aw, bz, mul<T>(az, bw)), minor<T>(ax, by, ay, bx)))
    put<T>(out, 3, sub<T>(mul<T>(aw, bw), dot3<T>(ax, ay, az, bx, by, bz)))
    a += 64, b += 64, out += 64
  } while (count -= lanes<T>())
}

export function normalizeQuats<T>(count: usize, _: usize, __: usize, quats: usize, out: usize): void {
  do {
    let x = part<T>(quats, 0), y = part<T>(quats, 1), z = part<T>(quats, 2), w = part<T>(quats, 3)
    const rescale = rescaleFor<T>(mulAdd<T>(w, w, dot3<T>(x, y, z, x, y, z)))
    x = mul<T>(x, rescale), y = mul<T>(y, rescale), z = mul<T>(z, rescale), w = mul<T>(w, rescale)
    const factor = inverseRoot<T>(mulAdd<T>(w, w, dot3<T>(x, y, z, x, y, z)))
    put<T>(out, 0, mul<T>(x, factor))
    put<T>(out, 1, mul<T>(y, factor))
    put<T>(out, 2, mul<T>(z, factor))
    put<T>(out, 3, mul<T>(w, factor))
    quats += 64, out += 64
  } while (count -= lanes<T>())
}
