import type { ControlPoint } from '../camera/editing.js'
import { type Check, passed, refuse } from '../solve/errors.js'

export const checkControlPoints = (controlPoints: readonly ControlPoint[]): Check => {
  const index = controlPoints.findIndex(
    ({ point, pixel }) => !Number.isFinite(point[0] + point[1] + point[2] + pixel[0] + pixel[1]),
  )
  return index === -1 ? passed : refuse('invalid', `control point ${index} has a number that is not finite`)
}
