// Arithmetic on a vector of four f32 or two f64, so that one source serves both precisions.

@inline export function lanes<T>(): usize { return 16 / sizeof<T>() }
@inline export function add<T>(a: v128, b: v128): v128 { return v128.add<T>(a, b) }
@inline export function sub<T>(a: v128, b: v128): v128 { return v128.sub<T>(a, b) }
@inline export function mul<T>(a: v128, b: v128): v128 { return v128.mul<T>(a, b) }
@inline export function div<T>(a: v128, b: v128): v128 { return v128.div<T>(a, b) }
@inline export function splat<T>(x: f64): v128 { return v128.splat<T>(<T>x) }

/** a · b + c */
@inline export function mulAdd<T>(a: v128, b: v128, c: v128): v128 { return add<T>(mul<T>(a, b), c) }

/** a · b − c · d */
@inline export function minor<T>(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub<T>(mul<T>(a, b), mul<T>(c, d))
}

@inline export function dot3<T>(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add<T>(add<T>(mul<T>(ax, bx), mul<T>(ay, by)), mul<T>(az, bz))
}

@inline export function parameter(parameters: usize, index: usize): f64 { return load<f64>(parameters + 8 * index) }

/** A parameter in every lane. */
@inline export function spread<T>(parameters: usize, index: usize): v128 {
  return splat<T>(parameter(parameters, index))
}
