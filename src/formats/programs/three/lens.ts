// The window and the size of a camera node.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import * as Scalar from '../../../algebra/Scalar.js'
import type { Size } from '../../../camera/Camera.js'
import { isObject } from '../../../codec/description/description.js'
import { at } from '../../../codec/description/faults.js'
import { readKnown } from '../../../codec/description/known.js'
import { defaulted, optional } from '../../../codec/description/records.js'
import { number, positive } from '../../../codec/description/scalars.js'
import { degrees } from '../../../codec/dialects/arcballState.js'
import { heightOfAngle, type Window, zoomedWindow } from '../../shared/graphicsCamera.js'
import type { SceneNode } from './nodes.js'

export interface Lens {
  readonly window: Window
  /** Only a view offset has one. */
  readonly size?: Size
}

const perspective = { fov: 50, aspect: 1, zoom: 1 }
const orthographic = { left: -1, right: 1, top: 1, bottom: -1, zoom: 1 }

const shared = { zoom: defaulted(positive, 1), near: optional(number), far: optional(number) }

const readPerspective = /* @__PURE__ */ readKnown({
  ...shared,
  fov: defaulted(degrees, perspective.fov),
  aspect: defaulted(positive, perspective.aspect),
  filmGauge: defaulted(positive, 35),
  filmOffset: defaulted(number, 0),
  focus: optional(number),
})

const readOrthographic = /* @__PURE__ */ readKnown({
  ...shared,
  left: defaulted(number, orthographic.left),
  right: defaulted(number, orthographic.right),
  top: defaulted(number, orthographic.top),
  bottom: defaulted(number, orthographic.bottom),
})

const readViewOffset = /* @__PURE__ */ readKnown({
  fullWidth: positive,
  fullHeight: positive,
  offsetX: number,
  offsetY: number,
  width: positive,
  height: positive,
})

export const isOrthographic = ({ node }: SceneNode): boolean => node.type === 'OrthographicCamera'

const readWindow = (camera: SceneNode): t.Validation<Window> =>
  isOrthographic(camera)
    ? E.flatMap(readOrthographic(camera.node, camera.context), (found) => E.right(zoomedWindow(found, found.zoom)))
    : E.flatMap(readPerspective(camera.node, camera.context), ({ fov, aspect, zoom, filmGauge, filmOffset }) => {
        const height = heightOfAngle(Scalar.toRadians(fov)) / zoom
        const width = aspect * height
        // Zoom does not divide the film's offset.
        return E.right({
          left: filmOffset / (filmGauge * Math.min(aspect, 1)) - width / 2,
          top: height / 2,
          width,
          height,
        })
      })

export const readLens = (camera: SceneNode): t.Validation<Lens> =>
  E.flatMap(readWindow(camera), (whole): t.Validation<Lens> => {
    const { view } = camera.node
    if (!isObject(view) || !view.enabled) return E.right({ window: whole })
    return E.flatMap(readViewOffset(view, at(camera.context, 'view')), (part) => {
      const [perX, perY] = [whole.width / part.fullWidth, whole.height / part.fullHeight]
      const window = {
        left: whole.left + part.offsetX * perX,
        top: whole.top - part.offsetY * perY,
        width: part.width * perX,
        height: part.height * perY,
      }
      return E.right({ window, size: [part.width, part.height] })
    })
  })

/** The defaults that shape the picture and had to be taken. */
export const assumptions = (camera: SceneNode): readonly string[] =>
  Object.entries(isOrthographic(camera) ? orthographic : perspective)
    .filter(([key]) => camera.node[key] === undefined)
    .map(([key, value]) => `there is no ${key}; ${value} is assumed`)
