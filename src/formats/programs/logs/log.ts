// A log holds poses and no lens. Each pose is of the camera itself, in our axes, unless a rig says where the camera sits.
import * as E from 'fp-ts/lib/Either.js'
import type * as t from 'io-ts'
import { readTumRow, tumTable, type Row } from '../../../codec/dialects/poseRows.js'
import * as Rigid from '../../../motion/Rigid.js'
import { firstRowsOf } from '../../../table/log/lines.js'
import type { LogLayout } from '../../../table/log/read.js'
import type { Contents } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { madeUp, noteIf } from '../../io/input/notes.js'
import { timeFrom } from '../../model/time.js'
import type { CameraFile, DecodeOptions, NamedCamera } from '../../model/types.js'
import { withPose } from '../../shared/cameras.js'
import { cameraFor } from '../../shared/intrinsics.js'
import { LOST_POSE, readLogRows } from '../../shared/logRows.js'
import { warnOfOpenLastLine } from '../../syntax/lastLine.js'
import { headOf } from '../../syntax/text.js'

export interface Entry extends Pick<NamedCamera, 'id' | 'time' | 'nanoseconds'> {
  readonly pose: Rigid.Rigid
}

/** A row of TUM's eight columns. */
export const readTimedRow = (row: Row): t.Validation<Entry> =>
  E.map(({ pose }: Entry) => ({ pose, ...timeFrom(row.decimals[0]!) }))(readTumRow(row))

/** The note `what`, if the rows hold more than a time and a pose. */
export const unreadColumns = (file: InputFile, what: string): readonly string[] =>
  noteIf((firstRowsOf(headOf(file))[0]?.length ?? 0) > tumTable.width, what)

/** A row with a NaN in it is kept as a lost pose. */
export const readEntries = (
  file: InputFile,
  table: LogLayout,
  readRow: (row: Row) => t.Validation<Entry>,
): E.Either<FormatError, readonly Entry[]> =>
  readLogRows(file, table, (row) => (row.numbers.some(Number.isNaN) ? E.right({ pose: LOST_POSE }) : readRow(row)))

interface Log {
  readonly unread: readonly string[]
  /** The camera's pose in the frame that the log follows, if that is not its own. */
  readonly mountOf?: (rig: CameraFile) => Rigid.Rigid | undefined
  /** Whether the format's poses are those of no camera. */
  readonly isOfBody?: boolean
}

/** The camera at each pose. */
export const toContents = (
  file: InputFile,
  entries: readonly Entry[],
  { intrinsics }: DecodeOptions,
  { unread, mountOf, isOfBody = false }: Log,
): E.Either<FormatError, Contents> => {
  const found = cameraFor(file, { intrinsics }, 'a log')
  if (E.isLeft(found)) return found
  const { camera, warnings } = found.right
  const mount = intrinsics && mountOf?.(intrinsics)
  const isIgnored = !mount && intrinsics !== undefined && (isOfBody || intrinsics.cameras[0]!.mount !== undefined)
  return E.right({
    cameras: entries.map(({ pose, ...details }) => ({
      name: '',
      camera: withPose(camera, mount ? Rigid.multiply(pose, mount) : pose),
      ...details,
    })),
    unread,
    warnings: [
      ...warnings,
      ...noteIf(isIgnored, "the poses are taken to be the camera's own, and not those of its rig"),
      ...warnOfOpenLastLine(file),
    ],
  })
}

/** The time of each camera, or else its place in the file. */
export const timesOf = ({
  cameras,
}: CameraFile): { readonly times: readonly { readonly time: number }[]; readonly warnings: readonly string[] } => {
  const isTimed = cameras.every(({ time }) => Number.isFinite(time))
  const times = cameras.map(({ time, nanoseconds }, i) => (isTimed ? { time: time!, nanoseconds } : { time: i }))
  const isOrdered = times.every(({ time }, i) => i === 0 || time > times[i - 1]!.time)
  return {
    times,
    warnings: [
      ...noteIf(!isTimed, madeUp('the times 0, 1, 2 and so on')),
      ...noteIf(!isOrdered, 'the times do not rise, as readers of a log expect'),
    ],
  }
}
