import { toDegrees } from '../../../algebra/Scalar.js'
import { merge, mergeByImages, type Merged } from '../../../formats/edit/merge/index.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { amountsOf } from '../../../node/files/amounts.js'
import type { Amounts } from '../../../node/files/inputs.js'
import { count, rounded } from '../../../text/wording.js'
import { open, type ReadingOptions } from '../../cameras/reading.js'
import { tell, warn, type Streams } from '../../output/terminal.js'
import { orAdvised } from './advice.js'

const showMerged = ({ sharedImages, sharedPoints, placement }: Merged): string => {
  const shared = `${count(sharedImages, 'image')} and ${count(sharedPoints, 'point')} in common`
  if (!placement) return `placed by where it lies on the Earth, with ${shared}`
  const { similarity, angle, distance } = placement
  const [turn, miss] = [toDegrees(angle), distance].map((gap) => rounded(Number(gap.toFixed(9)), 2))
  return `scaled by ${rounded(similarity.scale, 6)}, with ${shared}; the poses agree within ${turn!}° and ${miss!} units`
}

export interface MergeOptions extends ReadingOptions {
  readonly merge?: readonly string[]
  readonly sideBySide?: boolean
}

/** The file with the models of `--merge`, and how much of them it has once where they had it twice. */
export const merged = async (
  streams: Streams,
  first: CameraFile,
  options: MergeOptions,
): Promise<{ readonly file: CameraFile; readonly repeated: Amounts }> => {
  let file = first
  const repeated = { camera: 0, point: 0, observation: 0 }
  for (const path of options.merge ?? []) {
    const other = await open(streams, path, { ...options, observations: true })
    if (options.sideBySide) {
      file = merge(other)(file)
      continue
    }
    const found = orAdvised(mergeByImages(other)(file), path)
    await tell(streams, [`${path}: ${showMerged(found)}`])
    const told = new Set([...file.warnings, ...other.warnings])
    await warn(
      streams,
      found.file.warnings.filter((warning) => !told.has(warning)),
      path,
    )
    repeated.camera += found.sharedImages
    repeated.point += found.sharedPoints
    repeated.observation +=
      amountsOf(file).observation + amountsOf(other).observation - amountsOf(found.file).observation
    file = found.file
  }
  return { file, repeated }
}
