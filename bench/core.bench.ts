// The pure functions beside the same work in mutable libraries, each made to leave its inputs alone and return a new value.
import { Mat4, Quat, Vec3 } from 'alidade'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { mat4, quat, vec3 } from 'gl-matrix'
import { Matrix4, Quaternion, Vector3 } from 'three'
import { type Contender, inProcess, race, type Row, seededRandom } from './harness/index.js'

const items = 1000
const random = seededRandom()
const many = <A>(make: () => A): A[] => Array.from({ length: items + 1 }, make)
const vector = (): Vec3.Vec3 => [4 * random() - 2, 4 * random() - 2, 4 * random() - 2]

const points = many(vector)
const rotations = many(() => Quat.fromRotationVector(vector()))
const scale = (): Vec3.Vec3 => [1 + random(), 1 + random(), 1 + random()]
const matrices = rotations.map((rotation) => Mat4.compose({ translation: vector(), rotation, scale: scale() }))
const lens = O.getOrElse((): Mat4.Mat4 => Mat4.identity)(
  Mat4.perspective({ fieldOfView: 1, aspect: 1.5, near: 0.1, far: 100 }),
)
const viewProjections = matrices.map((view) => Mat4.multiply(lens, view))

const threePoints = points.map((p) => new Vector3(...p))
const threeRotations = rotations.map((q) => new Quaternion(...q))
const toThree = (list: Mat4.Mat4[]): Matrix4[] => list.map((m) => new Matrix4().fromArray(m))
const threeMatrices = toThree(matrices)

// Literals of doubles, the quickest fresh arrays to fill.
const fresh3 = (): vec3 => [0.5, 0.5, 0.5]
const fresh4 = (): quat => [0.5, 0.5, 0.5, 0.5]
const fresh16 = (): mat4 => [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]

type Result = Iterable<number> | Matrix4 | O.Option<Iterable<number>> | null
const numbersOf = (result: Result): number[] => {
  if (result instanceof Matrix4) return result.elements
  return result && '_tag' in result ? numbersOf(O.toNullable(result)) : [...(result ?? [])]
}

/** Every result is kept, so none can be optimized away. Each contender brings its own loop, so none shares a call site. */
const keeping = (name: string, fill: (out: Result[]) => void): Contender => {
  const out = new Array<Result>(items).fill(null)
  return inProcess(
    name,
    () => fill(out),
    () => out.flatMap(numbersOf),
  )
}

type Fill = (out: Result[]) => void
const row = (name: string, ours: Fill, three: Fill, glMatrix: Fill, targets = {}): Row =>
  race({
    name,
    items,
    ours: keeping('alidade', ours),
    peers: [keeping('three.js', three), keeping('gl-matrix', glMatrix)],
    tolerance: 1e-9,
    ...targets,
  })

const inverting = (name: string, list: Mat4.Mat4[]): Row => {
  const threeList = toThree(list)
  return row(
    name,
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Mat4.invert(list[i]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = threeList[i]!.clone().invert()
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = mat4.invert(fresh16(), list[i]!)
    },
  )
}

export default function* (): Iterable<Row> {
  const [turn, threeTurn, offset, threeOffset] = [rotations[0]!, threeRotations[0]!, points[0]!, threePoints[0]!]
  yield row(
    'scale, rotate and translate through pipe',
    (out) => {
      for (let i = 0; i < items; i++)
        out[i] = pipe(points[i]!, Vec3.scale(2), Quat.rotate(turn), Vec3.translate(offset))
    },
    (out) => {
      for (let i = 0; i < items; i++)
        out[i] = threePoints[i]!.clone().multiplyScalar(2).applyQuaternion(threeTurn).add(threeOffset)
    },
    (out) => {
      for (let i = 0; i < items; i++) {
        const v = vec3.scale(fresh3(), points[i]!, 2)
        out[i] = vec3.add(v, vec3.transformQuat(v, v, turn), offset)
      }
    },
    { must: 0.8, aim: 1 },
  )
  yield row(
    'Vec3.normalize',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Vec3.normalize(points[i]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = threePoints[i]!.clone().normalize()
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = vec3.normalize(fresh3(), points[i]!)
    },
  )
  yield row(
    'Quat.multiply',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Quat.multiply(rotations[i]!, rotations[i + 1]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = threeRotations[i]!.clone().multiply(threeRotations[i + 1]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = quat.multiply(fresh4(), rotations[i]!, rotations[i + 1]!)
    },
  )
  yield row(
    'Quat.slerp',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Quat.slerp(rotations[i]!, rotations[i + 1]!, 0.3)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = threeRotations[i]!.clone().slerp(threeRotations[i + 1]!, 0.3)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = quat.slerp(fresh4(), rotations[i]!, rotations[i + 1]!, 0.3)
    },
  )
  yield row(
    'Mat4.multiply',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Mat4.multiply(matrices[i]!, matrices[i + 1]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = threeMatrices[i]!.clone().multiply(threeMatrices[i + 1]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = mat4.multiply(fresh16(), matrices[i]!, matrices[i + 1]!)
    },
  )
  yield inverting('Mat4.invert, affine', matrices)
  yield inverting('Mat4.invert, view and projection', viewProjections)
}
