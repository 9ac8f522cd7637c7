import { tripleAt } from '../../../algebra/triples.js'
import type { Vec3 } from '../../../algebra/Vec3.js'
import * as Similarity from '../../../motion/Similarity.js'
import { haveSameNumbers } from '../../../numeric/indexed.js'
import { count } from '../../../text/wording.js'
import type { Points } from '../types.js'
import { areOrdinals, dropped, joinRows, pickRows, same, type Part, type PartEdits } from './part.js'

export const faultOfColumns = ({ positions, colours, ids, errors }: Points): string | undefined => {
  const total = positions.length / 3
  const rows = { colour: colours.length / 3, id: ids?.length ?? total, error: errors?.length ?? total }
  const misfit = Object.entries(rows).find(([, length]) => length !== total)
  return misfit && `there are ${count(total, 'position')}, but ${count(misfit[1], misfit[0])}`
}

const differ = (a: Float64Array | Uint8Array, b: typeof a | undefined): boolean => !b || !haveSameNumbers(a, b)

const NO_POINTS: Points = { positions: new Float64Array(0), colours: new Uint8Array(0) }

/** Points without ids are counted from 1, as a writer would count them. */
export const idsOf = ({ positions, ids }: Points = NO_POINTS): Float64Array =>
  ids ?? new Float64Array(positions.length / 3).map((_, i) => i + 1)

/** Points without errors have −1, which stands for none. */
export const errorsOf = ({ positions, errors }: Points = NO_POINTS): Float64Array =>
  errors ?? new Float64Array(positions.length / 3).fill(-1)

/** The same points, each at the position that `move` gives for its own. */
export const mapPositions = (move: (position: Vec3) => Vec3, points: Points): Points => {
  const positions = new Float64Array(points.positions.length)
  for (let i = 0; 3 * i < positions.length; i++) positions.set(move(tripleAt(points.positions, i)), 3 * i)
  return { ...points, positions }
}

export const points = {
  selected: (points, { points: kept }) =>
    kept
      ? {
          positions: pickRows(points.positions, kept, 3),
          colours: pickRows(points.colours, kept, 3),
          ...(points.ids && { ids: pickRows(points.ids, kept) }),
          ...(points.errors && { errors: pickRows(points.errors, kept) }),
        }
      : points,
  lost: ({ positions, colours, ids, errors }, back) => {
    const total = positions.length / 3
    const all = `the ${count(total, 'point')}`
    const after = back.points
    if (positions.length !== after?.positions.length) return dropped(back, total, all)
    const isLost = {
      'the colours': differ(colours, after.colours),
      'every digit': differ(positions, after.positions),
      'the ids': ids && !areOrdinals(ids) && differ(ids, after.ids),
      'the stored errors': errors?.some((error) => error >= 0) && differ(errors, after.errors),
    }
    return Object.entries(isLost).flatMap(([what, is]) => dropped(back, is ? total : 0, `${what} of ${all}`))
  },
  fault: faultOfColumns,
} satisfies Part<Points>

export const editsOfPoints = {
  moved: (points, by) => mapPositions(Similarity.transformPoint(by), points),
  resampled: same,
  joined: (first = NO_POINTS, second = NO_POINTS, { shifts }) => ({
    positions: joinRows(first.positions, second.positions),
    colours: joinRows(first.colours, second.colours),
    ...((first.ids ?? second.ids) && {
      ids: joinRows(
        idsOf(first),
        idsOf(second).map((id) => id + shifts.point),
      ),
    }),
    ...((first.errors ?? second.errors) && { errors: joinRows(errorsOf(first), errorsOf(second)) }),
  }),
} satisfies PartEdits<Points>
