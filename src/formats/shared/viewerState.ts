// The camera of libQGLViewer, which Easy3D took over. It is centred and has square pixels, and its orthographic scale
// comes from the depth of the scene's centre.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import type { Posed, Size } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import { rounded } from '../../text/wording.js'
import type { Note } from '../io/input/advice.js'
import { invalid, type Flaw } from '../io/input/faults.js'
import type { CameraFile, NamedCamera } from '../model/types.js'
import { checked, Real } from '../syntax/validate.js'
import {
  angleOfHeight,
  centredWindow,
  depthOf,
  fromCamera,
  type GraphicsCamera,
  heightOfAngle,
  isSound,
  pointAhead,
  sceneDistance,
  toCamera,
} from './graphicsCamera.js'

/** What every pose of one file shares. */
export interface ViewerState {
  readonly type: 'PERSPECTIVE' | 'ORTHOGRAPHIC'
  /** Vertical, in radians. */
  readonly fieldOfView: number
  readonly sceneCentre: Vec3
}

export const defaults = {
  type: 'PERSPECTIVE',
  fieldOfView: Math.PI / 4,
  sceneRadius: 1,
  zNearCoefficient: 0.005,
  zClippingCoefficient: Math.sqrt(3),
} as const

export const FieldOfView = /* @__PURE__ */ checked(Real, (angle) =>
  angle > 0 && angle < Math.PI ? undefined : `found ${angle}, but expected radians between 0 and π`,
)

export const cameraOf = (view: ViewerState, size: Size, pose: Rigid): E.Either<Flaw, NamedCamera> => {
  const isOrthographic = view.type === 'ORTHOGRAPHIC'
  // An orthographic angle spans the shorter side, and a perspective one the height.
  const scale = isOrthographic ? (Math.abs(depthOf(pose, view.sceneCentre)) * size[1]) / Math.min(...size) : 1
  const window = centredWindow(heightOfAngle(view.fieldOfView) * scale, size)
  const camera = toCamera({ isOrthographic, pose, size, window })
  return isSound(camera)
    ? E.right({ name: '', camera })
    : invalid(
        "the view has no extent: its angle is too small, or it is orthographic and the scene's centre is at depth 0",
      )
}

/** The extent of an orthographic camera along its shorter side. */
export const shortExtent = ({ window, size }: GraphicsCamera): number =>
  (Math.abs(window.height) * Math.min(...size)) / size[1]

/** The view that is nearest to the first camera of a file, and the depth of its scene's centre. */
export const nearestState = (
  file: CameraFile<Posed>,
): ViewerState & { readonly depth: number; readonly first: GraphicsCamera } => {
  const first = fromCamera(file.cameras[0]!.camera)
  const sceneCentre = pointAhead(first.pose, sceneDistance(file))
  const depth = depthOf(first.pose, sceneCentre)
  return {
    type: first.isOrthographic ? 'ORTHOGRAPHIC' : 'PERSPECTIVE',
    fieldOfView: angleOfHeight(first.isOrthographic ? shortExtent(first) / depth : first.window.height),
    sceneCentre,
    depth,
    first,
  }
}

/** A window has a whole number of pixels. */
export const windowSize = ({ size }: GraphicsCamera): Size => [Math.ceil(size[0]), Math.ceil(size[1])]

export const windowWarning = (size: Size): Note => ({
  cause: `the size ${size.join('x')} is that of the whole window`,
  code: 'window-size',
})

type Clipping = Readonly<Partial<Record<'sceneRadius' | 'zNearCoefficient' | 'zClippingCoefficient', number>>>

/** What a camera cannot hold of a viewer's state. */
export const unreadSettings = (view: ViewerState, pose: Rigid, clipping: Clipping): string => {
  const { sceneRadius, zNearCoefficient, zClippingCoefficient } = { ...defaults, ...clipping }
  const depth = Math.abs(depthOf(pose, view.sceneCentre))
  const reach = zClippingCoefficient * sceneRadius
  const least = zNearCoefficient * reach
  const near = depth - reach >= least ? depth - reach : view.type === 'PERSPECTIVE' ? least : 0
  return `the viewer's settings and clipping planes (near ${rounded(near, 6)}, far ${rounded(depth + reach, 6)})`
}
