import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as Mat4 from '../../../algebra/Mat4.js'
import * as Scalar from '../../../algebra/Scalar.js'
import type { Posed, Size } from '../../../camera/types.js'
import { fail } from '../../../codec/description/faults.js'
import * as Rigid from '../../../motion/Rigid.js'
import { count } from '../../../text/wording.js'
import type { Contents, Format } from '../../format.js'
import { refuse, refuseWithoutSize, type FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp } from '../../io/input/notes.js'
import type { CameraFile, NamedCamera } from '../../model/types.js'
import {
  angleOfHeight,
  clippingAt,
  fromCamera,
  isSound,
  sceneDistance,
  toCamera,
  type GraphicsCamera,
} from '../../shared/graphicsCamera.js'
import { checkSize } from '../../shared/outputSize.js'
import { cameraWarnings, type Placement } from '../../shared/sceneGraph.js'
import { printJson } from '../../syntax/json/print.js'
import { peekJson, readJson } from '../../syntax/json/read.js'
import { inFile } from '../../syntax/validate.js'
import { assumptions, isOrthographic, readLens } from './lens.js'
import { walkScene, type SceneNode } from './nodes.js'

type Found = NamedCamera & Pick<Placement, 'warnings'>

const readCamera = (
  file: InputFile,
  found: SceneNode,
  { pose, warnings }: Placement,
  given: Size | undefined,
): E.Either<FormatError, Found> =>
  E.flatMap(inFile(file, readLens(found)), ({ window, size = given }) => {
    if (!size) return refuseWithoutSize(file)
    const camera = toCamera({ isOrthographic: isOrthographic(found), pose, window, size })
    const name = typeof found.node.name === 'string' ? found.node.name : ''
    return isSound(camera)
      ? E.right({ name, camera, warnings: [...warnings, ...assumptions(found)] })
      : inFile(file, fail(found.node, found.context, 'the view has no extent, or its numbers overflow'))
  })

const CAMERAS: readonly unknown[] = ['PerspectiveCamera', 'OrthographicCamera']
const GROUPS: readonly unknown[] = ['Scene', 'Group', 'Object3D']

const readScene = (file: InputFile, size: Size | undefined): E.Either<FormatError, Contents> => {
  const { nodes, place } = walkScene(file, peekJson(file, 'object'))
  const cameras = nodes.filter(({ node }) => CAMERAS.includes(node.type))
  const others = nodes.filter(({ node }) => !GROUPS.includes(node.type)).length - cameras.length
  if (cameras.length === 0)
    return refuse(file, '', 'there is no camera; expected a PerspectiveCamera or an OrthographicCamera')
  return pipe(
    cameras,
    E.traverseArray((found) => E.flatMap(place(found), (placement) => readCamera(file, found, placement, size))),
    E.map((all) => ({
      cameras: all.map(({ name, camera }) => ({ name, camera })),
      unread: ['the clipping planes', ...(others > 0 ? [`${count(others, 'other object')} of the scene`] : [])],
      warnings: cameraWarnings(all),
    })),
  )
}

/** The view offset holds the size, and in perspective the principal point too. */
const lensOf = ({ isOrthographic: isParallel, window, size: [width, height] }: GraphicsCamera): object => {
  const { left, top } = window
  const view = { enabled: true, fullWidth: width, fullHeight: height, offsetX: 0, offsetY: 0, width, height }
  if (isParallel)
    return { type: 'OrthographicCamera', left, right: left + window.width, top, bottom: top - window.height, view }
  return {
    type: 'PerspectiveCamera',
    fov: Scalar.toDegrees(angleOfHeight(window.height)),
    aspect: Math.abs(window.width / window.height),
    filmGauge: 35,
    filmOffset: 0,
    focus: 10,
    view: { ...view, offsetX: (left / window.width + 0.5) * width, offsetY: (0.5 - top / window.height) * height },
  }
}

/** The same cameras always give the same file. */
const uuidOf = (index: number): string => `00000000-0000-4000-8000-${String(index).padStart(12, '0')}`

const printScene = (file: CameraFile<Posed>): Uint8Array => {
  const clipping = clippingAt(sceneDistance(file))
  const children = file.cameras.map(({ name, camera }, i) => {
    const graphics = fromCamera(camera)
    return { uuid: uuidOf(i + 1), name, ...lensOf(graphics), zoom: 1, ...clipping, matrix: Rigid.toMat4(graphics.pose) }
  })
  const object =
    children.length === 1 ? children[0] : { uuid: uuidOf(0), type: 'Scene', matrix: Mat4.identity, children }
  return printJson({ metadata: { version: 4.7, type: 'Object', generator: 'alidade' }, object })
}

export const format: Format<Posed> = {
  decode: (file, { size }) => E.flatMap(readJson(file), () => readScene(file, size)),
  encode: (file, { name = 'camera' }) =>
    E.right({ files: { [`${name}.json`]: printScene(file) }, warnings: [madeUp('the clipping planes')] }),
  checkSize,
}
