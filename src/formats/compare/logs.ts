import type { UnitQuat } from '../../algebra/Quat.js'
import { tripleAt } from '../../algebra/triples.js'
import type { Posed } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { Log } from '../../motion/trajectoryError.js'
import { viewOf } from '../../numeric/indexed.js'
import { indicesTo } from '../../numeric/spacing.js'
import type { CameraFile } from '../model/types.js'

export const isLog = ({ format }: Pick<CameraFile, 'format'>): boolean => format.endsWith('-trajectory')

/** The poses of a log in flat columns, which take a fifth of the memory of its cameras. */
export interface PoseColumns {
  /** NaN for a pose without one. */
  readonly times: Float64Array
  readonly rotations: Float64Array
  readonly positions: Float64Array
}

export const columnsOfLog = ({ cameras }: CameraFile): PoseColumns => {
  const column = (width: number): Float64Array => new Float64Array(width * cameras.length)
  const [times, rotations, positions] = [column(1), column(4), column(3)]
  cameras.forEach(({ time = NaN, camera }, i) => {
    const { rotation, translation } = (camera as Posed).cameraToWorld
    times[i] = time
    rotations.set(rotation, 4 * i)
    positions.set(translation, 3 * i)
  })
  return { times, rotations, positions }
}

const poseAt = ({ rotations: q, positions }: PoseColumns, i: number): Rigid => ({
  rotation: [q[4 * i]!, q[4 * i + 1]!, q[4 * i + 2]!, q[4 * i + 3]!] as readonly number[] as UnitQuat,
  translation: tripleAt(positions, i),
})

/** Two logs of poses, in order of time. Without times a row's number stands for its time, which needs equal lengths. */
export const samplesOfLogs = (
  a: PoseColumns,
  b: PoseColumns,
  byOrder = false,
): { readonly isTimed: boolean; readonly samples: readonly [Log, Log] } | undefined => {
  const isTimed = !byOrder && [a, b].every(({ times }) => !times.includes(NaN))
  const samplesOf = (log: PoseColumns): Log => {
    const timeOf = (row: number): number => (isTimed ? log.times[row]! : row)
    const rows = indicesTo(log.times.length).toSorted((i, j) => timeOf(i) - timeOf(j))
    return viewOf(rows, (row) => ({ time: timeOf(row), pose: poseAt(log, row) }))
  }
  return isTimed || a.times.length === b.times.length ? { isTimed, samples: [samplesOf(a), samplesOf(b)] } : undefined
}
