import { sizeOfCloud } from '../../formats/model/cloud.js'
import { countMatched } from '../../formats/model/tracks.js'
import type { CameraFile } from '../../formats/model/types.js'
import { count, listed } from '../../text/wording.js'
import type { Amounts, Input } from './inputs.js'

/** How much a file holds. */
export const amountsOf = ({ cameras, points, observations }: CameraFile): Amounts => ({
  camera: cameras.length,
  point: sizeOfCloud(points),
  observation: observations ? countMatched(observations) : 0,
})

/** What a file lacks of those that it was made from, such as `5 cameras and 60 points`, or else `''`. It may hold once what they `repeated`. */
export const leftOutOf = (sources: readonly Input[], file: CameraFile, repeated?: Amounts): string => {
  const missing = Object.entries(amountsOf(file)).flatMap(([noun, kept]) => {
    const fewer =
      sources.reduce((sum, { model }) => sum + (model?.amounts[noun as keyof Amounts] ?? 0), 0) -
      kept -
      (repeated?.[noun as keyof Amounts] ?? 0)
    return fewer > 0 ? [count(fewer, noun)] : []
  })
  return listed(missing, { last: 'and' })
}
