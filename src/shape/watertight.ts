// Woop, Benthin and Wald, "Watertight Ray/Triangle Intersection", 2013. Each corner is carried by itself into axes in
// which the line is the z axis, and the signs found there are exact. So neighbours agree about the edge that they share.
import type { Vec3 } from '../algebra/Vec3.js'
import { differenceOfProducts } from './products.js'

type Axis = 0 | 1 | 2

const longestAxis = (v: Vec3): Axis => {
  const axis = Math.abs(v[0]) > Math.abs(v[1]) ? 0 : 1
  return Math.abs(v[axis]) > Math.abs(v[2]) ? axis : 2
}

/**
 * The `t`, of either sign, at which `origin + t · direction` crosses a triangle, edges included.
 * NaN if the line passes beside the triangle or lies in its plane.
 */
export const lineCrossing = (origin: Vec3, direction: Vec3): ((a: Vec3, b: Vec3, c: Vec3) => number) => {
  const z = longestAxis(direction)
  const x = ((z + 1) % 3) as Axis
  const y = ((z + 2) % 3) as Axis
  const shearX = direction[x] / direction[z]
  const shearY = direction[y] / direction[z]
  return (a, b, c) => {
    const az = a[z] - origin[z]
    const bz = b[z] - origin[z]
    const cz = c[z] - origin[z]
    const ax = a[x] - origin[x] - shearX * az
    const ay = a[y] - origin[y] - shearY * az
    const bx = b[x] - origin[x] - shearX * bz
    const by = b[y] - origin[y] - shearY * bz
    const cx = c[x] - origin[x] - shearX * cz
    const cy = c[y] - origin[y] - shearY * cz
    const u = differenceOfProducts(bx, cy, by, cx)
    const v = differenceOfProducts(cx, ay, cy, ax)
    const w = differenceOfProducts(ax, by, ay, bx)
    if (Math.min(u, v, w) < 0 && Math.max(u, v, w) > 0) return NaN
    // Measured from one corner, so that a triangle square to the axis gives its own depth exactly.
    return (az + (v * (bz - az) + w * (cz - az)) / (u + v + w)) / direction[z]
  }
}
