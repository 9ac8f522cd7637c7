// Poses are camera to world, in OpenGL's axes. There is no size or lens, and the principal point is the middle.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import type { Posed, Size } from '../../../camera/Camera.js'
import * as Orthographic from '../../../camera/Orthographic.js'
import * as Pinhole from '../../../camera/Pinhole.js'
import { count, quote } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { noteIf } from '../../io/input/notes.js'
import type { NamedCamera } from '../../model/types.js'
import { heightOfAngle } from '../../shared/graphicsCamera.js'
import { fromGlAxes } from '../../shared/poses.js'
import { cameraWarnings, type Placement } from '../../shared/sceneGraph.js'
import { readJson } from '../../syntax/json/read.js'
import { arrayOf, checked, oneOf, optional, Positive, validate } from '../../syntax/validate.js'
import { jsonPartOf } from './glb.js'
import { Node, placementsOf } from './nodes.js'
import { withOwnParts } from './own.js'

const Version = checked(t.string, (version) =>
  /^2\.\d+$/.test(version) ? undefined : `the version is ${quote(version)}, but only glTF 2 can be read`,
)
const Asset = t.type({ asset: t.type({ version: Version }) })
const Scene = t.partial({ nodes: arrayOf(Node), cameras: t.UnknownArray })
type Scene = t.TypeOf<typeof Scene>

const Angle = checked(Positive, (angle) =>
  angle < Math.PI ? undefined : `found ${angle}, but the angle is in radians and must be below π`,
)
const Kind = t.type({ name: optional(t.string), type: oneOf('perspective', 'orthographic') })
const Perspective = t.type({ perspective: t.type({ yfov: Angle, aspectRatio: optional(Positive) }) })
const Parallel = t.type({ orthographic: t.type({ xmag: Positive, ymag: Positive }) })

/** An item of `cameras`, as a camera at the origin. */
interface Optics extends NamedCamera<Posed> {
  readonly hasAspectRatio: boolean
}

const readOptics = (file: InputFile, index: number, stored: unknown, size: Size): E.Either<FormatError, Optics> => {
  const check = <A>(codec: t.Decoder<unknown, A>) => validate(codec, file, ['cameras', String(index)])(stored)
  const [width, height] = size
  return E.flatMap(check(Kind), ({ name = '', type }): E.Either<FormatError, Optics> =>
    type === 'orthographic'
      ? E.flatMap(check(Parallel), ({ orthographic: { xmag, ymag } }) => {
          const camera = Orthographic.make({ size, pixelsPerUnit: [width / (2 * xmag), height / (2 * ymag)] })
          return E.right({ name, camera, hasAspectRatio: true })
        })
      : E.flatMap(check(Perspective), ({ perspective: { yfov, aspectRatio } }) => {
          const span = heightOfAngle(yfov)
          const fx = aspectRatio === undefined ? height / span : width / (aspectRatio * span)
          const camera = Pinhole.make({ size, focal: [fx, height / span] })
          return E.right({ name, camera, hasAspectRatio: aspectRatio !== undefined })
        }),
  )
}

const readScene = (file: InputFile, scene: Scene, size: Size | undefined): E.Either<FormatError, Contents> => {
  const { nodes = [], cameras = [] } = scene
  const mounts = nodes.flatMap(({ name = '', camera }, node) => (camera === undefined ? [] : [{ node, name, camera }]))
  if (mounts.length === 0) return refuse(file, '', 'the file holds no camera: none of its nodes has one')
  if (!size) return refuseWithoutSize(file)
  const unused = cameras.length - new Set(mounts.map(({ camera }) => camera)).size
  return pipe(
    placementsOf(file, nodes),
    E.flatMap((placementOf) =>
      E.traverseArray(({ node, name, camera }: (typeof mounts)[number]) =>
        camera >= cameras.length
          ? refuse(file, `nodes[${node}].camera`, `there is no camera ${camera}; the file has ${cameras.length}`)
          : E.flatMap(readOptics(file, camera, cameras[camera], size), (optics) =>
              E.map(({ pose, warnings }: Placement) => ({
                optics,
                warnings,
                named: { name: name || optics.name, camera: { ...optics.camera, cameraToWorld: fromGlAxes(pose) } },
              }))(placementOf(node)),
            ),
      )(mounts),
    ),
    E.map((found) => ({
      cameras: found.map(({ named }) => named),
      unread: [
        'the near and far planes of the cameras',
        ...noteIf(unused > 0, `${count(unused, 'camera')} that no node uses`),
      ],
      warnings: [
        ...cameraWarnings(found),
        ...noteIf(
          found.some(({ optics }) => !optics.hasAspectRatio),
          'a camera has no aspectRatio; square pixels are assumed',
        ),
      ],
    })),
  )
}

export const read: Format['decode'] = (file, { size }) =>
  pipe(
    E.flatMap(jsonPartOf(file), readJson),
    E.tap(validate(Asset, file)),
    E.flatMap(validate(Scene, file)),
    E.flatMap((scene) => E.flatMap(readScene(file, scene, size), withOwnParts(file, scene))),
  )
