// The edits of points and observations that `convert` and `adjust` share.
import { toRadians } from '../../algebra/Scalar.js'
import { dropObservations, filterPoints, retriangulate } from '../../formats/edit/structure.js'
import { sizeOfCloud } from '../../formats/model/cloud.js'
import { countMatched } from '../../formats/model/tracks.js'
import type { CameraFile } from '../../formats/model/types.js'
import { count } from '../../text/wording.js'
import { BadData, orThrow } from '../failure.js'
import { withProgress } from '../output/progress.js'
import { type Streams, tell } from '../output/terminal.js'

export interface StructureOptions {
  readonly triangulate?: boolean
  readonly maxError?: number
  readonly minTrack?: number
  /** In degrees. */
  readonly minAngle?: number
}

/** The edited file, once the user is told what `flag` took from it. */
const told = async (
  streams: Streams,
  path: string,
  flag: string,
  before: CameraFile,
  after: CameraFile,
): Promise<CameraFile> => {
  const points = sizeOfCloud(before.points) - sizeOfCloud(after.points)
  const [had, has] = [countMatched(before.observations!), countMatched(after.observations!)]
  if (has === 0) throw new BadData(`${path}: ${flag} leaves no observation`)
  if (has < had || points > 0)
    await tell(streams, [`${flag} left out ${count(had - has, 'observation')} and ${count(points, 'point')}`])
  return after
}

export const triangulated = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  { triangulate }: StructureOptions,
): Promise<CameraFile> => {
  if (!triangulate) return file
  const found = await withProgress(streams, (show) => {
    const onProgress = (fraction: number): void => {
      show({ step: 'triangulating', fraction })
    }
    return retriangulate({ onProgress })(file)
  })
  return told(streams, path, '--triangulate', file, orThrow(found, path))
}

/** The file without what the limits rule out. It is the same object if none is given. */
export const thinned = async (
  streams: Streams,
  path: string,
  file: CameraFile,
  { maxError, minTrack, minAngle }: StructureOptions,
): Promise<CameraFile> => {
  const edits = [
    ['--max-error', maxError && dropObservations({ maxError })],
    ['--min-track', minTrack && filterPoints({ minTrack })],
    ['--min-angle', minAngle && filterPoints({ minAngle: toRadians(minAngle) })],
  ] as const
  let kept = file
  for (const [flag, edit] of edits) if (edit) kept = await told(streams, path, flag, kept, orThrow(edit(kept), path))
  return kept
}
