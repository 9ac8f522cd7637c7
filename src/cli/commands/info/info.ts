import { sizeOfCloud } from '../../../formats/model/cloud.js'
import type { CameraFile } from '../../../formats/model/types.js'
import { posedFacts, rpcFacts } from '../../../formats/summary/facts.js'
import { cameraLines, type Line, summarizeCamera } from '../../../formats/summary/lines.js'
import { printable } from '../../../text/wording.js'
import { chooseCameras, labelAt } from '../../cameras/choosing.js'
import { formatNamed, open, type ReadingOptions } from '../../cameras/reading.js'
import { openRobot } from '../../cameras/robot.js'
import { earthFlagIn, type EarthOptions } from '../../earth/options.js'
import { BadCall } from '../../failure.js'
import { print, printJson, type Streams } from '../../output/terminal.js'
import { aligned, section } from '../../output/wording.js'
import type { Ground } from './groundFacts.js'

interface InfoOptions extends ReadingOptions, EarthOptions {
  readonly json?: boolean
}

const mostListed = 20

const toJson = (file: CameraFile, indices: readonly number[], ground?: Ground): unknown => ({
  format: file.format,
  cameras: indices.map((index) => {
    const { name, camera } = file.cameras[index]!
    return {
      index,
      name,
      ...(camera.kind === 'rpc' ? rpcFacts(camera) : posedFacts(camera)),
      ground: ground?.facts(index),
      camera,
    }
  }),
  points: sizeOfCloud(file.points),
  unread: file.unread,
  warnings: file.warnings,
})

const overview = (path: string, file: CameraFile): Line[] => [
  ['File', path],
  ['Format', `${file.format}: ${formatNamed(file.format).description}`],
  ['Cameras', String(file.cameras.length)],
  ...section('Points', [sizeOfCloud(file.points) > 0 && String(sizeOfCloud(file.points))]),
  ...section('Control points', [file.controlPoints && String(file.controlPoints.length)]),
  ...section('Also holds', file.unread),
]

const list = ({ cameras }: CameraFile): string[] => [
  ...aligned([
    ['Index', 'Name', 'Kind', 'Image', 'Focal', 'Lens', 'Position'],
    ...cameras
      .slice(0, mostListed)
      .map(({ name, camera }, i) => [String(i), printable(name), ...summarizeCamera(camera)]),
  ]),
  ...(cameras.length > mostListed ? [`and ${cameras.length - mostListed} more; --json lists them all`] : []),
  '',
  '--camera NAME or --camera INDEX describes one in full.',
]

/** Runs `info`. */
export const run = async (streams: Streams, path: string, options: InfoOptions): Promise<void> => {
  const robot = await openRobot(path, options.format)
  if (robot) {
    const flag = options.camera ? '--camera' : earthFlagIn(options)
    if (flag) throw new BadCall(`${path} describes a robot and has no cameras, so ${flag} does not apply`)
    return (await import('./robot.js')).describeRobot(streams, path, robot, options.json)
  }
  const file = await open(streams, path, options)
  const indices = chooseCameras(path, file.cameras, options.camera)
  const ground = earthFlagIn(options)
    ? await (await import('./groundFacts.js')).groundOf(streams, path, file, indices, options)
    : undefined
  if (options.json) return printJson(streams, toJson(file, indices, ground))
  if (!options.camera && !ground && indices.length > 1)
    return print(streams, [...aligned(overview(path, file)), '', ...list(file)])
  const details = indices.flatMap((index): Line[] => {
    const { camera } = file.cameras[index]!
    return [
      ['', ''],
      ['Camera', labelAt(file.cameras, index)],
      ['Kind', camera.kind],
      ...cameraLines(camera),
      ...(ground?.lines(index) ?? []),
    ]
  })
  return print(streams, aligned([...overview(path, file), ...details]))
}
