import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { tumHeaderFor, tumTable } from '../../../codec/dialects/poseRows.js'
import type { Format } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { printSeconds } from '../../model/time.js'
import { printLines, printRow } from '../../syntax/print.js'
import { type Entries, entriesIn, readTimedRow, timesOf, toContents, unreadColumns } from './log.js'

export const entriesOf = (file: InputFile): E.Either<FormatError, Entries> =>
  entriesIn(file, tumTable, readTimedRow, unreadColumns(file, 'the columns besides the time and the pose'))

/** The trajectories of the TUM RGB-D benchmark, which most SLAM programs write. */
export const format: Format<Pinhole> = {
  decode: (file, options) => E.flatMap(entriesOf(file), (entries) => toContents(file, entries, options)),
  encode: (file, { name = 'trajectory' }) => {
    const { times, warnings } = timesOf(file)
    const rows = file.cameras.map(
      ({ camera: { cameraToWorld: pose } }, i) =>
        `${printSeconds(times[i]!)} ${printRow([...pose.translation, ...pose.rotation])}`,
    )
    const header = tumHeaderFor(times.map(({ time }) => time))
    return E.right({ files: { [`${name}.txt`]: printLines([header, ...rows]) }, warnings })
  },
}
