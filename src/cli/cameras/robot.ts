import { isUrdf } from '../../formats/urdf/marks.js'
import { withDisk } from '../../node/files/disk.js'
import type { Robot } from '../../scene/Robot.js'
import { orThrow } from '../failure.js'

/** The robot in a file, if that is a URDF. A pipe can be read only once, so it is one only if `--format` says so. */
export const openRobot = (path: string, format: string | undefined): Promise<Robot | undefined> =>
  withDisk(async (disk) => {
    const file = format === 'urdf' ? disk.streamAt(path) : format === undefined ? disk.fileAt(path) : undefined
    if (!file || !(format === 'urdf' || isUrdf(file))) return undefined
    const { readUrdf } = await import('../../formats/urdf/read.js')
    return orThrow(readUrdf(file))
  })
