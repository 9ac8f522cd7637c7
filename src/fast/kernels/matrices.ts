// Products of 4×4 matrices, and matrices made from their parts.
import { add, div, dot3, gather, lanes, mul, mulAdd, parameter, splat, storeColumn, sub } from './lanes'

@inline function combine<T>(a0: v128, a1: v128, a2: v128, a3: v128, x: v128, y: v128, z: v128, w: v128): v128 {
  return add<T>(dot3<T>(a0, a1, a2, x, y, z), mul<T>(a3, w))
}

@inline function column32(a0: v128, a1: v128, a2: v128, a3: v128, b: usize, out: usize): void {
  const x = v128.load32_splat(b, 0), y = v128.load32_splat(b, 4), z = v128.load32_splat(b, 8), w = v128.load32_splat(b, 12)
  v128.store(out, combine<f32>(a0, a1, a2, a3, x, y, z, w))
}

@inline function column64(a0: v128, a1: v128, a2: v128, a3: v128, a4: v128, a5: v128, a6: v128, a7: v128, b: usize, out: usize): void {
  const x = v128.load64_splat(b, 0), y = v128.load64_splat(b, 8), z = v128.load64_splat(b, 16), w = v128.load64_splat(b, 24)
  v128.store(out, combine<f64>(a0, a2, a4, a6, x, y, z, w), 0)
  v128.store(out, combine<f64>(a1, a3, a5, a7, x, y, z, w), 16)
}

/** All of `a` is read first, and a column of the product needs only that column of `b`: either may be `out`. */
@inline function product<T>(a: usize, b: usize, out: usize): void {
  const a0 = v128.load(a, 0), a1 = v128.load(a, 16), a2 = v128.load(a, 32), a3 = v128.load(a, 48)
  if (sizeof<T>() == 4) {
    column32(a0, a1, a2, a3, b, out)
    column32(a0, a1, a2, a3, b + 16, out + 16)
    column32(a0, a1, a2, a3, b + 32, out + 32)
    column32(a0, a1, a2, a3, b + 48, out + 48)
  } else {
    const a4 = v128.load(a, 64), a5 = v128.load(a, 80), a6 = v128.load(a, 96), a7 = v128.load(a, 112)
    column64(a0, a1, a2, a3, a4, a5, a6, a7, b, out)
    column64(a0, a1, a2, a3, a4, a5, a6, a7, b + 32, out + 32)
    column64(a0, a1, a2, a3, a4, a5, a6, a7, b + 64, out + 64)
    column64(a0, a1, a2, a3, a4, a5, a6, a7, b + 96, out + 96)
  }
}

export function multiplyMatrices<T>(count: usize, _: usize, __: usize, a: usize, b: usize, out: usize): void {
  const size: usize = 16 * sizeof<T>()
  do {
    product<T>(a, b, out)
    a += size, b += size, out += size
  } while (--count)
}

/** Each matrix times the one in the parameters, or that one times each. */
function multiplyByOne<T>(count: usize, parameters: usize, one: usize, each: usize, out: usize, isLeft: bool): void {
  const size: usize = 16 * sizeof<T>()
  for (let k: usize = 0; k < 16; k++) store<T>(one + k * sizeof<T>(), <T>parameter(parameters, k))
  do {
    product<T>(isLeft ? one : each, isLeft ? each : one, out)
    each += size, out += size
  } while (--count)
}

export function premultiply<T>(count: usize, parameters: usize, scratch: usize, each: usize, out: usize): void {
  multiplyByOne<T>(count, parameters, scratch, each, out, true)
}

export function postmultiply<T>(count: usize, parameters: usize, scratch: usize, each: usize, out: usize): void {
  multiplyByOne<T>(count, parameters, scratch, each, out, false)
}

/** Does the nodes from `node` up to `end`. A parent is an index into `worlds`, or negative for a root. */
export function worldMatrices<T>(node: usize, end: usize, parents: usize, locals: usize, worlds: usize): void {
  const size: usize = 16 * sizeof<T>()
  do {
    const parent = load<i32>(parents + 4 * node), local = locals + size * node, world = worlds + size * node
    if (parent >= 0) product<T>(worlds + size * parent, local, world)
    else for (let at: usize = 0; at < size; at += 16) v128.store(world + at, v128.load(local + at))
  } while (++node != end)
}

@inline function storeAxis<T>(out: usize, column: usize, scales: usize, x: v128, y: v128, z: v128): void {
  const scale = gather<T, T>(scales, 3 * sizeof<T>(), column)
  storeColumn<T>(out, column, mul<T>(x, scale), mul<T>(y, scale), mul<T>(z, scale), splat<T>(0))
}

export function composeMatrices<T>(count: usize, _: usize, __: usize, translations: usize, rotations: usize, scales: usize, out: usize): void {
  const three: usize = 3 * sizeof<T>(), four: usize = 4 * sizeof<T>(), one = splat<T>(1)
  do {
    const x = gather<T, T>(rotations, four, 0), y = gather<T, T>(rotations, four, 1)
    const z = gather<T, T>(rotations, four, 2), w = gather<T, T>(rotations, four, 3)
    const k = div<T>(splat<T>(2), mulAdd<T>(w, w, dot3<T>(x, y, z, x, y, z)))
    const kx = mul<T>(k, x), ky = mul<T>(k, y), kz = mul<T>(k, z)
    const xx = mul<T>(kx, x), yy = mul<T>(ky, y), zz = mul<T>(kz, z)
    const xy = mul<T>(kx, y), yz = mul<T>(ky, z), zx = mul<T>(kz, x)
    const xw = mul<T>(kx, w), yw = mul<T>(ky, w), zw = mul<T>(kz, w)
    storeAxis<T>(out, 0, scales, sub<T>(one, add<T>(yy, zz)), add<T>(xy, zw), sub<T>(zx, yw))
    storeAxis<T>(out, 1, scales, sub<T>(xy, zw), sub<T>(one, add<T>(xx, zz)), add<T>(yz, xw))
    storeAxis<T>(out, 2, scales, add<T>(zx, yw), sub<T>(yz, xw), sub<T>(one, add<T>(xx, yy)))
    const tx = gather<T, T>(translations, three, 0), ty = gather<T, T>(translations, three, 1)
    storeColumn<T>(out, 3, tx, ty, gather<T, T>(translations, three, 2), one)
    translations += 48, rotations += 64, scales += 48, out += 256
  } while (count -= lanes<T>())
}
