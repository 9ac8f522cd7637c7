// The checks of views that need no fit.
import type { ControlPoint } from '../../camera/editing.js'
import type { Size } from '../../camera/types.js'
import { type Check, passed, refuse } from '../../solve/errors.js'

type Views = readonly (readonly ControlPoint[])[]

const [MOST_CAMERAS, MOST_CORNERS] = [64, 2_000_000]

export const checkLists = (cameras: number, views: readonly Views[]): Check => {
  if (cameras === 0) return refuse('invalid', 'a rig takes at least one camera')
  if (views.length !== cameras)
    return refuse(
      'invalid',
      `there must be a list of views for each camera, ${cameras} in all, but the number of lists is ${views.length}`,
    )
  const odd = views.find(({ length }) => length !== views[0]!.length)
  if (odd)
    return refuse(
      'invalid',
      `each camera takes a view for every moment, but one has ${views[0]!.length} and another ${odd.length}; give an empty view where a camera did not see the board`,
    )
  if (cameras > MOST_CAMERAS)
    return refuse('too-large', `a rig may have ${MOST_CAMERAS} cameras, but this has ${cameras}`)
  const corners = views.reduce((sum, own) => own.reduce((total, { length }) => total + length, sum), 0)
  return corners > MOST_CORNERS
    ? refuse('too-large', `a calibration may have ${MOST_CORNERS} corners, but this has ${corners}; use fewer views`)
    : passed
}

/** A detector may put a corner a little outside the image, and a wrong one anywhere. More than this share shows a wrong size. */
const [MARGIN, MOST_OUTSIDE] = [0.02, 0.02]

export const checkViews = (views: Views, [width, height]: Size): Check => {
  let [count, outside, first] = [0, 0, '']
  for (const [view, corners] of views.entries())
    for (let i = 0; i < corners.length; i++, count++) {
      const { point, pixel } = corners[i]!
      if (!Number.isFinite(point[0] + point[1] + point[2] + pixel[0] + pixel[1]))
        return refuse('invalid', `corner ${i} of view ${view} has a number that is not finite`)
      const isInside =
        Math.abs(pixel[0] / width - 0.5) <= 0.5 + MARGIN && Math.abs(pixel[1] / height - 0.5) <= 0.5 + MARGIN
      if (!isInside && outside++ === 0) first = `corner ${i} of view ${view} at (${pixel.map(Math.round).join(', ')})`
    }
  return outside > MOST_OUTSIDE * count
    ? refuse(
        'invalid',
        `${outside} of ${count} corners lie outside an image of ${width}×${height}, such as ${first}; check the size, whose width comes first`,
      )
    : passed
}
