// Where a ray grazes a shape, rounding may decide either way. So an answer is right if a problem within rounding has it.
import * as O from 'fp-ts/lib/Option.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import * as Plane from '../src/shape/Plane.js'
import * as Ray from '../src/shape/Ray.js'
import { rayAtBox, rayAtPlane, rayAtSphere, rayAtTriangle } from './arbitrary/aimed.js'
import { type Allowance, toleranceOf } from './closeness.js'
import { law, type LawsByOperation } from './law.js'
import { holds, type Verdict } from './verdict.js'

/** The distance along a ray, or nothing for a miss. */
type Hit = number | null | undefined

/** Each is given a direction of length 1. From inside a shape, the hit is the way out. */
export interface Hits {
  /** Grazing a face is a hit. */
  readonly hitBox?: (origin: Vec3.Vec3, direction: Vec3.Vec3, min: Vec3.Vec3, max: Vec3.Vec3) => Hit
  readonly hitSphere?: (origin: Vec3.Vec3, direction: Vec3.Vec3, centre: Vec3.Vec3, radius: number) => Hit
  /** From either side. The plane is where `normal · p + constant` is 0. */
  readonly hitPlane?: (origin: Vec3.Vec3, direction: Vec3.Vec3, normal: Vec3.Vec3, constant: number) => Hit
  /** From either side. */
  readonly hitTriangle?: (origin: Vec3.Vec3, direction: Vec3.Vec3, a: Vec3.Vec3, b: Vec3.Vec3, c: Vec3.Vec3) => Hit
}

/** Where a ray's whole line enters a shape and leaves it, seen from `reach` away on either side. */
const chordOf = (ray: Ray.Ray, reach: number, hit: (ray: Ray.Ray) => O.Option<number>) => {
  const from = (side: number): number | undefined => {
    const direction = Vec3.scale(side)(ray.direction) as Vec3.UnitVec3
    return O.toUndefined(hit({ origin: Vec3.subtract(ray.origin, Vec3.scale(reach)(direction)), direction }))
  }
  const [ahead, back] = [from(1), from(-1)]
  return ahead === undefined || back === undefined ? undefined : { entry: ahead - reach, exit: reach - back }
}

const mismatch = (theirs: Hit, ours: O.Option<number>): string =>
  `got      ${theirs ?? 'a miss'}\nexpected ${O.toUndefined(ours) ?? 'a miss'}`

/** The surface may lie anywhere between that of the shape `grown` by 1 and by −1, and a distance be off by `slack`. */
const judge = <Shape>(
  theirs: Hit,
  ray: Ray.Ray,
  hit: (ray: Ray.Ray) => (shape: Shape) => O.Option<number>,
  grown: (by: number) => Shape,
  { size, slack }: { readonly size: number; readonly slack: number },
): Verdict => {
  const [outer, inner] = [1, -1].map((by) => chordOf(ray, 4 * size, (line) => hit(line)(grown(by))))
  const isAllowed = (t: number): boolean => {
    if (!outer || !(t >= Math.max(0, outer.entry) - slack && t <= outer.exit + slack)) return false
    return !inner || t <= inner.entry + slack || (outer.entry <= slack && t >= inner.exit - slack)
  }
  const isRight = theirs === null || theirs === undefined ? !inner || inner.exit <= slack : isAllowed(theirs)
  return isRight ? holds : mismatch(theirs, hit(ray)(grown(0)))
}

const sizeOf = (...points: readonly Vec3.Vec3[]): number => Math.max(...points.map(Vec3.length))

/** The laws of `agreementLaws` for rays. */
export const hitLaws = (allowance: Allowance): LawsByOperation<Hits> => {
  const tolerance = toleranceOf(allowance)
  return {
    hitBox: (hit) =>
      law('the hit of a ray on a box is right', [rayAtBox()], ([ray, { min, max }]) => {
        const size = sizeOf(ray.origin, min, max)
        const slack = tolerance * size
        // Along an axis that the ray does not move on, nothing is rounded.
        const margin = ray.direction.map((x) => (x === 0 ? 0 : slack)) as readonly number[] as Vec3.Vec3
        const grown = (by: number) => ({
          min: Vec3.subtract(min, Vec3.scale(by)(margin)),
          max: Vec3.add(max, Vec3.scale(by)(margin)),
        })
        return judge(hit(ray.origin, ray.direction, min, max), ray, Ray.hitBox, grown, { size, slack })
      }),
    hitSphere: (hit) =>
      law('the hit of a ray on a sphere is right', [rayAtSphere()], ([ray, { centre, radius }]) => {
        const size = sizeOf(ray.origin, centre) + radius
        // The usual formula subtracts squared lengths.
        const grown = (by: number) => ({
          centre,
          radius: Math.sqrt(Math.max(0, radius ** 2 + by * tolerance * size ** 2)),
        })
        return judge(hit(ray.origin, ray.direction, centre, radius), ray, Ray.hitSphere, grown, {
          size,
          slack: tolerance * size,
        })
      }),
    hitPlane: (hit) =>
      law('the hit of a ray on a plane is right', [rayAtPlane()], ([ray, plane]) => {
        const theirs = hit(ray.origin, ray.direction, plane.normal, plane.constant)
        const [height, rate] = [Plane.signedDistance(plane)(ray.origin), Vec3.dot(plane.normal, ray.direction)]
        const slack = tolerance * (Vec3.length(ray.origin) + Math.abs(plane.constant))
        const isRight =
          theirs === null || theirs === undefined
            ? height * rate >= 0 || Math.abs(height) <= slack || Math.abs(rate) <= tolerance
            : theirs >= 0 && theirs < Infinity && Math.abs(height + theirs * rate) <= slack + tolerance * theirs
        return isRight ? holds : mismatch(theirs, Ray.hitPlane(ray)(plane))
      }),
    hitTriangle: (hit) =>
      law('the hit of a ray on a triangle is right', [rayAtTriangle()], ([ray, { a, b, c }]) => {
        const [ab, ac] = [Vec3.subtract(b, a), Vec3.subtract(c, a)]
        const [size, side] = [sizeOf(ray.origin, a, b, c), sizeOf(ab, ac)]
        const width = Math.abs(Vec3.dot(Vec3.cross(ab, ac), ray.direction)) / side
        const share = (tolerance * size) / width
        // Seen edge on, a triangle has no one hit.
        if (share > 0.1) return holds
        const middle = Vec3.lerp(Vec3.lerp(a, b, 0.5), c, 1 / 3)
        const grown = (by: number) => {
          const moved = (corner: Vec3.Vec3): Vec3.Vec3 => Vec3.lerp(middle, corner, Math.max(0, 1 + 3 * by * share))
          return { a: moved(a), b: moved(b), c: moved(c) }
        }
        return judge(hit(ray.origin, ray.direction, a, b, c), ray, Ray.hitTriangle, grown, {
          size,
          slack: share * side,
        })
      }),
  }
}
