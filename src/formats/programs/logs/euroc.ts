// The poses are those of the body. Times are in nanoseconds, w comes first, and velocities and biases may follow.
import * as E from 'fp-ts/lib/Either.js'
import * as Quat from '../../../algebra/Quat.js'
import type { Pinhole } from '../../../camera/types.js'
import { readTumRow, tumTable } from '../../../codec/dialects/poseRows.js'
import { firstRowsOf, type Row, type Table } from '../../../codec/dialects/table.js'
import type { Rigid } from '../../../motion/Rigid.js'
import { printNumber } from '../../../text/number.js'
import { noteIf } from '../../convert/notes.js'
import { printLines } from '../../convert/print.js'
import type { Contents, Format } from '../../format.js'
import type { CameraFile } from '../../model/types.js'
import { headOf } from '../../read/text.js'
import { readEntries, timesOf, toContents } from './log.js'

const HEADER = '#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],q_RS_w [],q_RS_x [],q_RS_y [],q_RS_z []'

const [time, ...rest] = tumTable.columns!
const table: Table = {
  layout: '8 numbers or more (timestamp x y z qw qx qy qz)',
  width: 8,
  hasMore: true,
  columns: [
    { ...time!, units: { ns: 1, us: 1e-3, ms: 1e-6, s: 1e-9 } },
    ...rest.slice(0, 3),
    rest[6]!,
    ...rest.slice(3, 6),
  ],
}

const readRow = ({ numbers: [nanoseconds, x, y, z, w, ...vector], context }: Row) =>
  readTumRow({ numbers: [nanoseconds! / 1e9, x!, y!, z!, ...vector, w!], context })

const onBody = ({ cameras: [named], rigs }: CameraFile): Rigid | undefined =>
  rigs?.length === 1 && named?.mount ? rigs[0]!.sensors[named.mount.sensor]?.sensorToRig : undefined

/** The ground truth of the EuRoC data set. */
export const format: Format<Pinhole> = {
  decode: (file, options) =>
    E.map((contents: Contents) => ({
      ...contents,
      unread: noteIf((firstRowsOf(headOf(file))[0]?.length ?? 0) > table.width, 'the velocities and biases'),
    }))(E.flatMap(readEntries(file, table, readRow), (all) => toContents(file, all, options, onBody))),
  encode: (file, { name = 'data' }) => {
    const { times, warnings } = timesOf(file)
    const rows = file.cameras.map(({ camera: { cameraToWorld: pose } }, i) =>
      [
        BigInt(Math.round(times[i]! * 1e9)),
        ...[...pose.translation, ...Quat.toScalarFirst(pose.rotation)].map(printNumber),
      ].join(),
    )
    return E.right({ files: { [`${name}.csv`]: printLines([HEADER, ...rows]) }, warnings })
  },
}
