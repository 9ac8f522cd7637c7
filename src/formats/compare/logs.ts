import type { Posed } from '../../camera/types.js'
import type { Rigid } from '../../motion/Rigid.js'
import type { CameraFile } from '../model/types.js'

export const isLog = ({ format }: Pick<CameraFile, 'format'>): boolean => format.endsWith('-trajectory')

type Samples = readonly { readonly time: number; readonly pose: Rigid }[]

/** Two logs of poses, in order of time. Without times a row's number stands for its time, which needs equal lengths. */
export const samplesOfLogs = (
  a: CameraFile,
  b: CameraFile,
  byOrder = false,
): { readonly isTimed: boolean; readonly samples: readonly [Samples, Samples] } | undefined => {
  const isTimed = !byOrder && [a, b].every(({ cameras }) => cameras.every(({ time }) => time !== undefined))
  const samplesOf = ({ cameras }: CameraFile): Samples =>
    cameras
      .map(({ time, camera }, i) => ({ time: isTimed ? time! : i, pose: (camera as Posed).cameraToWorld }))
      .sort((x, y) => x.time - y.time)
  return isTimed || a.cameras.length === b.cameras.length
    ? { isTimed, samples: [samplesOf(a), samplesOf(b)] }
    : undefined
}
