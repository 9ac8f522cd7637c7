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

/** Columns for so many poses, which `setPose` fills. */
export const createColumns = (length: number): PoseColumns => ({
  times: new Float64Array(length),
  rotations: new Float64Array(4 * length),
  positions: new Float64Array(3 * length),
})

export const setPose = (columns: PoseColumns, index: number, time: number, { rotation, translation }: Rigid): void => {
  columns.times[index] = time
  columns.rotations.set(rotation, 4 * index)
  columns.positions.set(translation, 3 * index)
}

export const columnsOfLog = ({ cameras }: CameraFile): PoseColumns => {
  const columns = createColumns(cameras.length)
  cameras.forEach(({ time = NaN, camera }, i) => {
    setPose(columns, i, time, (camera as Posed).cameraToWorld)
  })
  return columns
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
