import { basename, dirname, isAbsolute, resolve, sep } from 'node:path'
import { withRelativeNames } from '../../../formats/io/imageNames.js'
import { sizeOfCloud } from '../../../formats/model/cloud.js'
import { select } from '../../../formats/model/edit.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { namesFolder } from '../../../node/files/destinations.js'
import { statOf } from '../../../node/files/disk.js'
import { saveFiles } from '../../../node/files/saving.js'
import { count, listed } from '../../../text/wording.js'
import { NO_CAMERAS } from '../../../formats/urdf/marks.js'
import { chooseCameras } from '../../cameras/choosing.js'
import { open, type ReadingOptions } from '../../cameras/reading.js'
import { openRobot } from '../../cameras/robot.js'
import { BadCall, explainFailure } from '../../failure.js'
import { print, type Streams, warn } from '../../output/terminal.js'
import { pageOf, type Shown } from './page.js'

interface ViewOptions extends ReadingOptions {
  readonly output: string
  readonly force?: boolean
}

/** For all files together. They take 36 bytes each, and a page must open in moments. */
const MOST_POINTS = 2_000_000

/** The same, at about 27 bytes each. Features that match no point count too. */
const MOST_OBSERVATIONS = 6_000_000

/** The indices of `kept` points, evenly spaced through `all`. */
const thinned = (all: number, kept: number): Uint32Array => new Uint32Array(kept).map((_, i) => i * (all / kept))

/** Pages are passed on, so of an absolute path they show no more than is needed to tell the files apart. */
const nameOf = (path: string, all: readonly string[]): string => {
  if (!isAbsolute(path) && !/^[./\\]+$/.test(path)) return path
  const ending = (other: string, parts: number): string => resolve(other).split(sep).slice(-parts).join('/')
  const rivals = all.filter((other) => resolve(other) !== resolve(path))
  // COLMAP's models are called 0, 1 and so on.
  let parts = /^\d+$/.test(basename(path)) ? 2 : 1
  while (rivals.some((other) => ending(other, parts) === ending(path, parts))) parts++
  return ending(path, parts)
}

/** Tracks that cannot be read are no reason to hide the cameras. */
const openWhole = (streams: Streams, path: string, options: ReadingOptions): Promise<CameraFile> =>
  open(streams, path, { ...options, observations: true }).catch(async (error: unknown) => {
    // A pipe cannot be read twice.
    if (statOf(path)?.isFIFO()) throw error
    const file = await open(streams, path, options)
    const note = `its observations are not shown: ${explainFailure(error)}`
    await warn(streams, [note], path)
    return { ...file, warnings: [...file.warnings, note] }
  })

/** Runs `view`. */
export const run = async (streams: Streams, paths: readonly string[], options: ViewOptions): Promise<void> => {
  const { output, force = false } = options
  if (namesFolder(output)) throw new BadCall('--output must name a file, such as page.html')

  const mostPoints = Math.floor(MOST_POINTS / paths.length)
  const shown: Shown[] = []
  for (const path of paths) {
    const robot = await openRobot(path, options.format)
    if (robot) {
      shown.push({ name: nameOf(path, paths), file: NO_CAMERAS, robot })
      continue
    }
    const read = await openWhole(streams, path, options)
    const rows = read.observations?.points.length ?? 0
    const hasTooMany = rows > MOST_OBSERVATIONS / paths.length
    const whole = hasTooMany ? { ...read, observations: undefined } : read
    const picked = whole.cameras.length > 1 ? options.camera : undefined
    const chosen = chooseCameras(path, whole.cameras, picked)
    const all = sizeOfCloud(whole.points)
    const notes = [
      ...(all > mostPoints ? [`the page shows ${mostPoints} of the ${all} points`] : []),
      ...(hasTooMany
        ? [`the page cannot hold ${rows} observations, and shows no errors; "alidade check" measures them`]
        : []),
    ]
    await warn(streams, notes, path)
    const file = select({ cameras: chosen, points: all > mostPoints ? thinned(all, mostPoints) : undefined })(whole)
    shown.push({
      name: nameOf(path, paths),
      indices: picked && chosen,
      file: { ...withRelativeNames(file).file, warnings: [...file.warnings, ...notes] },
    })
  }

  await saveFiles(dirname(output), { [basename(output)]: pageOf(shown) }, force)
  const cameras = shown.reduce((sum, { file }) => sum + file.cameras.length, 0)
  const points = shown.reduce((sum, { file }) => sum + sizeOfCloud(file.points), 0)
  const frames = shown.reduce((sum, { robot }) => sum + (robot?.links.length ?? 0), 0)
  const amounts = Object.entries({ camera: cameras, point: points, frame: frames }).flatMap(([noun, amount]) =>
    amount > 0 ? [count(amount, noun)] : [],
  )
  await print(streams, [`Wrote ${listed(amounts, { last: 'and' })}: ${output}`])
}
