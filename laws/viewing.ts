// The matrices of a graphics camera, and what a matrix does to points, vectors and normals.
import * as fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as Mat4 from '../src/algebra/Mat4.js'
import * as Vec3 from '../src/algebra/Vec3.js'
import { factor, mat4Parts, unitVec3, vec3 } from './arbitrary/algebra.js'
import { eighths, gridPoint } from './arbitrary/grid.js'
import { type Allowance, closeness } from './closeness.js'
import { compare } from './compare.js'
import { law, type LawsByOperation } from './law.js'
import { holds, type Verdict } from './verdict.js'

type Volume = (left: number, right: number, bottom: number, top: number, near: number, far: number) => Iterable<number>
type Aiming = (eye: Vec3.Vec3, target: Vec3.Vec3, up: Vec3.Vec3) => Iterable<number>
type Transform = (m: Mat4.Mat4, v: Vec3.Vec3) => Iterable<number>

/** A graphics camera looks down −z, with y up. */
export interface Viewing {
  /** The field of view is the whole vertical angle. */
  readonly perspective?: (fieldOfView: number, aspect: number, near: number, far: number) => Iterable<number>
  readonly frustum?: Volume
  readonly orthographic?: Volume
  /** From the camera to the world, as gl-matrix's `targetTo`. */
  readonly lookAt?: Aiming
  /** From the world to the camera, as gl-matrix's `lookAt`. */
  readonly viewMatrix?: Aiming
  readonly transformPoint?: Transform
  readonly transformVector?: Transform
  /** Gives a direction of length 1. */
  readonly transformNormal?: Transform
}

const clipping = () =>
  fc.tuple(factor({ zoom: 100 }), factor({ zoom: 100 })).map(([near, ratio]) => ({ near, far: near * (2 + ratio) }))

const volumes = (): fc.Arbitrary<Mat4.ViewVolume> =>
  fc
    .tuple(eighths(-4, 4), eighths(0.125, 4), eighths(-4, 4), eighths(0.125, 4), clipping())
    .map(([left, width, bottom, height, depths]) => ({
      left,
      right: left + width,
      bottom,
      top: bottom + height,
      ...depths,
    }))

/** Up is seldom square to the view or of length 1, but never near the line of sight. */
const aims = () =>
  fc.tuple(gridPoint(), gridPoint(), gridPoint()).filter(([eye, target, up]) => {
    const view = Vec3.subtract(target, eye)
    return Vec3.length(Vec3.cross(view, up)) > 0.2 * Vec3.length(view) * Vec3.length(up)
  })

/** The laws of `agreementLaws` for them. */
export const viewingLaws = (allowance: Allowance, convention: Mat4.DepthConvention = {}): LawsByOperation<Viewing> => {
  const near = (reach: number) => closeness({ ...allowance, reach }).tuple
  const same = (theirs: Iterable<number>, ours: O.Option<readonly number[]>, reach = 0): Verdict =>
    O.isSome(ours) ? compare(near(reach), [...theirs], ours.value) : holds
  const ofVolume = (name: string, ours: typeof Mat4.frustum) => (theirs: Volume) =>
    law(`the matrix of ${name} is right`, [volumes()], (v) =>
      same(theirs(v.left, v.right, v.bottom, v.top, v.near, v.far), ours({ ...v, ...convention })),
    )
  // Stretched unevenly, so that a normal does not move as a vector does.
  const matrices = mat4Parts({ reach: 10, zoom: 2 }).map(Mat4.compose)
  const points = vec3({ reach: 10 })
  return {
    perspective: (theirs) =>
      law(
        'the matrix of a perspective is right',
        [eighths(0.125, 2.75), eighths(0.25, 4), clipping()],
        (fieldOfView, aspect, depths) =>
          same(
            theirs(fieldOfView, aspect, depths.near, depths.far),
            Mat4.perspective({ fieldOfView, aspect, ...depths, ...convention }),
          ),
      ),
    frustum: ofVolume('a frustum', Mat4.frustum),
    orthographic: ofVolume('a parallel projection', Mat4.orthographic),
    lookAt: (theirs) =>
      law('the pose that looks at a target is right', [aims()], (aim) => same(theirs(...aim), Mat4.lookAt(...aim))),
    viewMatrix: (theirs) =>
      law('the view matrix is right', [aims()], (aim) =>
        same(theirs(...aim), O.flatMap(Mat4.lookAt(...aim), Mat4.invert)),
      ),
    transformPoint: (theirs) =>
      law('a transformed point is right', [matrices, points], (m, p) =>
        compare(near(30), [...theirs(m, p)], Mat4.transformPoint(m)(p)),
      ),
    transformVector: (theirs) =>
      law('a transformed vector is right', [matrices, unitVec3()], (m, v) =>
        compare(near(2), [...theirs(m, v)], Mat4.transformVector(m)(v)),
      ),
    transformNormal: (theirs) =>
      law('a transformed normal is right', [matrices, unitVec3()], (m, n) =>
        same(theirs(m, n), Mat4.transformNormal(m)(n)),
      ),
  }
}
