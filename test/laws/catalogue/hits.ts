import { cross, dot, minus } from './plain.js'
import { switchedOperation } from './subject.js'

const hitBox = (fault) => (origin, direction, min, max) => {
  let [entry, exit] = [-Infinity, Infinity]
  for (const i of fault === 'forgets z' ? [0, 1] : [0, 1, 2]) {
    if (direction[i] === 0 && fault !== 'divides 0 by 0') {
      if ((origin[i] < min[i] || origin[i] > max[i]) && fault !== 'skips a parallel slab') return undefined
      continue
    }
    const ends = [(min[i] - origin[i]) / direction[i], (max[i] - origin[i]) / direction[i]]
    ;[entry, exit] = [Math.max(entry, Math.min(...ends)), Math.min(exit, Math.max(...ends))]
  }
  if (!(entry <= exit) || (exit < 0 && fault !== 'hits behind')) return undefined
  return entry >= 0 || fault === 'enters from inside' ? entry : exit
}

const hitSphere = (fault) => (origin, direction, centre, radius) => {
  const offset = minus(centre, origin)
  const middle = dot(offset, direction)
  const square = middle * middle - dot(offset, offset) + (fault === 'forgets a square' ? radius : radius * radius)
  if (square < 0 || (fault === 'misses a centre behind' && middle < 0)) return null
  const roots = [middle - Math.sqrt(square), middle + Math.sqrt(square)]
  return (fault === 'has only the near root' ? roots.slice(0, 1) : roots).find((t) => t >= 0)
}

const hitTriangle = (fault) => (origin, direction, a, b, c) => {
  const [ab, ac, offset] = [minus(b, a), minus(c, a), minus(origin, a)]
  const [p, q] = [cross(direction, ac), cross(offset, ab)]
  const determinant = dot(ab, p)
  if (
    Math.abs(determinant) <= (fault === 'has an epsilon of 1e-7' ? 1e-7 : 0) ||
    (fault === 'culls the back' && determinant < 0)
  )
    return undefined
  const [u, v, t] = [dot(offset, p), dot(direction, q), dot(ac, q)].map((x) => x / determinant)
  const isInside = u >= 0 && v >= 0 && (fault === 'takes the parallelogram' ? u <= 1 && v <= 1 : u + v <= 1)
  return isInside && (t >= 0 || fault === 'hits behind') ? t : undefined
}

const hitPlane = (fault) => (origin, direction, normal, constant) => {
  const t = -(dot(normal, origin) + constant) / dot(normal, direction)
  return t >= 0 && (t < Infinity || fault === 'divides by 0') ? t : undefined
}

export const plainHits = { hitBox: hitBox(), hitSphere: hitSphere(), hitTriangle: hitTriangle(), hitPlane: hitPlane() }

export const hits = [
  switchedOperation('hitBox', hitBox, {
    'divides 0 by 0': 'division by zero',
    'forgets z': 'missed case',
    'skips a parallel slab': 'missed case',
    'hits behind': 'missed case',
    'enters from inside': 'missed case',
  }),
  switchedOperation('hitSphere', hitSphere, {
    'forgets a square': 'wrong term',
    'misses a centre behind': 'missed case',
    'has only the near root': 'missed case',
  }),
  switchedOperation('hitTriangle', hitTriangle, {
    'culls the back': 'missed case',
    'takes the parallelogram': 'wrong term',
    'hits behind': 'missed case',
    'has an epsilon of 1e-7': 'fixed epsilon',
  }),
  switchedOperation('hitPlane', hitPlane, { 'divides by 0': 'division by zero' }),
]
