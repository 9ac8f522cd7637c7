// The moving camera and the points of a file that we wrote. The buffers of other programs' scenes are never loaded.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import { tripleAt } from '../../../algebra/triples.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/Camera.js'
import type { Contents } from '../../format.js'
import { refuse, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import type { NamedCamera, Points } from '../../model/types.js'
import { fromGlAxes, rotationFromQuat } from '../../shared/poses.js'
import { arrayOf, checked, Finite, Index, listOf, optional } from '../../syntax/validate.js'
import { unpacker, type Unpack } from './accessors.js'
import { fromVertexColours } from './colours.js'

export const GENERATOR = 'alidade'

/** What a scene may hold beside its cameras. */
const OTHER_PARTS = ['meshes', 'materials', 'images', 'skins', 'animations', 'extensions']

const channel = <P extends string>(sampler: number, path: P) =>
  t.type({ sampler: t.literal(sampler), target: t.type({ node: t.literal(0), path: t.literal(path) }) })
const Sampler = t.type({ input: t.literal(0), output: Index, interpolation: t.undefined })
const Animation = t.type({
  samplers: listOf(2, Sampler),
  channels: t.tuple([channel(0, 'translation'), channel(1, 'rotation')]),
})
const Primitive = t.type({ mode: t.literal(0), attributes: t.type({ POSITION: Index, COLOR_0: Index }) })
const Node = t.type({
  camera: optional(Index),
  mesh: optional(Index),
  rotation: t.unknown,
  children: optional(listOf(1, Index)),
  translation: optional(listOf(3, Finite)),
  extras: optional(t.type({ names: arrayOf(t.string) })),
  matrix: t.undefined,
  scale: t.undefined,
})
const Own = t.type({
  asset: t.type({ generator: t.literal(GENERATOR) }),
  accessors: t.UnknownArray,
  nodes: checked(arrayOf(Node), (nodes) =>
    nodes.every(({ camera, rotation }) => camera !== undefined || !rotation) ? undefined : 'only cameras are turned',
  ),
  animations: optional(listOf(1, Animation)),
  meshes: optional(listOf(1, t.type({ primitives: listOf(1, Primitive) }))),
})
type Own = t.TypeOf<typeof Own>

/** A camera for each key of the animation. */
const readPath = (
  file: InputFile,
  { nodes, animations }: Own,
  unpack: Unpack,
  cameras: readonly NamedCamera[],
): E.Either<FormatError, readonly NamedCamera[]> => {
  if (!animations) return E.right(cameras)
  const [moves, turns] = animations[0].samplers
  const origin = nodes.find(({ children }) => children)?.translation ?? Vec3.zero
  return pipe(
    E.bindTo('times')(unpack(moves.input, 'SCALAR')),
    E.bind('places', () => unpack(moves.output, 'VEC3')),
    E.bind('quats', () => unpack(turns.output, 'VEC4')),
    E.flatMap(({ times, places, quats }) =>
      E.traverseArrayWithIndex((i, time: number): E.Either<FormatError, NamedCamera> => {
        const rotation = rotationFromQuat([quats[4 * i]!, quats[4 * i + 1]!, quats[4 * i + 2]!, quats[4 * i + 3]!])
        if (E.isLeft(rotation) || places.length !== 3 * times.length || quats.length !== 4 * times.length)
          return refuse(file, 'animations[0]', `key ${i} has no sound pose`)
        const pose = fromGlAxes({ rotation: rotation.right, translation: Vec3.add(origin, tripleAt(places, i)) })
        const camera = { ...(cameras[0]!.camera as Posed), cameraToWorld: pose }
        return E.right({ name: nodes[0]!.extras?.names[i] ?? '', camera, time })
      })([...times]),
    ),
  )
}

const readCloud = ({ nodes, meshes }: Own, unpack: Unpack): E.Either<FormatError, Points | undefined> => {
  if (!meshes) return E.right(undefined)
  const { POSITION, COLOR_0 } = meshes[0].primitives[0].attributes
  const origin = nodes.find(({ mesh }) => mesh === 0)?.translation ?? Vec3.zero
  return E.flatMap(unpack(POSITION, 'VEC3'), (values) =>
    E.flatMap(unpack(COLOR_0, 'VEC4', true), (colours) =>
      E.right({
        positions: new Float64Array(values).map((x, i) => x + origin[i % 3]!),
        colours: fromVertexColours(colours),
      }),
    ),
  )
}

/** The cameras of the nodes with what else of the scene can be read, and a note of what cannot. */
export const withOwnParts =
  (file: InputFile, scene: object) =>
  (contents: Contents): E.Either<FormatError, Contents> => {
    const own = Own.decode(scene)
    const others = OTHER_PARTS.filter((part) => part in scene && !(E.isRight(own) && part in Own.props))
    const noted = { ...contents, unread: [...contents.unread!, ...others.map((part) => `the ${part} of the scene`)] }
    if (E.isLeft(own)) return E.right(noted)
    return pipe(
      E.bindTo('unpack')(unpacker(file, scene)),
      E.bind('cameras', ({ unpack }) => readPath(file, own.right, unpack, contents.cameras)),
      E.bind('points', ({ unpack }) => readCloud(own.right, unpack)),
      E.map(({ cameras, points }) => ({ ...noted, cameras, points })),
    )
  }
