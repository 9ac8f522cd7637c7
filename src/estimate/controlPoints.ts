import type { ControlPoint } from '../camera/editing.js'
import type { Indexed } from '../numeric/indexed.js'
import { type Check, passed, refuse } from '../solve/errors.js'

export const checkControlPoints = (controlPoints: Indexed<ControlPoint>): Check => {
  for (let index = 0; index < controlPoints.length; index++) {
    const { point, pixel } = controlPoints.at(index)!
    if (!Number.isFinite(point[0] + point[1] + point[2] + pixel[0] + pixel[1]))
      return refuse('invalid', `control point ${index} has a number that is not finite`)
  }
  return passed
}
