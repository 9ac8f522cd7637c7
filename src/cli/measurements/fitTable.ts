// From a table to the one fit that it settles, or else to a refusal that says what would settle it.
import * as E from 'fp-ts/lib/Either.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { type Area, isWithin, widened } from '../../earth/area.js'
import type { Crs } from '../../earth/system.js'
import { haveSameNumbers, type Indexed } from '../../numeric/indexed.js'
import { indicesTo, indicesWhere } from '../../numeric/spacing.js'
import { type EstimateError, refuse } from '../../solve/errors.js'
import { atLine } from '../../table/error.js'
import {
  type Following,
  type Measurement,
  type MeasurementOptions,
  type Measurements,
  type Order,
  parseMeasurements,
  placeColumns,
} from '../../table/measurements.js'
import type { ReadingOptions } from '../cameras/reading.js'
import type { WritingOptions } from '../cameras/writing.js'
import { crsChosen } from '../earth/crsAndGeoid.js'
import { BadCall, BadData } from '../failure.js'
import { withProgress } from '../output/progress.js'
import { type Streams } from '../output/terminal.js'
import { tableRefusal, warnOfSkipped } from '../tables/refusal.js'
import { doubtOfOrder, isOrderOpen, looksLikeDegrees, showOrder } from './axisOrder.js'
import { type Fit, type Interpretation, survivorsOf } from './interpretations.js'
import { aboveEllipsoid, indicesAmong, type Placed, placedIn } from './places.js'
import { accepted, readWhole, type TableText } from './table.js'

export interface EstimateOptions extends ReadingOptions, MeasurementOptions, WritingOptions {
  readonly threshold?: number
  /** What lets more rows agree, for a command whose `--threshold` is not this one. */
  readonly loosening?: string
  readonly maxUncertainty?: number
  readonly crs?: string
  readonly geoid?: string
}

export const crsOf = async (streams: Streams, { crs }: EstimateOptions): Promise<Crs | undefined> =>
  crs === undefined ? undefined : crsChosen(streams, crs)

/** Refuses plain x, y and z that may be something else, or that options for the Earth were given for. */
export const checkPlain = (table: Measurements, { geoid }: EstimateOptions): void => {
  if (table.isOnEarth) return
  if (!table.order && looksLikeDegrees(table))
    throw new BadData(
      `${table.name}: its places look like degrees; pass --gps if they are, or else title them x, y and z`,
    )
  if (geoid !== undefined)
    throw new BadCall(
      `--geoid is for places on the Earth, and ${table.name} has plain x, y and z; pass --crs or --gps too`,
    )
}

/** Reads a table of places, in the system that the options name. */
export const measurementsIn = async (
  streams: Streams,
  { name, bytes }: TableText,
  following: Following,
  options: EstimateOptions,
): Promise<Measurements> => {
  const table = await accepted(
    streams,
    name,
    parseMeasurements(name, bytes, following, await crsOf(streams, options), options),
  )
  checkPlain(table, options)
  return table
}

/** The text of such a table. */
export const openTable = async (
  streams: Streams,
  path: string,
  following: Following,
  options: EstimateOptions,
): Promise<TableText> => {
  const crs = await crsOf(streams, options)
  return readWhole(streams, path, placeColumns(!!crs || !!options.gps, crs, following), options)
}

/** What a command fits to a table. */
export interface Problem<A extends Fit> {
  /** The rows to fit. There is a choice for each column that could name the cameras. */
  readonly choices: readonly { readonly rows: Indexed<Measurement>; readonly column?: string }[]
  /** Where the places must lie, if the camera says. */
  readonly area?: Area
  /** What that ground is, unless it is an RPC's. */
  readonly areaName?: string
  /** The rows that are `trusted`, by their indices, set the origin and any threshold. */
  readonly fit: (
    choice: number,
    placed: Placed,
    trusted: readonly number[],
    maxUncertainty: number | undefined,
  ) => E.Either<EstimateError, A>
}

export interface FittedTable<A> {
  readonly table: Measurements
  readonly found: A
  readonly choice: number
  /** The rows that `found` counts. */
  readonly rows: Indexed<Measurement>
  /** What was decided, as rows of a report. */
  readonly facts: readonly (readonly string[])[]
}

const ORDERS = ['lon-lat', 'lat-lon'] as const

const refusalOf = (
  table: Measurements,
  { code, message, cause }: EstimateError,
  order: Order,
  { loosening = 'raise --threshold' }: EstimateOptions,
): BadData => {
  const [advice, degrees] = [
    code === 'no-consensus' ? `; ${table.rowNoun ? 'if the GPS is poor,' : 'check the columns, or'} ${loosening}` : '',
    !table.isOnEarth && looksLikeDegrees(table) ? '; if the places are degrees, pass --gps' : '',
  ]
  const subject = order === 'lon-lat' ? table.name : `${table.name}, with its first two numbers swapped`
  return new BadData(
    `${subject}: ${cause ? `${cause}, or pass --max-uncertainty any to accept it` : message}${advice}${degrees}`,
  )
}

/** The interpretation to go on with, and the refusal that is due if others are as good or better. */
const chooseInterpretation = <A extends Fit>(
  table: Measurements,
  { choices, area: ground, fit }: Problem<A>,
): { readonly chosen: Interpretation<A>; readonly isRuledOut: boolean; readonly doubt?: string } => {
  const area = ground ?? (table.crs?.area && widened(table.crs.area, 1))
  const candidates = choices.flatMap(({ rows }, choice) =>
    ORDERS.map((order): Interpretation<A> => {
      const placed = placedIn(table, rows, order)
      const all = indicesTo(placed.rows.length)
      const atHome = area ? all.reduce((sum, i) => sum + Number(isWithin(area, placed.places.at(i)!)), 0) : 0
      // A search among places that all lie elsewhere would try every sample in vain.
      const isAway = ground !== undefined && atHome === 0 && all.length > 0
      const result = isAway ? refuse('no-consensus', 'no place lies on the ground') : fit(choice, placed, all, Infinity)
      return { order, choice, placed, atHome, result }
    }),
  )
  const survivors = survivorsOf(candidates)
  const best = survivors.find(({ order }) => order === table.order) ?? survivors[0]!
  const order = isOrderOpen(table) ? best.order : (table.order ?? 'lon-lat')
  const chosen = candidates.find((one) => one.choice === best.choice && one.order === order)!
  const columns = [...new Set(survivors.map(({ choice }) => choices[choice]!.column))]
  const orders = survivors.map(({ order }) => order)
  const doubt =
    columns.length > 1
      ? `the columns ${columns.join(' and ')} name different cameras, and nothing shows which is meant; pass --name-column`
      : doubtOfOrder(table, orders)
  return { chosen, isRuledOut: !survivors.includes(chosen), doubt }
}

/** Refuses a row that has no place in the chosen order, or with `--skip-bad` tells of it. */
const checkPlaces = async (
  streams: Streams,
  table: Measurements,
  rows: Indexed<Measurement>,
  { placed, order }: Interpretation,
  { skipBad }: EstimateOptions,
): Promise<void> => {
  if (placed.rows === rows) return
  const kept = indicesAmong(rows, placed.rows)
  const causeOf = ([x, y]: Vec3): string => {
    const [lon, lat] = order === 'lon-lat' ? [x, y] : [y, x]
    if (table.crs) return `${x} and ${y}, as ${showOrder(table, order)}, are no place on the Earth`
    return Math.abs(lon) > 360
      ? `lon is ${lon}; for map coordinates pass --crs`
      : `lat is ${lat}; are longitude and latitude swapped?`
  }
  const faultAt = (i: number) => atLine(rows.at(i)!.line, { code: 'bad-row', cause: causeOf(rows.at(i)!.point) })
  const unplaced = indicesWhere(rows.length, (i) => kept[i] === -1)
  if (!skipBad) throw new BadData(`${table.name}, ${tableRefusal(faultAt(unplaced[0]!)).message}`)
  await warnOfSkipped(streams, table.name, unplaced.map(faultAt))
}

/** The inliers of a fit set the origin and the threshold of the next, and they stay the same after a round or two. */
const MOST_ROUNDS = 4

/** Tries each interpretation of the table, and fits the one that is borne out. It throws why if there is none, or if that fit is poor. */
export const fitTable = async <A extends Fit>(
  streams: Streams,
  table: Measurements,
  problem: Problem<A>,
  options: EstimateOptions,
): Promise<FittedTable<A>> => {
  const { choices, fit } = problem
  const { chosen, isRuledOut, doubt } = await withProgress(streams, (show) => {
    show({ step: 'fitting' })
    return chooseInterpretation(table, problem)
  })
  const { order, choice, result } = chosen
  await checkPlaces(streams, table, choices[choice]!.rows, chosen, options)
  if (isRuledOut && doubt) throw new BadData(`${table.name}: ${doubt}`)
  if (problem.area && chosen.placed.rows.length > 0 && chosen.atHome === 0)
    throw new BadData(
      `${table.name}: no control point lies on ${problem.areaName ?? 'the ground that the RPC was made for'}`,
    )
  if (E.isLeft(result)) throw refusalOf(table, result.left, order, options)

  let trusted = result.right.inliers
  const placed = table.isOnEarth
    ? await aboveEllipsoid(streams, table, chosen.placed, trusted, options.geoid)
    : chosen.placed
  for (let round = 1; ; round++) {
    const next = await withProgress(streams, (show) => {
      show({ step: 'fitting', iteration: round })
      return fit(choice, placed, trusted, options.maxUncertainty)
    })
    if (E.isLeft(next)) throw refusalOf(table, next.left, order, options)
    // A fit that is weak in any order is refused for that first.
    if (doubt) throw new BadData(`${table.name}: ${doubt}`)
    if (round === MOST_ROUNDS || haveSameNumbers(next.right.inliers, trusted)) {
      const facts = isOrderOpen(table) && order !== table.order ? [['Order', showOrder(table, order)]] : []
      return { table, found: next.right, choice, rows: placed.rows, facts }
    }
    trusted = next.right.inliers
  }
}
