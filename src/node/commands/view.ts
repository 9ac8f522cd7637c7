import { basename, dirname, isAbsolute, resolve, sep } from 'node:path'
import type { Points } from '../../formats/model.js'
import { saveFiles } from '../cameraFileSaving.js'
import { BadCall } from '../failure.js'
import { print, type Streams, warn } from '../terminal.js'
import { count } from '../wording.js'
import { chooseCameras } from './choosing.js'
import { open, type ReadingOptions } from './opening.js'
import { pageOf, type Shown } from './viewPage.js'

export interface ViewOptions extends ReadingOptions {
  readonly output: string
  readonly force?: boolean
}

/** For all files together. They take 36 bytes each, and a page must open in moments. */
const MOST_POINTS = 2_000_000

/** So many points, evenly spaced through the list. */
const thinned = ({ positions, colours }: Points, kept: number): Points => {
  const step = positions.length / 3 / kept
  const sourceOf = (i: number): number => 3 * Math.floor(Math.floor(i / 3) * step) + (i % 3)
  return {
    positions: new Float64Array(3 * kept).map((_, i) => positions[sourceOf(i)]!),
    colours: new Uint8Array(3 * kept).map((_, i) => colours[sourceOf(i)]!),
  }
}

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

/** Runs `view`. */
export const view = async (streams: Streams, paths: readonly string[], options: ViewOptions): Promise<void> => {
  const { output, force = false } = options
  if (/(^|[\\/])\.{0,2}$/.test(output)) throw new BadCall('--output must name a file, such as page.html')
  if (paths.some((path) => resolve(path) === resolve(output)))
    throw new BadCall(`${output} is one of the files to show; give the page another name`)

  const mostPoints = Math.floor(MOST_POINTS / paths.length)
  const shown: Shown[] = []
  for (const path of paths) {
    const whole = await open(streams, path, options)
    const chosen = chooseCameras(path, whole.cameras, whole.cameras.length > 1 ? options.camera : undefined)
    let file = { ...whole, cameras: chosen.map((index) => whole.cameras[index]!) }
    if (file.points && file.points.positions.length > 3 * mostPoints) {
      const warning = `the page shows ${mostPoints} of the ${file.points.positions.length / 3} points`
      await warn(streams, [`${path}: ${warning}`])
      file = { ...file, points: thinned(file.points, mostPoints), warnings: [...file.warnings, warning] }
    }
    shown.push({ name: nameOf(path, paths), file })
  }

  await saveFiles(dirname(output), { [basename(output)]: pageOf(shown) }, force)
  const cameras = shown.reduce((sum, { file }) => sum + file.cameras.length, 0)
  const points = shown.reduce((sum, { file }) => sum + (file.points?.positions.length ?? 0) / 3, 0)
  await print(streams, [
    `Wrote ${count(cameras, 'camera')}${points > 0 ? ` and ${count(points, 'point')}` : ''}: ${output}`,
  ])
}
