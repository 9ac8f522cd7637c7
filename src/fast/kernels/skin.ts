// Linear blend skinning. It works in float64, on the upper and the lower half of each column.
import { mulAdd, parameter } from './lanes'
import { JOINT_COUNT, JOINTS } from './layout'

@inline function weightAt<T>(weights: usize, k: usize): f64 { return <f64>load<T>(weights + k * sizeof<T>()) }

/** After the last joint's matrix comes one of NaNs, for every joint that has none. */
@inline function matrixAt(matrices: usize, jointCount: u32, joints: usize, k: usize): usize {
  return matrices + 128 * min(load<u32>(joints + 4 * k), jointCount)
}

/** A sum, plus the weighted image of a point under the half of a matrix that starts at `m`. */
@inline function added(sum: v128, weight: f64, m: usize, x: v128, y: v128, z: v128): v128 {
  return mulAdd<f64>(f64x2.splat(weight), mulAdd<f64>(v128.load(m, 0), x, mulAdd<f64>(v128.load(m, 32), y, mulAdd<f64>(v128.load(m, 64), z, v128.load(m, 96)))), sum)
}

export function skinPoints<T>(count: usize, parameters: usize, _: usize, points: usize, weights: usize, joints: usize, out: usize): void {
  const jointCount = <u32>parameter(parameters, JOINT_COUNT), matrices = parameters + 8 * JOINTS
  do {
    const x = f64x2.splat(<f64>load<T>(points)), y = f64x2.splat(<f64>load<T>(points + sizeof<T>()))
    const z = f64x2.splat(<f64>load<T>(points + 2 * sizeof<T>()))
    let upper = f64x2.splat(0), lower = upper
    // The four joints are written out: as a loop they take half as long again.
    let weight = weightAt<T>(weights, 0), m = matrixAt(matrices, jointCount, joints, 0)
    if (weight != 0) upper = added(upper, weight, m, x, y, z), lower = added(lower, weight, m + 16, x, y, z)
    weight = weightAt<T>(weights, 1), m = matrixAt(matrices, jointCount, joints, 1)
    if (weight != 0) upper = added(upper, weight, m, x, y, z), lower = added(lower, weight, m + 16, x, y, z)
    weight = weightAt<T>(weights, 2), m = matrixAt(matrices, jointCount, joints, 2)
    if (weight != 0) upper = added(upper, weight, m, x, y, z), lower = added(lower, weight, m + 16, x, y, z)
    weight = weightAt<T>(weights, 3), m = matrixAt(matrices, jointCount, joints, 3)
    if (weight != 0) upper = added(upper, weight, m, x, y, z), lower = added(lower, weight, m + 16, x, y, z)
    // The last lane is the sum of the weights.
    const scale = f64x2.splat(1 / f64x2.extract_lane(lower, 1))
    upper = f64x2.mul(upper, scale), lower = f64x2.mul(lower, scale)
    store<T>(out, <T>f64x2.extract_lane(upper, 0))
    store<T>(out + sizeof<T>(), <T>f64x2.extract_lane(upper, 1))
    store<T>(out + 2 * sizeof<T>(), <T>f64x2.extract_lane(lower, 0))
    joints += 16, weights += 4 * sizeof<T>(), points += 3 * sizeof<T>(), out += 3 * sizeof<T>()
  } while (--count)
}

/** For a sum of squares that has overflowed or underflowed, the power of two that brings its terms into range. */
const UP: f64 = 4.149515568880993e180, DOWN: f64 = 1 / UP

@inline function low(v: v128): f64 { return f64x2.extract_lane(v, 0) }
@inline function high(v: v128): f64 { return f64x2.extract_lane(v, 1) }

/** It turns each normal by the cofactors of the blend, which are the inverse transpose times the determinant. */
export function skinNormals<T>(count: usize, parameters: usize, _: usize, normals: usize, weights: usize, joints: usize, out: usize): void {
  const jointCount = <u32>parameter(parameters, JOINT_COUNT), matrices = parameters + 8 * JOINTS
  do {
    // The columns a, b and c of the blend, each as its x and y and then its z.
    let aXY = f64x2.splat(0), aZ = aXY, bXY = aXY, bZ = aXY, cXY = aXY, cZ = aXY
    for (let k: usize = 0; k < 4; k++) {
      if (weightAt<T>(weights, k) == 0) continue
      const weight = f64x2.splat(weightAt<T>(weights, k)), m = matrixAt(matrices, jointCount, joints, k)
      aXY = mulAdd<f64>(weight, v128.load(m, 0), aXY), aZ = mulAdd<f64>(weight, v128.load(m, 16), aZ)
      bXY = mulAdd<f64>(weight, v128.load(m, 32), bXY), bZ = mulAdd<f64>(weight, v128.load(m, 48), bZ)
      cXY = mulAdd<f64>(weight, v128.load(m, 64), cXY), cZ = mulAdd<f64>(weight, v128.load(m, 80), cZ)
    }
    const ax = low(aXY), ay = high(aXY), az = low(aZ), bx = low(bXY), by = high(bXY), bz = low(bZ), cx = low(cXY), cy = high(cXY), cz = low(cZ)
    const u = <f64>load<T>(normals), v = <f64>load<T>(normals + sizeof<T>()), w = <f64>load<T>(normals + 2 * sizeof<T>())
    const bcX = by * cz - bz * cy, bcY = bz * cx - bx * cz, bcZ = bx * cy - by * cx
    let x = bcX * u + (cy * az - cz * ay) * v + (ay * bz - az * by) * w
    let y = bcY * u + (cz * ax - cx * az) * v + (az * bx - ax * bz) * w
    let z = bcZ * u + (cx * ay - cy * ax) * v + (ax * by - ay * bx) * w
    let square = x * x + y * y + z * z
    if (!(square > 1e-280 && square < 1e280)) {
      const rescale = square < 1 ? UP : DOWN
      x *= rescale, y *= rescale, z *= rescale
      square = x * x + y * y + z * z
    }
    const determinant = bcX * ax + bcY * ay + bcZ * az
    const length = abs(determinant) > 0 && square < Infinity ? copysign(sqrt(square), determinant) : NaN
    store<T>(out, <T>(x / length))
    store<T>(out + sizeof<T>(), <T>(y / length))
    store<T>(out + 2 * sizeof<T>(), <T>(z / length))
    joints += 16, weights += 4 * sizeof<T>(), normals += 3 * sizeof<T>(), out += 3 * sizeof<T>()
  } while (--count)
}
