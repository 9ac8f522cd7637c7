// Which of a place's first two numbers is east, by what the table says and what the fit leaves open.
import { bulkOf } from '../../estimate/spread.js'
import { spaced } from '../../numeric/spacing.js'
import type { Measurements, Order } from '../../table/measurements.js'
import { SAMPLE } from './places.js'

export const showOrder = ({ isOnEarth, crs }: Measurements, order: Order): string => {
  const axes = crs && !crs.isGeographic ? crs.axes : isOnEarth ? ['longitude', 'latitude'] : ['easting', 'northing']
  return (order === 'lon-lat' ? axes : axes.toReversed()).join(' before ')
}

/** Whether plain numbers are those of a map: far from its origin, and at heights that the ground has. */
export const looksLikeMap = ({ rows }: Measurements): boolean => {
  const [x, y, z] = bulkOf(spaced(rows, SAMPLE).map(({ point }) => point)).middle
  return Math.hypot(x, y) > 1e4 && Math.abs(z) < Math.min(3e4, Math.hypot(x, y) / 10)
}

/** Whether they are degrees: within their range, and very close together for how far from 0 they are. */
export const looksLikeDegrees = ({ rows }: Measurements): boolean => {
  const { middle, radius } = bulkOf(spaced(rows, SAMPLE).map(({ point: [x, y] }) => [x, y, 0]))
  return middle.every((x) => Math.abs(x) <= 360) && radius > 0 && radius < Math.min(0.02, Math.hypot(...middle) / 500)
}

/** Whether the fit may choose. Surveyors of many countries title the northing `x`, but a user's own axes are never swapped. */
export const isOrderOpen = (table: Measurements): boolean =>
  !table.orderSource && (table.isOnEarth || (!table.order && looksLikeMap(table)))

/** Why the table is refused, if it is, when the fit leaves these orders possible. */
export const doubtOfOrder = (table: Measurements, possible: readonly Order[]): string | undefined => {
  const { order, orderSource } = table
  if (isOrderOpen(table))
    return order || possible.length === 1
      ? undefined
      : `the fit cannot tell ${showOrder(table, 'lon-lat')} from ${showOrder(table, 'lat-lon')}, and the wrong one turns the world upside down; pass --gps-order lon-lat or --gps-order lat-lon, or add a header`
  if (possible.includes(order ?? 'lon-lat')) return undefined
  const remedy = {
    flag: `pass --gps-order ${possible[0]!}`,
    titles: 'check their titles',
    format: 'this format has the easting or the longitude first, so swap them, or pass --gps-order lat-lon',
    none: looksLikeMap(table)
      ? 'if the northing comes first, pass --gps-order lat-lon'
      : 'if y comes first, say so with --columns, and if the axes are left-handed, negate one',
  }[orderSource ?? 'none']
  return `the places fit far better as their mirror image, with the first two numbers swapped; ${remedy}`
}
