// Right code keeps every law set with the default arbitraries and the default closeness. `SEED` and `RUNS` explore further.
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as Laws from '../../laws/index.js'
import * as A from '../../src/index.js'
import { some } from '../support.js'

const { Arbitrary, checkLaws, closeness } = Laws
const { Camera, Euler, Geodetic, Mat2, Mat3, Mat4, Quat, Rigid, Segment, Similarity, Vec2, Vec3, Vec4 } = A
const { scalar, tuple, rotation, rigid, similarity } = closeness()
const [numbers, points, turns] = [Arbitrary.scalar(), Arbitrary.vec3(), Arbitrary.unitQuat()]
const [poses, similarities] = [Arbitrary.rigid(), Arbitrary.similarity()]
const pairsOf = (values) => fc.tuple(values, values)
const product = { concat: (a, b) => a * b, empty: 1 }

const ofVectors = (name, space, vectors) => ({
  [`${name} space`]: Laws.vectorSpaceLaws(space, vectors, numbers, tuple),
  [`${name} dot`]: Laws.innerProductLaws(space, vectors, numbers, scalar),
  [`${name} distance`]: Laws.metricLaws(space.distance, vectors, scalar),
  [`${name} lerp`]: Laws.interpolationLaws(space.lerp, pairsOf(vectors), tuple),
  [`${name} Eq`]: Laws.eqLaws(space.Eq, vectors),
})

const ofMatrices = (name, M, any, invertible, act, vectors) => ({
  [`${name} monoid`]: Laws.monoidLaws(M.Monoid, any, tuple),
  [`${name} group`]: Laws.groupLaws(M.Group, invertible, tuple),
  [`${name} action`]: Laws.groupActionLaws(M.Monoid, act, any, vectors, tuple),
  [`${name} determinant`]: Laws.homomorphismLaws(M.Monoid, product, M.determinant, any, scalar),
  [`${name} determinant, invertible`]: Laws.homomorphismLaws(M.Group, product, M.determinant, invertible, scalar),
  [`${name} inverse`]: Laws.roundTripLaws(M.Group.inverse, M.Group.inverse, invertible, tuple),
})

const ofPoses = (name, P, values, twists, isClose) => {
  const flat = ({ angular, linear, growth }) => [...angular, ...linear, ...(growth === undefined ? [] : [growth])]
  const twist = (v) => ({ angular: v.slice(0, 3), linear: v.slice(3, 6), growth: v[6] })
  const lie = {
    ...P.Group,
    exp: (v) => P.exp(twist(v)),
    log: (a) => flat(P.log(a)),
    scale: (k) => (v) => v.map((x) => k * x),
  }
  return {
    [`${name} group`]: Laws.groupLaws(P.Group, values, isClose),
    [`${name} action`]: Laws.groupActionLaws(P.Group, P.transformPoint, values, points, tuple),
    [`${name} matrix`]: Laws.homomorphismLaws(P.Group, Mat4.Monoid, P.toMat4, values, tuple),
    [`${name} from matrix`]: Laws.roundTripLaws(P.toMat4, (m) => some(P.fromMat4(m)), values, isClose),
    [`${name} inverse`]: Laws.roundTripLaws(P.invert, P.invert, values, isClose),
    [`${name} exp`]: Laws.expLogLaws(lie, values, twists.map(flat), isClose, tuple),
    [`${name} interpolate`]: Laws.interpolationLaws(P.interpolate, pairsOf(values), isClose),
  }
}

const segments = pairsOf(Arbitrary.segment())
const between = ([a, b]) => Segment.distance(a, b)
const turning = { ...Quat.Group, exp: Quat.fromRotationVector, log: Quat.toRotationVector, scale: Vec3.scale }
const pinholes = {
  size: (camera) => camera.size,
  project: (camera, point) => O.toUndefined(Camera.project({ ...camera, cameraToWorld: Rigid.identity })(point)),
  unproject: (camera, pixel) =>
    O.toUndefined(Camera.ray({ ...camera, cameraToWorld: Rigid.identity })(pixel))?.direction,
  crop: (camera, region) => Camera.crop(region)(camera),
  resize: (camera, size) => some(Camera.resize(size)(camera)),
}

const sets = {
  ...ofVectors('Vec2', Vec2, Arbitrary.vec2()),
  ...ofVectors('Vec3', Vec3, points),
  ...ofVectors('Vec4', Vec4, Arbitrary.vec4()),
  ...ofMatrices('Mat2', Mat2, Arbitrary.mat2(), Arbitrary.invertibleMat2(), Mat2.transformVector, Arbitrary.vec2()),
  ...ofMatrices('Mat3', Mat3, Arbitrary.mat3(), Arbitrary.invertibleMat3(), Mat3.transformVector, points),
  ...ofMatrices(
    'Mat4',
    Mat4,
    Arbitrary.mat4(),
    Arbitrary.invertibleMat4(),
    Mat4.transformHomogeneous,
    Arbitrary.vec4(),
  ),
  ...ofPoses('Rigid', Rigid, poses, Arbitrary.rigidTwist(), rigid),
  ...ofPoses('Similarity', Similarity, similarities, Arbitrary.similarityTwist(), similarity),
  'Rigid screw': Laws.interpolationLaws(Rigid.screw, pairsOf(poses), rigid),
  'Rigid dual': Laws.roundTripLaws(A.DualQuat.fromRigid, A.DualQuat.toRigid, poses, rigid),
  'DualQuat action': Laws.groupActionLaws(
    A.DualQuat.Group,
    A.DualQuat.transformPoint,
    Arbitrary.dualQuat(),
    points,
    tuple,
  ),
  'Rigid2 action': Laws.groupActionLaws(
    A.Rigid2.Group,
    A.Rigid2.transformPoint,
    Arbitrary.rigid2(),
    Arbitrary.vec2(),
    tuple,
  ),
  'Affine2 action': Laws.groupActionLaws(
    A.Affine2.Monoid,
    A.Affine2.transformPoint,
    Arbitrary.affine2(),
    Arbitrary.vec2(),
    tuple,
  ),
  'Quat group': Laws.groupLaws(Quat.Group, turns, rotation),
  'Quat action': Laws.groupActionLaws(Quat.Group, Quat.rotate, turns, points, tuple),
  'Quat matrix': Laws.homomorphismLaws(Quat.Group, Mat3.Monoid, Quat.toMat3, turns, tuple),
  'Quat exp': Laws.expLogLaws(turning, turns, Arbitrary.rotationVector(), rotation, tuple),
  'Quat slerp': Laws.interpolationLaws(Quat.slerp, Arbitrary.unitQuatPair(), rotation),
  'Quat angle': Laws.metricLaws(Quat.angleBetween, turns, scalar),
  'Quat Euler': Laws.roundTripLaws(Euler.fromQuat('ZYX'), Euler.toQuat, turns, rotation),
  Spherical: Laws.roundTripLaws(A.Spherical.fromVec3('z'), A.Spherical.toVec3, points, tuple),
  Enu: Laws.roundTripLaws(Geodetic.fromEnu([7, 46, 0]), Geodetic.toEnu([7, 46, 0]), points, tuple),
  'Segment symmetry': Laws.symmetryLaws(Segment.distance, segments, scalar),
  'Segment invariance': Laws.invarianceLaws(
    between,
    segments,
    { input: (by) => (pair) => pair.map(Segment.transform(by)), result: (by) => (x) => by.scale * x },
    scalar,
  ),
  'Sphere invariance': Laws.invarianceLaws(
    ([sphere, point]) => A.Sphere.closestPoint(sphere)(point),
    fc.tuple(Arbitrary.sphere(), points),
    {
      input:
        (by) =>
        ([sphere, point]) => [A.Sphere.transform(by)(sphere), Similarity.transformPoint(by)(point)],
      result: Similarity.transformPoint,
    },
    tuple,
  ),
  Pinhole: Laws.cameraLaws(pinholes, Arbitrary.pinhole()),
  Jacobian: Laws.jacobianLaws(
    (v) => Vec3.cross(v, [1, 2, 3]),
    () => [
      [0, 3, -2],
      [-3, 0, 1],
      [2, -1, 0],
    ],
    points,
  ),
}

describe('the defaults blame no right code', () =>
  test.each(Object.entries(sets))('%s', (_, laws) => Laws.assertLaws(laws)))

test.each([1e-20, 1, 1e6])('and still find an error of one part in 1e11, among lengths of %d', (unit) => {
  const inverse = (a) => ({ ...Rigid.invert(a), translation: Vec3.scale(1 + 1e-11)(Rigid.invert(a).translation) })
  const scaled = poses.map(Similarity.transformPose({ ...Similarity.identity, scale: unit }))
  expect(checkLaws(Laws.groupLaws({ ...Rigid.Group, inverse }, scaled, rigid))).toHaveLength(2)
})
