// Tie points become points and observations like any others.
import * as E from 'fp-ts/lib/Either.js'
import { count, listed, quote } from '../../text/wording.js'
import { addPoints } from '../edit/world.js'
import { refuse, refuseCall, type FormatError } from '../io/input/faults.js'
import { toInputFile, type FileInput } from '../io/input/inputFile.js'
import { noteIf } from '../io/input/notes.js'
import { guarded } from '../io/reading.js'
import { GREY } from '../model/cloud.js'
import { faultOfParts } from '../model/parts/index.js'
import { featuresOf, observationsOf } from '../model/parts/observations.js'
import type { Mark, Observations } from '../model/reconstruction.js'
import { sightingsIn } from '../model/sightings.js'
import type { CameraFile } from '../model/types.js'
import { causeForCallers, type MarkHints } from './markRows.js'
import { markedIn } from './marks.js'
import { readTieTable } from './tieTable.js'
import type { TiePoint } from './types.js'

/** The observations with more rows after each camera's own, for tracks of the last points of the cloud. */
const withTracks = (before: Observations, tracks: readonly (readonly Mark[])[]): Observations => {
  const { starts: old, pointCount } = before
  const starts = new Uint32Array(old.length)
  for (const marks of tracks) for (const { camera } of marks) starts[camera + 1]!++
  for (let camera = 1; camera < starts.length; camera++)
    starts[camera]! += starts[camera - 1]! + old[camera]! - old[camera - 1]!
  const rows = starts.at(-1)!
  const [pixels, points] = [new Float64Array(2 * rows), new Uint32Array(rows)]
  const [features, ranks, numbers] = [new Uint32Array(rows), new Uint32Array(rows), featuresOf(before)]
  const ends = Array.from(old.subarray(1), (to, camera) => {
    const [from, at] = [old[camera]!, starts[camera]!]
    pixels.set(before.pixels.subarray(2 * from, 2 * to), 2 * at)
    points.set(before.points.subarray(from, to), at)
    features.set(numbers.subarray(from, to), at)
    ranks.set(before.ranks?.subarray(from, to) ?? [], at)
    return { row: at + to - from, feature: numbers.subarray(from, to).reduce((next, n) => Math.max(next, n + 1), 0) }
  })
  tracks.forEach((marks, i) => {
    for (const { camera, pixel } of marks) {
      const row = ends[camera]!.row++
      pixels.set(pixel, 2 * row)
      points[row] = pointCount - tracks.length + i
      features[row] = ends[camera]!.feature++
    }
  })
  return { starts, pixels, points, pointCount, ...(before.features && { features }), ...(before.ranks && { ranks }) }
}

/**
 * Adds a point for each tie point, where its marks meet, and the marks as its observations. One with fewer than two marks
 * in the file's images, or whose rays do not meet, is left out with a warning.
 */
export const addTiePoints =
  (ties: readonly TiePoint[]) =>
  (file: CameraFile): E.Either<FormatError, CameraFile> => {
    const fault = faultOfParts(file)
    if (fault !== undefined) return refuseCall('bad-argument', fault)
    return E.flatMap(markedIn(file.cameras, ties), ({ marks, warnings }) => {
      const { meetingOf } = sightingsIn(file.cameras)
      const found = marks.map((own) => meetingOf(own)?.point)
      const lost = ties.filter((_, i) => !found[i]).map(({ name }) => quote(name))
      if (lost.length === ties.length)
        return refuseCall('bad-argument', 'no tie point has marks in two images whose rays meet')
      const positions = Float64Array.from(found.flatMap((point) => point ?? []))
      const added = addPoints({ positions, colours: new Uint8Array(positions.length).fill(GREY) })(file)
      const left = `left out ${count(lost.length, 'tie point')} without two rays that meet: ${listed(lost, { most: 5 })}`
      return E.right({
        ...added,
        observations: withTracks(
          observationsOf(added),
          marks.filter((_, i) => found[i]),
        ),
        warnings: [...file.warnings, ...warnings, ...noteIf(lost.length > 0, left)],
      })
    })
  }

/** Settings for `decodeTiePoints`. */
export interface TieTableOptions extends Pick<MarkHints, 'pixelOrigin' | 'decimal'> {
  /** How many cameras the model has. A table with a row for each point must have a pair of columns for each. */
  readonly cameras: number
}

/** Reads a table of tie points, for `addTiePoints`. It never throws. */
export const decodeTiePoints = (
  input: FileInput,
  options: TieTableOptions,
): E.Either<FormatError, readonly TiePoint[]> =>
  guarded('', () => {
    const file = toInputFile('', input)
    const table = readTieTable(file.read(0, file.length), options.cameras, options)
    return E.isLeft(table)
      ? refuse(file, `line ${table.left.line}`, causeForCallers(table.left))
      : E.right(table.right.points)
  })
