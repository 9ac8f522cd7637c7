import fc from 'fast-check'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as Arbitrary from '../../laws/Arbitrary.js'
import * as Algebra from '../../laws/arbitrary/algebra.js'
import * as Cameras from '../../laws/arbitrary/camera.js'
import * as Motion from '../../laws/arbitrary/motion.js'
import * as Shapes from '../../laws/arbitrary/shape.js'
import * as Codec from '../../src/codec/index.js'
import {
  ClusterTree,
  Mat4,
  Pinhole,
  Quat,
  Random,
  Rigid,
  Terrain,
  Trajectory,
  Uncertain,
  Vec3,
} from '../../src/index.js'
import { right } from '../support.js'
import { decoded, expectGolden, refusal, testRoundTrips } from './support.js'

const byName = (arbitraries, names: string) => names.split(' ').map((name) => [name, arbitraries[name]()])

for (const [name, values] of [
  ...byName(Algebra, 'vec2 vec3 vec4 quat unitVec2 unitVec3 unitVec4 unitQuat mat3 mat4 invertibleMat3 invertibleMat4'),
  ...byName(Motion, 'euler rigid similarity similarityTwist spline trajectory'),
  ...byName(Shapes, 'plane ray segment sphere box triangle frustum'),
  ...byName(Cameras, 'lens pinhole orthographic rpc camera'),
  ...byName(Arbitrary, 'spherical mat2 invertibleMat2 rigid2 affine2 dualQuat track orientedBox hit terrain'),
  ...byName(Arbitrary, 'uncertainPose uncertainPoint uncertainPixel'),
  ['mat4Parts', Algebra.mat4Parts()],
  ['rigidTwist', Motion.rigidTwist()],
  ['randomGenerator', Shapes.randomGenerator()],
])
  testRoundTrips(name, Codec[name], values)

const settings = { metric: Vec3.distance, radii: [1, 100, Infinity] }
const tree = Codec.clusterTree(Codec.vec3, Vec3.distance)

testRoundTrips('clusterTree', tree, fc.array(Algebra.vec3()).map(ClusterTree.fromArray(settings)))

describe('invariants', () => {
  const pinhole = Pinhole.make({ size: [4, 3], focal: 2 })
  const [rpc] = fc.sample(Cameras.rpc(), 1)
  const at = (time: number) => ({ time, pose: Rigid.identity })

  test.each([
    [Codec.unitQuat, [0, 0, 0, 1 + 2e-9], 'found length 1.000000002, but expected length 1 within 1e-9'],
    [Codec.unitVec3, [0, 0, 0], 'found length 0, but expected length 1 within 1e-9'],
    [Codec.invertibleMat4, Mat4.zero, 'the matrix has no inverse'],
    [Codec.mat4Parts, { ...Rigid.identity, scale: [1, 0, 1] }, 'scale[1]: expected a number other than 0'],
    [Codec.rigid, { ...Rigid.identity, scale: 2 }, 'scale: no such field; there are only rotation, translation'],
    [Codec.similarity, { ...Rigid.identity, scale: 0 }, 'scale: found 0, but expected a finite number above 0'],
    [Codec.spline, { samples: [] }, 'samples: expected at least one sample'],
    [
      Codec.trajectory,
      { interpolation: 'screw', samples: [at(0), at(1), at(1)] },
      'samples: the time of item 2 is not later than that of the one before',
    ],
    [Codec.sphere, { centre: Vec3.zero, radius: -1 }, 'radius: found -1, but expected a finite number of at least 0'],
    [Codec.box, { min: [0, 1, 0], max: Vec3.zero }, 'a component of min exceeds that of max'],
    [Codec.camera, { ...pinhole, focal: [2, 0] }, 'focal[1]: expected a number other than 0'],
    [Codec.camera, { ...rpc, xDenominator: Array(20).fill(0) }, 'xDenominator: every coefficient is 0'],
    [
      Codec.dualQuat,
      { real: Quat.identity, dual: [0, 0, 0, 1] },
      'the dual part is not at right angles to the real one',
    ],
    [Codec.track, { path: 'scale', interpolation: 'step', keys: [] }, 'a track needs at least one key'],
    [
      Codec.uncertainPixel,
      {
        value: [0, 0],
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      'covariance: expected a symmetric matrix with no negative variance in any direction',
    ],
    [tree, { radii: Array(1001).fill(1), items: [] }, 'radii: expected at most 1000 levels'],
  ])('%#', (description, stored, message) => expect(refusal(Codec.json(description).decode(stored))).toBe(message))

  test('a length within 1e-9 of 1 is left unchanged', () => {
    expect(decoded(Codec.json(Codec.unitQuat).decode([0, 0, 0, 1 + 5e-10]))).toEqual([0, 0, 0, 1 + 5e-10])
  })
})

test('the stored forms are those of the golden files', () => {
  const plane = { normal: Vec3.unitZ, constant: -0 }
  const pose = { rotation: [0.5, -0.5, 0.5, 0.5], translation: [1, 2, 3] }
  const values = {
    mat4Parts: { ...pose, scale: [1, 2, -3] },
    euler: { angles: [0.1, 0.2, 0.3], order: 'zxz' },
    rigid: pose,
    similarity: { ...pose, scale: 2 },
    rigidTwist: { angular: [1, 2, 3], linear: [4, 5, 6] },
    similarityTwist: { angular: [1, 2, 3], linear: [4, 5, 6], growth: 7 },
    spline: { samples: [{ time: 1, rotation: Quat.identity }] },
    trajectory: right(Trajectory.fromSamples([{ time: 1, pose }], { maxGap: 2 })),
    ray: { origin: [1, 2, 3], direction: Vec3.unitX },
    segment: { start: [1, 2, 3], end: [4, 5, 6] },
    sphere: { centre: [1, 2, 3], radius: 4 },
    box: { min: [1, 2, 3], max: [4, 5, 6] },
    triangle: { a: [1, 2, 3], b: [4, 5, 6], c: [7, 8, 9] },
    frustum: Object.fromEntries(
      'left right bottom top near far'.split(' ').map((k, i) => [k, { ...plane, constant: -i }]),
    ),
    randomGenerator: Random.withOffset(5)(Random.fromSeed(7)),
    clusterTree: ClusterTree.fromArray(settings)([Vec3.zero, Vec3.one]),
  }
  const all = Codec.struct({ ...Object.fromEntries(Object.keys(values).map((k) => [k, Codec[k]])), clusterTree: tree })
  expectGolden('values', all, values)
})

test('so are those of the types for graphics and robotics', () => {
  const rotation = [0.5, -0.5, 0.5, 0.5]
  const values = {
    spherical: { radius: 1, polar: 2, azimuth: 3, up: 'z' },
    mat2: [1, 2, 3, 4],
    rigid2: { angle: 1, translation: [2, 3] },
    affine2: { linear: [1, 2, 3, 4], translation: [5, 6] },
    dualQuat: { real: rotation, dual: [1, 1, 0, 0] },
    track: {
      path: 'weights',
      interpolation: 'cubic',
      keys: [{ time: 1, value: [2], inTangent: [3], outTangent: [4] }],
    },
    orientedBox: { centre: [1, 2, 3], halfSize: [4, 5, 6], rotation },
    hit: { distance: 1, point: [2, 3, 4], normal: Vec3.unitY, side: 'back', barycentric: [0.5, 0.5, 0] },
    uncertainPose: Uncertain.pose({ rotation, translation: [1, 2, 3] }, { angle: 0.5, distance: 2 }),
    uncertainPoint: Uncertain.point([1, 2, 3], 4),
    uncertainPixel: {
      value: [1, 2],
      covariance: [
        [4, 1],
        [1, 3],
      ],
    },
  }
  const all = Codec.struct({
    ...Object.fromEntries(Object.keys(values).map((k) => [k, Codec[k]])),
    own: t.array(t.string),
  })
  expectGolden('moreValues', all, { ...values, own: ['a'] })
})

test('and that of a terrain', () => {
  const warp = { column: [[1, 2], [3]], row: [[4]] }
  expectGolden(
    'terrain',
    Codec.terrain,
    Terrain.make({ size: [2, 2], origin: [1, 2], spacing: [3, -4], warp, heights: [5, NaN, 6.5, 7] }).right,
  )
})
