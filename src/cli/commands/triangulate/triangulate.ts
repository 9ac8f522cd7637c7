import type { CameraFile } from '../../../formats/model/types.js'
import { count } from '../../../text/wording.js'
import { chooseCameras } from '../../cameras/choosing.js'
import { openPlaced, type ReadingOptions } from '../../cameras/reading.js'
import type { EarthOptions } from '../../earth/options.js'
import { BadCall } from '../../failure.js'
import type { Streams } from '../../output/terminal.js'
import { runOperation, withWorldAsMap } from '../../tables/runOperation.js'
import type { TableOptions } from '../../tables/streaming.js'

interface TriangulateOptions extends ReadingOptions, TableOptions, EarthOptions {
  readonly pixels?: string
}

/** Runs `triangulate`. */
export const run = async (streams: Streams, paths: readonly string[], given: TriangulateOptions): Promise<void> => {
  const options = withWorldAsMap(given)
  const choices = options.camera
  if (choices && paths.length > 1 && choices.length !== paths.length)
    throw new BadCall(`with ${paths.length} camera files, give --camera once for each or not at all`)
  const files: CameraFile[] = []
  for (const path of paths) files.push(await openPlaced(streams, path, options))
  const cameras = (await import('../../cameras/placeOnEarth.js'))
    .inOneWorld(paths, files)
    .flatMap(({ cameras: all }, i) =>
      chooseCameras(paths[i]!, all, paths.length > 1 ? choices?.slice(i, i + 1) : choices).map(
        (index) => all[index]!.camera,
      ),
    )
  if (cameras.length < 2)
    throw new BadCall(`triangulate needs two or more cameras, but was given ${count(cameras.length, 'camera')}`)
  await runOperation(streams, options.pixels, { verb: 'triangulate', cameras }, options)
}
