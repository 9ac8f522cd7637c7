import * as Fast from 'alidade/fast'
import { mat4 as glMat4 } from 'gl-matrix'
import { Matrix4 } from 'three'
import { mat4 as wgpuMat4 } from 'wgpu-matrix'
import { type Contender, inProcess, race, type Row, seededRandom } from './harness/index.js'

/** More matrix objects than this do not fit the default heap, so the peers then go through one of each at a time. */
const MOST_OBJECTS = 1e5

const each = (array: Float32Array): Float32Array[] =>
  Array.from({ length: array.length / 16 }, (_, i) => array.subarray(16 * i, 16 * i + 16))

/** Each library on matrices of its own kind, made beforehand, and writing into results that it is given. */
const peersOnObjects = (a: Float32Array, b: Float32Array, out: Float32Array): Contender[] => {
  const [as, bs, outs] = [each(a), each(b), each(out)]
  const [left, right, products] = [as, bs, outs].map((list) => list.map((m) => new Matrix4().fromArray(m)))
  const three = (): void => {
    for (let i = 0; i < as.length; i++) products![i]!.multiplyMatrices(left![i]!, right![i]!)
  }
  const gl = (): void => {
    for (let i = 0; i < as.length; i++) glMat4.multiply(outs[i]!, as[i]!, bs[i]!)
  }
  const wgpu = (): void => {
    for (let i = 0; i < as.length; i++) wgpuMat4.multiply(as[i]!, bs[i]!, outs[i])
  }
  return [
    inProcess('three.js', three, () => products!.flatMap((m) => m.elements)),
    inProcess('gl-matrix', gl, () => out),
    inProcess('wgpu-matrix', wgpu, () => out),
  ]
}

const peersOnBuffers = (a: Float32Array, b: Float32Array, out: Float32Array): Contender[] => {
  const [left, right] = [new Matrix4(), new Matrix4()]
  const three = (): void => {
    for (let at = 0; at < out.length; at += 16) left.fromArray(a, at).multiply(right.fromArray(b, at)).toArray(out, at)
  }
  return [inProcess('three.js', three, () => out)]
}

export default function* (): Iterable<Row> {
  for (const items of [1e4, 1e7]) {
    const arena = Fast.arena(3 * 64 * items)
    const [a, b, out] = [arena.float32(16 * items), arena.float32(16 * items), arena.float32(16 * items)]
    const random = seededRandom()
    for (const array of [a, b]) for (let k = 0; k < array.length; k++) array[k] = random()
    const peers = (items > MOST_OBJECTS ? peersOnBuffers : peersOnObjects)(a, b, new Float32Array(out.length))
    const ours = inProcess(
      'alidade',
      () => Fast.multiplyMatrices(a, b, out),
      () => out,
    )
    const targets = items === 1e4 ? { must: 4, aim: 6 } : { aimOfCopy: 1.5 }
    yield race({
      name: 'multiply float32 4×4, arena',
      items,
      ours,
      peers,
      bytes: 3 * 64 * items,
      tolerance: 2e-6,
      ...targets,
    })
  }
}
