import { mat3, mat4, vec3 } from 'gl-matrix'
import { along, into, minus, unit } from './plain.js'
import { operation } from './subject.js'

const asVector = (m, v) => vec3.transformMat3([], v, mat3.fromMat4([], m))
const asPoint = (m, p) => vec3.transformMat4([], p, m)

export const viewing = [
  operation('perspective', into(mat4.perspectiveNO), {
    "has WebGPU's depth": ['convention', into(mat4.perspectiveZO)],
    'takes half the angle': ['convention', (angle, ...rest) => mat4.perspectiveNO([], 2 * angle, ...rest)],
  }),
  operation('frustum', into(mat4.frustum), {
    'is always centred': ['wrong term', (...volume) => mat4.frustum([], ...volume).with(8, 0)],
  }),
  operation('orthographic', into(mat4.orthoNO), {
    'swaps top and bottom': ['convention', (l, r, b, t, n, f) => mat4.orthoNO([], l, r, t, b, n, f)],
  }),
  operation('lookAt', into(mat4.targetTo), { 'gives the view matrix': ['convention', into(mat4.lookAt)] }),
  operation('viewMatrix', into(mat4.lookAt), {
    'looks down +z': ['convention', (eye, target, up) => mat4.lookAt([], eye, along(eye, minus(target, eye), -1), up)],
  }),
  operation('transformPoint', asPoint, { 'leaves out the translation': ['wrong term', asVector] }),
  operation('transformVector', asVector, { 'adds the translation': ['wrong term', asPoint] }),
  operation('transformNormal', (m, n) => unit(vec3.transformMat3([], n, mat3.normalFromMat4([], m))), {
    'moves it as a vector': ['wrong term', (m, n) => unit(asVector(m, n))],
  }),
]
