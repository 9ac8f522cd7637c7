import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import * as Vec3 from '../../../algebra/Vec3.js'
import type { Posed } from '../../../camera/types.js'
import { qglviewerFrame, qglviewerVec } from '../../../codec/dialects/qglviewer.js'
import { element, type Element } from '../../../codec/xml/element.js'
import { print } from '../../../codec/xml/print.js'
import type { Rigid } from '../../../motion/Rigid.js'
import type { Format } from '../../format.js'
import { madeUp } from '../../io/input/notes.js'
import { depthOf, fromCamera, type GraphicsCamera, heightOfAngle, pointAhead } from '../../shared/graphicsCamera.js'
import { defaults, nearestState, type ViewerState, shortExtent, windowSize } from '../../shared/viewerState.js'
import { read } from './read.js'

const frameElement = (name: string, pose: Rigid, attributes = {}, more: readonly Element[] = []): Element =>
  element(name, attributes, [...qglviewerFrame(name).encode(pose).children, ...more])

/** Path 1, which the key F1 plays, at one key frame a second. */
const path = (poses: readonly Rigid[]): Element =>
  element(
    'KeyFrameInterpolator',
    { index: 1, nbKF: poses.length, time: 0, speed: 1, period: 40, closedPath: false, loop: false },
    poses.map((pose, index) => frameElement('KeyFrame', pose, { index, time: index })),
  )

/** An orthographic key frame has its scale from its depth to the scene's centre, so it slides to the right depth. */
const keyFramePose = (view: ViewerState, camera: GraphicsCamera): Rigid => {
  const { pose, isOrthographic } = camera
  if (!isOrthographic || view.type !== 'ORTHOGRAPHIC') return pose
  const step = depthOf(pose, view.sceneCentre) - shortExtent(camera) / heightOfAngle(view.fieldOfView)
  return { rotation: pose.rotation, translation: pointAhead(pose, step) }
}

const SLID =
  'qglviewer-xml cannot hold the depths of orthographic key frames; each slid along its axis to keep its scale'

/** The first camera is the current view, and the others are key frames that share its lens. */
const encode: Format<Posed>['encode'] = (file, { name = '', variant }) => {
  const view = nearestState(file)
  const { type, fieldOfView, sceneCentre, depth, first } = view
  const { zNearCoefficient, zClippingCoefficient } = defaults
  const [width, height] = windowSize(first)
  const keyFrames =
    variant === 'view' ? [] : file.cameras.slice(1).map(({ camera }) => keyFramePose(view, fromCamera(camera)))
  const orthoCoef = heightOfAngle(fieldOfView) / 2
  const parameters = element(
    'Parameters',
    { Type: type, fieldOfView, orthoCoef, sceneRadius: depth, zNearCoefficient, zClippingCoefficient },
    [qglviewerVec('SceneCenter').encode(sceneCentre)],
  )
  const flying = element(
    'ManipulatedCameraParameters',
    { flySpeed: depth / 100, rotatesAroundUpVector: false, zoomsOnPivotPoint: false },
    [qglviewerVec('sceneUpVector').encode(Quat.rotate(first.pose.rotation)(Vec3.unitY))],
  )
  const root = element('QGLViewer', { version: '2.8.0' }, [
    element('Geometry', { fullScreen: false, width, height, posX: 0, posY: 0 }),
    element('Camera', {}, [
      // A live viewer rescales an orthographic view when its scene's centre moves. A second copy cancels that.
      ...(first.isOrthographic ? [parameters, parameters] : [parameters]),
      frameElement('ManipulatedCameraFrame', first.pose, {}, [flying]),
      ...(keyFrames.length > 0 ? [path(keyFrames)] : []),
    ]),
  ])
  return E.right({
    files: { [`${name}.qglviewer.xml`]: print(root, { prolog: '<!DOCTYPE QGLVIEWER>' }) },
    losses: first.isOrthographic && keyFrames.length > 0 ? [{ message: SLID, pixels: 0 }] : [],
    warnings: [
      madeUp(`the scene's centre and radius${keyFrames.length > 0 ? ', and a second between key frames' : ''}`),
    ],
  })
}

export const format: Format<Posed> = { decode: read, encode }
