// The poses are those of the body. Times are in nanoseconds, w comes first, and velocities and biases may follow.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Pinhole } from '../../../camera/types.js'
import { tumTable, W_FIRST } from '../../../codec/dialects/poseRows.js'
import { NANO, ticksPerSecond } from '../../../codec/dialects/times.js'
import type { Rigid } from '../../../motion/Rigid.js'
import type { LogLayout } from '../../../table/log/read.js'
import { printNumber } from '../../../text/number.js'
import type { Format } from '../../format.js'
import type { FormatError } from '../../io/input/faults.js'
import type { InputFile } from '../../io/input/inputFile.js'
import { printNanoseconds } from '../../model/time.js'
import type { CameraFile } from '../../model/types.js'
import { printLines } from '../../syntax/print.js'
import { type Entries, entriesIn, readTimedRow, timesOf, toContents, unreadColumns } from './log.js'

const HEADER = '#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []'

const table: LogLayout = {
  ...tumTable,
  description: '8 numbers or more (timestamp x y z qw qx qy qz)',
  hasMore: true,
  places: W_FIRST,
  ticksOf: ticksPerSecond(NANO),
}

const onBody = ({ cameras: [named], rigs }: CameraFile): Rigid | undefined =>
  rigs?.length === 1 && named?.mount ? rigs[0]!.sensors[named.mount.sensor]?.sensorToRig : undefined

export const entriesOf = (file: InputFile): E.Either<FormatError, Entries> =>
  entriesIn(file, table, readTimedRow, unreadColumns(file, 'the velocities and biases'))

/** The ground truth of the EuRoC data set. */
export const format: Format<Pinhole> = {
  decode: (file, options) =>
    E.flatMap(entriesOf(file), (entries) => toContents(file, entries, options, { mountOf: onBody, isOfBody: true })),
  encode: (file, { name = 'data' }) => {
    const { times, warnings } = timesOf(file)
    const rows = file.cameras.map(({ camera: { cameraToWorld: pose } }, i) =>
      [
        printNanoseconds(times[i]!),
        ...[...pose.translation, ...Quat.toScalarFirst(pose.rotation)].map(printNumber),
      ].join(),
    )
    return E.right({ files: { [`${name}.csv`]: printLines([HEADER, ...rows]) }, warnings })
  },
}
