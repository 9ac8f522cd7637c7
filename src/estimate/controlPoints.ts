import type * as E from 'fp-ts/lib/Either.js'
import type { ControlPoint } from '../camera/editing.js'
import { fail, type Failure } from '../solve/result.js'

export const faultOfControlPoints = (controlPoints: readonly ControlPoint[]): E.Either<Failure, never> | undefined => {
  const index = controlPoints.findIndex(
    ({ point, pixel }) => !Number.isFinite(point[0] + point[1] + point[2] + pixel[0] + pixel[1]),
  )
  return index === -1 ? undefined : fail('invalid', `control point ${index} has a number that is not finite`)
}
