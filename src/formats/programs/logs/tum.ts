import * as E from 'fp-ts/lib/Either.js'
import type { Pinhole } from '../../../camera/types.js'
import { readTumRow, TUM_HEADER, tumTable } from '../../../codec/dialects/poseRows.js'
import { printLines, printRow } from '../../convert/print.js'
import type { Format } from '../../format.js'
import { readEntries, timesOf, toContents } from './log.js'

/** The trajectories of the TUM RGB-D benchmark, which most SLAM programs write. */
export const format: Format<Pinhole> = {
  decode: (file, options) =>
    E.flatMap(readEntries(file, tumTable, readTumRow), (all) => toContents(file, all, options)),
  encode: (file, { name = 'trajectory' }) => {
    const { times, warnings } = timesOf(file)
    const rows = file.cameras.map(({ camera: { cameraToWorld: pose } }, i) =>
      printRow([times[i]!, ...pose.translation, ...pose.rotation]),
    )
    return E.right({ files: { [`${name}.txt`]: printLines([`# ${TUM_HEADER}`, ...rows]) }, warnings })
  },
}
