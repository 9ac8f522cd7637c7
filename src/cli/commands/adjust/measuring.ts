// Brings a model, its tie points, its control points and the positions of its cameras into one world.
import { spreadOf } from '../../../estimate/spread.js'
import { isRpcs } from '../../../formats/adjust/index.js'
import type { MeasuredPosition } from '../../../formats/adjust/types.js'
import { controlErrors } from '../../../formats/check/control.js'
import { addTiePoints } from '../../../formats/control/addTiePoints.js'
import { markColumns, readTieTable } from '../../../formats/control/tieTable.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { namesDegrees } from '../../../table/measurements.js'
import { refusalOfAltitudes } from '../../earth/options.js'
import { BadCall, orThrow } from '../../failure.js'
import { alignedToControl, controlIn, markedBy, withChecks, withControlInPlace } from '../../measurements/control.js'
import { openTable } from '../../measurements/fitTable.js'
import { heightRows } from '../../measurements/report.js'
import { accepted, readWhole } from '../../measurements/table.js'
import { type Streams, warn } from '../../output/terminal.js'
import { fitPositions, isFolder, movedTo, type PositionOptions, readPositions } from '../align/positions.js'
import { holdsPlace, type Options } from './options.js'
import { weighed } from './weighing.js'

export interface Measured {
  readonly file: CameraFile
  readonly positions: readonly MeasuredPosition[]
  /** The control points that lie too far off to take part. */
  readonly rejected: readonly string[]
  /** What was decided, as rows of a report. */
  readonly facts: readonly (readonly string[])[]
}

export const withTiePoints = async (
  streams: Streams,
  file: CameraFile,
  { tiePoints, ...options }: Options,
): Promise<CameraFile> => {
  if (tiePoints === undefined) return file
  const hints = { ...options, columns: undefined }
  const { name, bytes } = await readWhole(streams, tiePoints, markColumns, hints)
  const { points } = await accepted(streams, name, readTieTable(bytes, file.cameras.length, hints))
  const tied = orThrow(addTiePoints(points)(file), name)
  await warn(streams, tied.warnings.slice(file.warnings.length), name)
  return { ...tied, warnings: file.warnings }
}

/** Whether the control points settle where the model lies. Beside positions, they must do so well. */
const settlesWorld = (marked: CameraFile, hasPositions: boolean): boolean => {
  const found = controlErrors(marked).flatMap(({ role, found: met }) =>
    role === 'control' && met ? [met.position] : [],
  )
  if (found.length < 3) return false
  const [length = 0, width = 0] = spreadOf(found).sizes
  return !hasPositions || width > length / 10
}

/** A rough model may be bent, so only a place that is off by this share of the survey's radius is taken for a mistake. */
const MISTAKE = 1 / 5

/** Beside control points, the options for a table describe those, and `--altitudes` the positions. */
const openPositions = async (streams: Streams, path: string, options: Options, hasControl: boolean) => {
  const own = options.control === undefined ? options : { ...options, columns: undefined, geoid: undefined }
  const text = isFolder(path) ? undefined : await openTable(streams, path, 'nothing', own)
  const inDegrees = text && options.control !== undefined && namesDegrees(text.bytes, own)
  const positions = await readPositions(streams, text ?? path, inDegrees ? { ...own, crs: undefined } : own)
  const { table, geoid, heights } = positions
  const notes = heightRows(table, { ...own, geoid }, heights !== undefined)
  if (hasControl && (heights ?? notes.length > 0))
    throw refusalOfAltitudes(table.name, 'an adjustment with control points')
  return { ...positions, notes }
}

/** The model moves onto its control points if they settle its place, and else onto its positions. What is held stays. */
export const measured = async (
  streams: Streams,
  path: string,
  given: CameraFile,
  options: Options,
): Promise<Measured> => {
  const { positions: source } = options
  if (isRpcs(given) && source !== undefined)
    throw new BadCall('an RPC has no position, so it takes --control and no --positions')
  // Here the threshold and the limit are in pixels, and are not those of an alignment.
  const aligning = {
    ...options,
    threshold: undefined,
    loosening: 'look for a mistake in the rows',
    maxUncertainty: options.maxUncertainty === Infinity ? Infinity : undefined,
  }
  const table =
    options.control === undefined
      ? undefined
      : await controlIn(streams, await openTable(streams, options.control, 'pixel', options), options)
  const own = table ? undefined : withChecks(path, given.controlPoints ?? [], options)
  const start = { ...given, controlPoints: own?.length ? own : undefined }
  const marked = table ? await markedBy(streams, table, start) : start
  const positions =
    source === undefined ? undefined : await openPositions(streams, source, options, !!marked.controlPoints)

  const isPlaced = !!given.georeference || !(table ?? positions?.table)?.isOnEarth
  const isHeld = isRpcs(given) || holdsPlace(options)
  const stays = isRpcs(given) || (isPlaced && isHeld)
  const leads = !stays && settlesWorld(marked, !!positions)
  const aligned =
    table && leads
      ? await alignedToControl(streams, start, table, aligning, { mayBeOpen: !positions, shares: [MISTAKE] })
      : undefined
  const onControl = aligned?.value ?? start
  if (positions && (stays || (!table && marked.controlPoints)) && onControl.georeference?.heights)
    throw refusalOfAltitudes(path, positions.table.name)

  const fitting: PositionOptions = {
    ...aligning,
    ...((stays || leads) && { maxUncertainty: Infinity }),
    leeway: [MISTAKE, 5 * Math.max(...(options.positionAccuracy ?? [0]))],
    loosening: 'pass a larger --position-accuracy',
  }
  const fitted = positions && (await fitPositions(streams, path, onControl, positions, fitting))
  const placed = fitted && !stays && !leads ? movedTo(fitted, onControl) : onControl
  const file = table && !aligned ? await withControlInPlace(streams, path, placed, table, aligning) : placed
  const weights =
    fitted && weighed(file, fitted, movedTo(fitted, { ...onControl, points: undefined }), options.positionAccuracy)
  return {
    // The adjustment makes the move itself, and knows when a rig must keep its size.
    file: isHeld ? file : { ...given, georeference: file.georeference, controlPoints: file.controlPoints },
    positions: weights?.positions ?? [],
    rejected: aligned?.rejected.map((i) => aligned.errors[i]!.name) ?? [],
    facts: [...(weights?.facts ?? []), ...(positions?.notes ?? []), ...(aligned?.facts ?? [])],
  }
}
