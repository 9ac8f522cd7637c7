// With no check points, the control points take turns at being left out. The model that is written has used them all.
import * as E from 'fp-ts/lib/Either.js'
import type { Adjustment } from '../../../formats/adjust/types.js'
import type { ControlError } from '../../../formats/check/control.js'
import { indicesTo } from '../../../numeric/spacing.js'
import type { EstimateError } from '../../../solve/errors.js'

/** Each turn is an adjustment of its own, so more points than this are left out several at a time. */
const MOST_TURNS = 5

/** The errors of the points that the others can do without. `least` is how many must be left to place the model. */
export const crossChecked = (
  points: readonly ControlError[],
  least: number,
  adjustWithout: (names: readonly string[], fraction: number) => E.Either<EstimateError, Adjustment>,
): ControlError[] => {
  const names = points.filter(({ marks }) => marks.length > 0).map(({ name }) => name)
  const settling = points.filter(({ found, marks }) => (least > 1 ? found : marks.length > 0)).map(({ name }) => name)
  const turns = Math.min(names.length, MOST_TURNS)
  return indicesTo(turns).flatMap((turn) => {
    const leftOut = names.filter((_, i) => i % turns === turn)
    if (settling.filter((name) => !leftOut.includes(name)).length < least) return []
    const result = adjustWithout(leftOut, turn / turns)
    return E.isRight(result) ? result.right.checkPoints.filter(({ name }) => leftOut.includes(name)) : []
  })
}
