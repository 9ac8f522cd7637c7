// In COLMAP, Meshroom and OpenMVG an id has 32 bits, and the highest stands for none.
import { areRising } from '../../numeric/groups.js'
import { idsOf } from '../model/parts/points.js'
import type { Points } from '../model/types.js'

export const NO_ID = 0xffffffff

type Given = readonly (number | undefined)[]

const isId = (id: number | undefined): id is number => id !== undefined && id === id >>> 0 && id !== NO_ID

/** The ids, with the lowest that is free in place of each that is absent, unfit or repeated. */
export const distinctIds = (given: Given): readonly number[] => {
  if (given.every(isId) && areRising(given)) return given
  const taken = new Set(given)
  const seen = new Set<number>()
  let free = 0
  return given.map((id) => {
    if (isId(id) && !seen.has(id)) {
      seen.add(id)
      return id
    }
    do free++
    while (taken.has(free))
    return free
  })
}

/** The ids as far as they rise, since a model is read in their order. One that does not follows the one before it. */
export const risingIds = (given: Given): readonly number[] => {
  let last: number | undefined
  const ids = given.map((id) => (last = isId(id) && id > (last ?? -1) ? id : (last ?? 0) + 1))
  return ids.some((id) => !isId(id)) ? ids.map((_, i) => i + 1) : ids
}

/** The ids of the points if they are whole and distinct, and otherwise their count from 1. */
export const pointIdsOf = (points: Points | undefined): Float64Array =>
  points?.ids?.every((id) => Number.isSafeInteger(id) && id >= 0) &&
  (areRising(points.ids) || areRising(points.ids.toSorted()))
    ? points.ids
    : idsOf(points && { ...points, ids: undefined })
