import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import { mat3 } from 'gl-matrix'
import * as Laws from '../../../laws/index.js'
import * as P from './plain.js'
import { rewritten } from './subject.js'

const { Arbitrary, closeness } = Laws
const { conjugate, dot, length, minus, plus, product, rotate, times } = P
const { rigid, rotation, scalar, tuple } = closeness()
const [quats, vectors, numbers] = [Arbitrary.unitQuat(), Arbitrary.vec3({ reach: 10 }), Arbitrary.scalar({ reach: 10 })]

const turns = { concat: product, empty: [0, 0, 0, 1] }
const poses = {
  concat: (a, b) => ({
    rotation: product(a.rotation, b.rotation),
    translation: plus(a.translation, rotate(a.rotation, b.translation)),
  }),
  empty: { rotation: turns.empty, translation: [0, 0, 0] },
}
const space = { zero: [0, 0, 0], add: plus, negate: (v) => times(-1, v), scale: (k) => (v) => times(k, v) }
const crossInto = (out, a, b) => Object.assign(out, P.cross(a, b))
const json = (print) => ({
  encode: (v) => v.map(print).join(' '),
  decode: (text) => E.right(text.split(' ').map(Number)),
})
const withMinusZero = fc.oneof(vectors, vectors.map(space.negate))

export const structures = [
  rewritten(
    'monoidLaws',
    'a product of poses',
    (concat) => Laws.monoidLaws({ ...poses, concat }, Arbitrary.rigid(), rigid),
    poses.concat,
    {
      'turns the shift by the wrong pose': [
        'convention',
        (a, b) => ({ ...poses.concat(a, b), translation: plus(a.translation, rotate(b.rotation, b.translation)) }),
      ],
    },
  ),
  rewritten(
    'groupLaws',
    'the inverse of a pose',
    (inverse) => Laws.groupLaws({ ...poses, inverse }, Arbitrary.rigid(), rigid),
    (a) => ({
      rotation: conjugate(a.rotation),
      translation: rotate(conjugate(a.rotation), space.negate(a.translation)),
    }),
    {
      'leaves the shift unturned': [
        'wrong term',
        (a) => ({ rotation: conjugate(a.rotation), translation: space.negate(a.translation) }),
      ],
    },
  ),
  rewritten(
    'groupActionLaws',
    'a rotated vector',
    (code) => Laws.groupActionLaws(turns, (q) => (v) => code(q, v), quats, vectors, tuple),
    rotate,
    {
      'turns the frame and not the vector': ['convention', (q, v) => rotate(conjugate(q), v)],
    },
  ),
  rewritten(
    'homomorphismLaws',
    'the matrix of a rotation',
    (code) => Laws.homomorphismLaws(turns, { concat: P.into(mat3.multiply), empty: P.AXES.flat() }, code, quats, tuple),
    P.matrixOf,
    { 'is transposed': ['convention', (q) => P.transposed(P.matrixOf(q))] },
  ),
  rewritten(
    'vectorSpaceLaws',
    'a scaled vector',
    (scale) => Laws.vectorSpaceLaws({ ...space, scale }, vectors, numbers, tuple),
    space.scale,
    {
      'leaves z as it was': ['wrong term', (k) => (v) => times(k, v).with(2, v[2])],
    },
  ),
  rewritten(
    'innerProductLaws',
    'a dot product',
    (code) => Laws.innerProductLaws({ ...space, dot: code }, vectors, numbers, scalar),
    dot,
    {
      'has a wrong index': ['wrong term', (a, b) => dot(a, b.with(2, b[1]))],
    },
  ),
  rewritten(
    'metricLaws',
    'a distance',
    (code) => Laws.metricLaws(code, vectors, scalar),
    (a, b) => length(minus(a, b)),
    {
      'forgets the root': ['wrong term', (a, b) => length(minus(a, b)) ** 2],
    },
  ),
  rewritten(
    'eqLaws',
    'equal vectors',
    (equals) => Laws.eqLaws({ equals }, vectors),
    (a, b) => a.every((x, i) => x === b[i]),
    { 'forgets the absolute value': ['wrong term', (a, b) => a.every((x, i) => x - b[i] < 1e-6)] },
  ),
  rewritten(
    'expLogLaws',
    'the exponential of a rotation',
    (exp) =>
      Laws.expLogLaws(
        { ...turns, exp, log: (q) => P.log(P.nearer(turns.empty, q)), scale: space.scale },
        quats,
        Arbitrary.rotationVector(),
        rotation,
        tuple,
      ),
    P.exp,
    {
      'divides by no angle': ['division by zero', (v) => P.turn(P.unit(v), length(v))],
      'drops a small turn': ['fixed epsilon', (v) => (length(v) < 1e-6 ? turns.empty : P.exp(v))],
    },
  ),
  rewritten(
    'interpolationLaws',
    'slerp',
    (code) =>
      Laws.interpolationLaws(
        code,
        Arbitrary.unitQuatPair().filter(([a, b]) => Math.abs(dot(a, b)) > 1e-9),
        rotation,
      ),
    P.slerp,
    { 'is a normalized lerp': ['wrong term', (a, b, t) => P.unit(P.along(a, minus(P.nearer(a, b), a), t))] },
  ),
  rewritten(
    'roundTripLaws',
    'the rotation of a matrix',
    (code) => Laws.roundTripLaws(P.matrixOf, code, quats, rotation),
    P.quatOf,
    {
      'loses the signs': ['sign of a quaternion', (m) => P.quatOf(m).map(Math.abs)],
    },
  ),
  rewritten(
    'codecLaws',
    'a printed vector',
    (print) => Laws.codecLaws(json(print), withMinusZero),
    (x) => (Object.is(x, -0) ? '-0' : String(x)),
    {
      'has six decimals': ['too few digits', (x) => x.toFixed(6)],
    },
  ),
  rewritten(
    'aliasingLaws',
    'a cross product',
    (code) => Laws.aliasingLaws(code, vectors, [vectors, vectors]),
    crossInto,
    {
      'writes before it has read': ['aliasing', (out, a, b) => out.forEach((_, i) => (out[i] = P.cross(a, b)[i]))],
      'works in an input': ['aliasing', (out, a, b) => Object.assign(out, crossInto(a, a, b))],
    },
  ),
]
