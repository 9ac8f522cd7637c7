// The pure functions beside the same work in gl-matrix, which is made to leave its inputs alone and return a new value.
import { setFlagsFromString } from 'node:v8'
import { Chain, Mat4, Quat, Rigid, Vec3 } from 'alidade'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import { mat4, quat, vec3 } from 'gl-matrix'
import { type Contender, inProcess, race, type Row, seededRandom, summary } from './harness/index.js'

// Because results are kept, the engine would take some for long-lived, by chance, and make those several times as slowly.
setFlagsFromString('--no-allocation-site-pretenuring')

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

// Literals of doubles, the quickest fresh arrays to fill.
const fresh3 = (): vec3 => [0.5, 0.5, 0.5]
const fresh4 = (): quat => [0.5, 0.5, 0.5, 0.5]
const fresh16 = (): mat4 => [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5]

type Result = Iterable<number> | O.Option<Iterable<number>> | null
const numbersOf = (result: Result): number[] =>
  result && '_tag' in result ? numbersOf(O.toNullable(result)) : [...(result ?? [])]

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
const row = (name: string, ours: Fill, glMatrix: Fill, targets = {}): Row =>
  race({
    name,
    items,
    ours: keeping('alidade', ours),
    peers: [keeping('gl-matrix', glMatrix)],
    tolerance: 1e-9,
    ...targets,
  })

const inverting = (name: string, list: Mat4.Mat4[]): Row => {
  return row(
    name,
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Mat4.invert(list[i]!)
    },
    (out) => {
      for (let i = 0; i < items; i++) out[i] = mat4.invert(fresh16(), list[i]!)
    },
  )
}

function* calls(): Iterable<Row> {
  const [turn, offset] = [rotations[0]!, points[0]!]
  const stepByStep: Fill = (out) => {
    for (let i = 0; i < items; i++) {
      const v = vec3.scale(fresh3(), points[i]!, 2)
      out[i] = vec3.add(v, vec3.transformQuat(v, v, turn), offset)
    }
  }
  yield row(
    'scale, rotate and translate through pipe',
    (out) => {
      for (let i = 0; i < items; i++)
        out[i] = pipe(points[i]!, Vec3.scale(2), Quat.rotate(turn), Vec3.translate(offset))
    },
    stepByStep,
    { must: 0.8, aim: 1 },
  )
  const apply = Chain.apply(
    pipe(
      Chain.move(Mat4.fromScale([2, 2, 2])),
      Chain.andThen(Chain.move(Rigid.fromRotation(turn))),
      Chain.andThen(Chain.move(Rigid.fromTranslation(offset))),
    ),
  )
  yield row(
    'scale, rotate and translate through Chain.apply',
    (out) => {
      for (let i = 0; i < items; i++) {
        const moved = apply(points[i]!)
        out[i] = O.isSome(moved) ? moved.value : null
      }
    },
    stepByStep,
    { must: 1 },
  )
  // An Option that outlives its call is one more allocation, and allocating is most of this work.
  yield row(
    'the same, keeping each Option',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = apply(points[i]!)
    },
    stepByStep,
    { aim: 1 },
  )
  yield row(
    'Vec3.normalize',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Vec3.normalize(points[i]!)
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
      for (let i = 0; i < items; i++) out[i] = quat.multiply(fresh4(), rotations[i]!, rotations[i + 1]!)
    },
  )
  yield row(
    'Quat.slerp',
    (out) => {
      for (let i = 0; i < items; i++) out[i] = Quat.slerp(rotations[i]!, rotations[i + 1]!, 0.3)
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
      for (let i = 0; i < items; i++) out[i] = mat4.multiply(fresh16(), matrices[i]!, matrices[i + 1]!)
    },
  )
  yield inverting('Mat4.invert, affine', matrices)
  yield inverting('Mat4.invert, view and projection', viewProjections)
}

const geometricMean = (ratios: number[]): number => ratios.reduce((a, b) => a * b) ** (1 / ratios.length)

export default (): Row[] => {
  const rows = [...calls()]
  return [
    ...rows,
    summary({ name: 'pure calls, geometric mean', rows, of: geometricMean, must: 1, aim: 1.3 }),
    summary({ name: 'pure calls, the slowest', rows, of: (ratios) => Math.min(...ratios), must: 0.9, aim: 1.2 }),
  ]
}
