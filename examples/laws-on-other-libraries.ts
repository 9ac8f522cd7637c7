// Runs alidade's laws on three.js and gl-matrix, and prints the smallest input on which each goes wrong.
import { agreementLaws, checkLaws, type Implementation } from 'alidade/laws'
import { mat4, quat, vec3 } from 'gl-matrix'
import { Euler, type EulerOrder, Matrix4, Quaternion, Vector3 } from 'three'

const three: Implementation = {
  angleBetweenVectors: (a, b) => new Vector3(...a).angleTo(new Vector3(...b)),
  angleBetweenQuats: (a, b) => new Quaternion(...a).angleTo(new Quaternion(...b)),
  fromTwoVectors: (a, b) => new Quaternion().setFromUnitVectors(new Vector3(...a), new Vector3(...b)),
  multiplyQuats: (a, b) => new Quaternion(...a).multiply(new Quaternion(...b)),
  slerp: (a, b, t) => new Quaternion(...a).slerp(new Quaternion(...b), t),
  eulerOrders: ['XYZ'],
  eulerFromQuat: (q, order) =>
    new Vector3().setFromEuler(new Euler().setFromQuaternion(new Quaternion(...q), order as EulerOrder)),
  invert: (m) => new Matrix4().fromArray(m).invert().elements,
}

const glMatrix: Implementation = {
  fromTwoVectors: (a, b) => quat.rotationTo(quat.create(), a, b),
  multiplyQuats: (a, b) => quat.multiply(quat.create(), a, b),
  rotate: (q, v) => vec3.transformQuat(vec3.create(), v, q),
  invert: (m) => mat4.invert(mat4.create(), m),
  decompose: (m) => {
    const parts = { rotation: quat.create(), translation: vec3.create(), scale: vec3.create() }
    mat4.decompose(parts.rotation, parts.translation, parts.scale, m)
    return parts
  },
}

const libraries = {
  'three.js': agreementLaws(three),
  // gl-matrix stores its results in float32, so it is held to that precision only.
  'gl-matrix': agreementLaws(glMatrix, { precision: 'float32' }),
}

for (const [name, laws] of Object.entries(libraries)) {
  const failures = checkLaws(laws, { seed: 1, numRuns: 1000 })
  console.log(`${name} breaks ${failures.length} of ${Object.keys(laws).length} laws\n`)
  for (const { message } of failures) console.log(`${message}\n`)
}
