import { mat4 } from 'gl-matrix'
import { agreementLaws } from '../../../laws/index.js'
import * as P from './plain.js'
import { operation, rewritten, switchedOperation } from './subject.js'

const { AXES, cross, dot, into, length, product, times, unit } = P

const fromTwoVectors = (fault) => (a, b) => {
  const angle = P.angleBetween(a, b)
  // Crossed with the difference or the sum, which is exact where they are nearly parallel.
  const axis = cross(a, dot(a, b) > 0 ? P.minus(b, a) : P.plus(b, a))
  if (fault === 'turns nothing below an epsilon' && angle < 1e-3) return [0, 0, 0, 1]
  if (length(axis) > 1e-15 || fault === 'has no axis for parallel vectors') return P.turn(unit(axis), angle)
  return P.turn(unit(cross(a, AXES[Math.abs(a[0]) < 0.5 ? 0 : 1])), angle)
}

const eulerToQuat = (angles, order) => {
  const turns = [...order].map((axis, i) => P.turn(AXES['xyz'.indexOf(axis.toLowerCase())], angles[i]))
  return (order < 'x' ? turns : turns.reverse()).reduce(product)
}

/** For the order XYZ. The third angle is found after the first has been undone, so it makes up for that one's error. */
const eulerFromQuat = (fault) => (q) => {
  const m = P.matrixOf(q)
  const [x, y] = [Math.atan2(-m[7], m[8]), Math.atan2(m[6], Math.hypot(m[7], m[8]))]
  if (fault === 'forgets gimbal lock') return [x, y, Math.atan2(-m[3], m[0])]
  return [x, y, Math.atan2(Math.cos(x) * m[1] + Math.sin(x) * m[2], Math.cos(x) * m[4] + Math.sin(x) * m[5])]
}

const decompose = (fault) => (m) => {
  const columns = [0, 4, 8].map((at) => m.slice(at, at + 3))
  const isMirror = dot(cross(columns[0], columns[1]), columns[2]) < 0 && fault !== 'forgets a mirror'
  const scale = columns.map((column, i) => (i === 0 && isMirror ? -1 : 1) * length(column))
  const rotation = P.quatOf(columns.flatMap((column, i) => times(1 / scale[i], column)))
  return { translation: m.slice(12, 15), rotation, scale }
}

export const rotations = [
  operation('length', length, { 'stores float32': ['too few digits', (v) => Math.fround(length(v))] }),
  operation('normalize', unit, {
    'gives up below an epsilon': ['fixed epsilon', (v) => (length(v) < 1e-8 ? v : unit(v))],
  }),
  operation('angleBetweenVectors', (a, b) => P.angleBetween(unit(a), unit(b)), {
    'takes the arc cosine': ['too few digits', (a, b) => Math.acos(P.clamp(dot(unit(a), unit(b)), -1, 1))],
  }),
  operation('fromAxisAngle', P.turn, {
    'forgets to halve the angle': ['wrong term', (axis, angle) => P.turn(axis, 2 * angle)],
  }),
  switchedOperation('fromTwoVectors', fromTwoVectors, {
    'has no axis for parallel vectors': 'division by zero',
    'turns nothing below an epsilon': 'fixed epsilon',
  }),
  operation('multiplyQuats', product, { 'has the other order': ['convention', (a, b) => product(b, a)] }),
  operation('rotate', P.rotate, { 'reads the scalar first': ['convention', ([w, ...u], v) => P.rotate([...u, w], v)] }),
  operation('angleBetweenQuats', (a, b) => 2 * P.angleBetween(a, P.nearer(a, b)), {
    'tells q from −q': ['sign of a quaternion', (a, b) => 2 * P.angleBetween(a, b)],
  }),
  operation('slerp', P.slerp, { 'goes the long way': ['sign of a quaternion', P.arc] }),
  operation('quatToMat3', P.matrixOf, { 'is transposed': ['convention', (q) => P.transposed(P.matrixOf(q))] }),
  operation('quatFromMat3', P.quatOf, { 'always divides by the trace': ['division by zero', (m) => P.quatOf(m, 3)] }),
  operation('eulerToQuat', eulerToQuat, {
    'takes fixed axes for moving ones': ['convention', (angles, order) => eulerToQuat(angles, order.toUpperCase())],
  }),
  rewritten(
    'agreementLaws',
    'eulerFromQuat',
    (code) => agreementLaws({ eulerFromQuat: code, eulerOrders: ['XYZ'] }),
    eulerFromQuat(),
    {
      'forgets gimbal lock': ['missed case', eulerFromQuat('forgets gimbal lock')],
    },
  ),
  operation('multiplyMatrices', into(mat4.multiply), {
    'has the other order': ['convention', (a, b) => mat4.multiply([], b, a)],
  }),
  operation('determinant', mat4.determinant, {
    'takes every matrix for affine': ['missed case', (m) => dot(cross(m, m.slice(4)), m.slice(8))],
  }),
  operation('invert', into(mat4.invert), {
    'refuses a small determinant': [
      'fixed epsilon',
      (m) => (Math.abs(mat4.determinant(m)) < 1e-10 ? null : mat4.invert([], m)),
    ],
  }),
  operation('compose', (t, q, s) => mat4.fromRotationTranslationScale([], q, t, s), {
    'scales after it turns': [
      'convention',
      (t, q, s) => mat4.fromRotationTranslation([], q, t).map((x, i) => (i < 12 ? x * (s[i % 4] ?? 0) : x)),
    ],
  }),
  switchedOperation('decompose', decompose, { 'forgets a mirror': 'missed case' }),
]
