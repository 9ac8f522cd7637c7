import * as E from 'fp-ts/lib/Either.js'
import type { Posed, Size } from '../../camera/types.js'
import { type ArcballState, printArcballState, readArcballState } from '../../codec/dialects/arcballState.js'
import type { Contents, Format } from '../format.js'
import { refuse, refuseWithoutSize } from '../io/input/faults.js'
import { madeUp } from '../io/input/notes.js'
import type { CameraFile, DecodeOptions } from '../model/types.js'
import {
  angleOfHeight,
  centredWindow,
  clippingAt,
  fromCamera,
  heightOfAngle,
  isSound,
  pointAhead,
  sceneDistance,
  toCamera,
  zoomedWindow,
} from '../shared/graphicsCamera.js'
import { readJson } from '../syntax/json/read.js'
import { inFile } from '../syntax/validate.js'

const contentsOf = (state: ArcballState, size: Size, frustum: DecodeOptions['frustum']): Contents<Posed> => {
  const { pose, fieldOfView, zoom = 1 } = state
  const isOrthographic = fieldOfView === undefined
  const window =
    isOrthographic && frustum
      ? zoomedWindow(frustum, zoom)
      : centredWindow((isOrthographic ? size[1] : heightOfAngle(fieldOfView)) / zoom, size)
  return {
    cameras: [{ name: '', camera: toCamera({ isOrthographic, pose, window, size }) }],
    unread: ['the centre of rotation and the clipping planes'],
    warnings: [
      ...(state.zoom === undefined ? ['there is no cameraZoom; 1 is assumed'] : []),
      ...(isOrthographic && !frustum
        ? [`the file has no orthographic frustum; ${size.join(' by ')} units at zoom 1 are assumed`]
        : []),
    ],
  }
}

const stateOf = (file: CameraFile<Posed>): Parameters<typeof printArcballState>[0] => {
  const { isOrthographic, pose, window, size } = fromCamera(file.cameras[0]!.camera)
  const distance = sceneDistance(file)
  return {
    pose,
    centre: pointAhead(pose, distance),
    fieldOfView: isOrthographic ? undefined : angleOfHeight(window.height),
    // For a frustum of one unit to each pixel, which is what reading assumes.
    zoom: isOrthographic ? Math.abs(size[1] / window.height) : 1,
    ...clippingAt(distance),
  }
}

export const format: Format<Posed> = {
  decode: (file, { size, frustum }) =>
    E.flatMap(
      E.flatMap(readJson(file), (json) => inFile(file, readArcballState(json, []))),
      (state) => {
        if (!size) return refuseWithoutSize(file)
        const contents = contentsOf(state, size, frustum)
        return isSound(contents.cameras[0]!.camera)
          ? E.right(contents)
          : refuse(file, 'arcballState', 'the angle or frustum and the zoom leave a view of no extent')
      },
    ),
  encode: (file, { name = 'arcball' }) =>
    E.right({
      files: { [`${name}.json`]: `${printArcballState(stateOf(file))}\n` },
      warnings: [madeUp('the centre of rotation and the clipping planes')],
    }),
}
