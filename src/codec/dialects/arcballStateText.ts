import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import type { Projection, View } from '../../scene/View.js'
import { parseJson, textCodecOf } from '../media/codec.js'
import { view } from '../values/scene/view.js'
import { type ArcballState, printArcballState, readArcballState } from './arcballState.js'

/** JSON has no infinity, and three.js needs a number. This is as good as one, and fits a float32. */
const ENDLESS = 1e30

const projectionOf = ({ fieldOfView }: ArcballState, { projection, size }: View): Projection => {
  if (fieldOfView !== undefined) return { kind: 'perspective', fieldOfView }
  if (projection.kind === 'orthographic') return projection
  return { kind: 'orthographic', left: -size[0] / 2, right: size[0] / 2, bottom: -size[1] / 2, top: size[1] / 2 }
}

const paste = (state: ArcballState, current: View): View => ({
  ...current,
  pose: state.pose,
  centre: state.centre ?? current.centre,
  projection: projectionOf(state, current),
  zoom: state.zoom ?? 1,
  near: state.near ?? current.near,
  far: state.far === ENDLESS ? Infinity : (state.far ?? current.far),
})

/**
 * The text that three.js's ArcballControls copy and paste. It holds no size, up or orthographic frustum, so a decoded
 * view has those of `current`; a frustum that `current` lacks is a unit to each pixel. The rotation passes through a
 * matrix: to keep every bit, use the description `view`.
 */
export const arcballStateText = (current: View): t.Type<View, string> =>
  textCodecOf(
    'arcball state',
    view,
    (text, context) =>
      E.map((state: ArcballState) => paste(state, current))(
        E.flatMap(parseJson(text, context), (json) => readArcballState(json, context)),
      ),
    ({ pose, centre, projection, zoom, near, far }) =>
      printArcballState({
        pose,
        centre,
        fieldOfView: projection.kind === 'perspective' ? projection.fieldOfView : undefined,
        zoom,
        near,
        far: Math.min(far, ENDLESS),
      }),
  )
