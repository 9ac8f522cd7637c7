// The other batch functions, on the work of one frame of a scene, against three.js on objects of its own.
import * as Fast from 'alidade/fast'
import * as Frustum from 'alidade/Frustum'
import * as Mat4 from 'alidade/Mat4'
import * as O from 'fp-ts/lib/Option.js'
import * as THREE from 'three'
import { inProcess, race, type Row, seededRandom } from './harness/index.js'

const items = 1e4
const random = seededRandom()
const arena = Fast.arena(4 * 100 * items)
const floats = (width: number): Float32Array => arena.float32(width * items)
const filled = (width: number, shift: number): Float32Array => {
  const array = floats(width)
  array.set(array.map(() => random() + shift))
  return array
}
const objects = <A>(make: (i: number) => A): A[] => Array.from({ length: items }, (_, i) => make(i))

const [positions, scales, rotations, spheres] = [filled(3, -0.5), filled(3, 0.5), filled(4, -0.5), filled(4, 0)]
const [locals, matrices, vectors, quats, flags] = [floats(16), floats(16), floats(3), floats(4), arena.uint8(items)]
const parents = arena.int32(items)
parents.set(objects((node) => (node - 1) >> 3))
Fast.normalizeQuats(rotations, rotations)
Fast.composeMatrices(positions, rotations, scales, locals)

const their = {
  positions: objects((i) => new THREE.Vector3().fromArray(positions, 3 * i)),
  scales: objects((i) => new THREE.Vector3().fromArray(scales, 3 * i)),
  rotations: objects((i) => new THREE.Quaternion().fromArray(rotations, 4 * i)),
  locals: objects((i) => new THREE.Matrix4().fromArray(locals, 16 * i)),
  spheres: objects((i) => new THREE.Sphere(new THREE.Vector3().fromArray(spheres, 4 * i), spheres[4 * i + 3])),
  matrices: objects(() => new THREE.Matrix4()),
  vectors: objects(() => new THREE.Vector3()),
  quats: objects(() => new THREE.Quaternion()),
  flags: new Uint8Array(items),
}

type Side = readonly [work: () => unknown, result: () => ArrayLike<number>]

/** Ours is float32 and theirs float64, on numbers of up to about 10. */
const tolerance = 1e-5

const row = (name: string, ours: Side, theirs: Side): Row =>
  race({
    name: `${name}, float32 arena`,
    items,
    ours: inProcess('alidade', ...ours),
    peers: [inProcess('three.js', ...theirs)],
    tolerance,
  })

const flat = (list: readonly { toArray: () => number[] }[]) => (): number[] => list.flatMap((one) => one.toArray())

function* matrixRows(): Iterable<Row> {
  const results = flat(their.matrices)
  yield row(
    'compose 4×4',
    [() => Fast.composeMatrices(positions, rotations, scales, matrices), () => matrices],
    [
      () => their.matrices.forEach((m, i) => m.compose(their.positions[i]!, their.rotations[i]!, their.scales[i]!)),
      results,
    ],
  )
  yield row(
    'invert 4×4',
    [() => Fast.invertMatrices(locals, matrices), () => matrices],
    [() => their.matrices.forEach((m, i) => m.copy(their.locals[i]!).invert()), results],
  )
  const descend = (m: THREE.Matrix4, i: number): unknown =>
    i === 0 ? m.copy(their.locals[0]!) : m.multiplyMatrices(their.matrices[parents[i]!]!, their.locals[i]!)
  yield row(
    'world matrices',
    [() => Fast.worldMatrices(parents, locals, matrices), () => matrices],
    [() => their.matrices.forEach(descend), results],
  )
}

export default function* (): Iterable<Row> {
  yield* matrixRows()
  yield row(
    'multiply quaternions',
    [() => Fast.multiplyQuats(rotations, rotations, quats), () => quats],
    [
      () => their.quats.forEach((q, i) => q.multiplyQuaternions(their.rotations[i]!, their.rotations[i]!)),
      flat(their.quats),
    ],
  )

  const stretch = Mat4.fromScale([2, 3, -4])
  const carrier = new THREE.Matrix3().getNormalMatrix(new THREE.Matrix4().fromArray(stretch))
  yield row(
    'transform normals',
    [() => Fast.transformNormals(stretch, positions, vectors), () => vectors],
    [
      () => their.vectors.forEach((v, i) => v.copy(their.positions[i]!).applyNormalMatrix(carrier)),
      flat(their.vectors),
    ],
  )

  const frustum = O.toUndefined(Frustum.fromProjection(stretch))!
  const theirFrustum = new THREE.Frustum().setFromProjectionMatrix(new THREE.Matrix4().fromArray(stretch))
  yield row(
    'cull spheres',
    [() => Fast.mayIntersectSpheres(frustum, spheres, flags), () => flags],
    [
      () => their.spheres.forEach((sphere, i) => (their.flags[i] = +theirFrustum.intersectsSphere(sphere))),
      () => their.flags,
    ],
  )

  const box = new THREE.Box3()
  yield row(
    'bounds',
    [() => Fast.bounds(positions), () => Fast.Packing.box.toNumbers(O.toUndefined(Fast.bounds(positions))!)],
    [() => box.setFromArray(positions), flat([box.min, box.max])],
  )
}
