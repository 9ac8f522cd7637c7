import * as Fast from 'alidade/fast'
import * as Mat4 from 'alidade/Mat4'
import * as Quat from 'alidade/Quat'
import { vec3 as glVec3 } from 'gl-matrix'
import { BufferAttribute, Matrix4 } from 'three'
import { vec3 as wgpuVec3 } from 'wgpu-matrix'
import { compiled, type Contender, inProcess, race, type Row, seededRandom } from './harness/index.js'

const matrix = Mat4.compose({
  translation: [0.1, -0.2, 0.3],
  rotation: Quat.fromRotationVector([0.3, 0.5, -0.7]),
  scale: [1, 1, 1],
})

/** three.js and gl-matrix transform a buffer in place, so each result is of one more pass over the original points. */
const inPlace = (name: string, points: Float32Array, on: (array: Float32Array) => () => unknown): Contender => {
  const array = points.slice()
  const work = on(array)
  return inProcess(name, work, () => (array.set(points), work(), array))
}

const peersFor = (points: Float32Array): Contender[] => {
  const [three, float32] = [new Matrix4().fromArray(matrix), Float32Array.from(matrix)]
  return [
    inPlace('three.js', points, (array) => {
      const attribute = new BufferAttribute(array, 3)
      return () => attribute.applyMatrix4(three)
    }),
    inPlace('gl-matrix', points, (array) => () => glVec3.forEach(array, 0, 0, 0, glVec3.transformMat4, float32)),
    inPlace('wgpu-matrix', points, (array) => {
      const v = wgpuVec3.create()
      return () => {
        for (let i = 0; i < array.length; i += 3) {
          wgpuVec3.transformMat4(wgpuVec3.set(array[i]!, array[i + 1]!, array[i + 2]!, v), float32, v)
          for (let k = 0; k < 3; k++) array[i + k] = v[k]!
        }
      }
    }),
  ]
}

/** Three ways to write it, of which the quickest counts. */
const eigenFor = (points: Float32Array): Contender[] => {
  const arrays = { points: Float64Array.from(points), matrix: Float64Array.from(matrix) }
  return ['whole', 'lazy', 'loop'].map((way) => compiled(`Eigen, ${way}`, 'eigen_transform.cpp', arrays, [way]))
}

export default function* (): Iterable<Row> {
  for (const items of [1e4, 1e7]) {
    const points = new Float32Array(3 * items).map(seededRandom())
    const arena = Fast.arena(24 * items)
    const [inside, outside] = [arena.float32(3 * items), arena.float32(3 * items)]
    inside.set(points)
    const row = (name: string, from: Float32Array, out: Float32Array, peers: Contender[], targets: object): Row => {
      const ours = inProcess(
        'alidade',
        () => Fast.transformPoints(matrix, from, out),
        () => out,
      )
      return race({
        name: `transform float32 points, ${name}`,
        items,
        ours,
        peers,
        bytes: 24 * items,
        tolerance: 1e-6,
        ...targets,
      })
    }
    // In the cache Eigen has wider vectors than WebAssembly, so that row states a limit and has no target.
    const isCached = items === 1e4
    yield row('arena', inside, outside, eigenFor(points), isCached ? {} : { must: 0.9, aimOfCopy: 1.5 })
    if (isCached) yield row('arena', inside, outside, peersFor(points), { must: 6, aim: 10 })
    yield row(
      'ordinary arrays',
      points,
      points.slice(),
      peersFor(points),
      isCached ? { must: 3, aim: 5 } : { aimOfCopy: 1.5 },
    )
  }
}
