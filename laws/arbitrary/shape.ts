import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../../src/algebra/Mat4.js'
import * as Vec3 from '../../src/algebra/Vec3.js'
import type * as Random from '../../src/random/Random.js'
import * as ClusterTree from '../../src/search/ClusterTree.js'
import * as Box from '../../src/shape/Box.js'
import * as Frustum from '../../src/shape/Frustum.js'
import type { OrientedBox } from '../../src/shape/OrientedBox.js'
import type { Plane } from '../../src/shape/Plane.js'
import type { Ray } from '../../src/shape/Ray.js'
import type { Segment } from '../../src/shape/Segment.js'
import type { Sphere } from '../../src/shape/Sphere.js'
import type { Triangle } from '../../src/shape/Triangle.js'
import { factor, fraction, type Reach, scalar, unitQuat, unitVec3, vec3 } from './algebra.js'
import { decimal, mixture, somes } from './combinators.js'
import { rigid } from './motion.js'

/** How far to go from one point toward another: usually all the way, often a tiny part of it, sometimes nowhere. */
const closeness = (): fc.Arbitrary<number> =>
  mixture([4, fc.constant(1)], [2, decimal(-16, -3).map(Math.abs)], [1, fc.constant(0)])

/** Planes within `reach` of the origin, often square to an axis or nearly so. */
export const plane = (options: Reach = {}): fc.Arbitrary<Plane> =>
  fc.tuple(unitVec3(), scalar(options)).map(([normal, constant]) => ({ normal, constant }))

/** Rays from within ±`reach`, often along or just beside an axis. */
export const ray = (options: Reach = {}): fc.Arbitrary<Ray> =>
  fc.tuple(vec3(options), unitVec3()).map(([origin, direction]) => ({ origin, direction }))

/** Segments within ±`reach`, often far shorter than their distance from the origin, or of no length. */
export const segment = (options: Reach = {}): fc.Arbitrary<Segment> =>
  fc
    .tuple(vec3(options), vec3(options), closeness())
    .map(([start, toward, part]) => ({ start, end: Vec3.lerp(start, toward, part) }))

/** Spheres with a centre and a radius within `reach`, often tiny or a single point. */
export const sphere = (options: Reach = {}): fc.Arbitrary<Sphere> =>
  fc.tuple(vec3(options), scalar(options)).map(([centre, radius]) => ({ centre, radius: Math.abs(radius) }))

/** Boxes within ±`reach`, often tiny, flat or a single point. */
export const box = (options: Reach = {}): fc.Arbitrary<Box.Box> =>
  fc
    .tuple(segment(options), fc.constantFrom(undefined, undefined, undefined, 0, 1, 2))
    .map(([{ start, end }, flat]) =>
      Box.fromCorners(start, flat === undefined ? end : Vec3.withComponent(flat, start[flat])(end)),
    )

/** Boxes at any rotation, often tiny, flat or a single point. */
export const orientedBox = (options: Reach = {}): fc.Arbitrary<OrientedBox> =>
  fc.tuple(box(options), unitQuat()).map(([upright, rotation]) => ({
    centre: Box.centre(upright),
    halfSize: Vec3.scale(0.5)(Box.size(upright)),
    rotation,
  }))

/** Triangles within ±`reach`, often needles or slivers, or with their corners on one line. */
export const triangle = (options: Reach = {}): fc.Arbitrary<Triangle> =>
  fc.tuple(segment(options), fraction(), vec3(options), closeness()).map(([{ start, end }, along, apex, part]) => ({
    a: start,
    b: end,
    c: Vec3.lerp(Vec3.lerp(start, end, along), apex, part),
  }))

/** Frustums of cameras within ±`reach`: orthographic or in perspective, narrow or wide, off centre, and endless. */
export const frustum = (options: Reach = {}): fc.Arbitrary<Frustum.Frustum> => {
  const ends = mixture([3, factor()], [1, fc.constant(Infinity)])
  const centred = fc
    .tuple(fc.boolean(), factor(), ends, factor(), factor(), fc.constantFrom(0.5, 0, 2))
    .map(([isParallel, near, length, width, height, shift]) => {
      const sides = { left: -shift * width, right: (1 - shift) * width, bottom: -height / 2, top: height / 2 }
      const projection = (isParallel ? Mat4.orthographic : Mat4.frustum)({ ...sides, near, far: near + length })
      return O.flatMap(projection, (m) => Frustum.fromProjection(m))
    })
  return fc.tuple(somes(centred), rigid(options)).map(([shape, pose]) => Frustum.transform(pose)(shape))
}

/** Generators of any seed, at the start of their sequence or far along it. */
export const randomGenerator = (): fc.Arbitrary<Random.Generator> =>
  fc
    .tuple(scalar({ reach: 1e15 }), mixture([3, fc.nat(10)], [1, fc.integer({ min: 0, max: 2 ** 52 })]))
    .map(([seed, offset]) => ({ seed, offset }))

/** Trees of up to 40 items, some repeated, with up to four levels whose radii may suit them badly. */
export const clusterTree = <A>(
  items: fc.Arbitrary<A>,
  metric: ClusterTree.Metric<A>,
): fc.Arbitrary<ClusterTree.ClusterTree<A>> =>
  fc
    .tuple(fc.array(items, { maxLength: 32, size: 'max' }), fc.nat(8), fc.array(factor(), { maxLength: 4 }))
    .map(([list, repeats, radii]) =>
      ClusterTree.fromArray({ metric, radii: radii.toSorted((a, b) => a - b) })([...list, ...list.slice(0, repeats)]),
    )
