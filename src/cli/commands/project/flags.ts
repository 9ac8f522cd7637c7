import { Command } from 'commander'
import type { Subcommand } from '../../arguments/options.js'
import { withOneCamera } from '../../tables/oneCameraFlags.js'

export const project: Subcommand = (streams) => {
  const command = new Command('project')
    .summary('find the pixel of each point')
    .description(
      'Find the pixel of each point. It reads lon lat height for an RPC, or else x y z, and gives pixel_x pixel_y.',
    )
    .argument('<camera>', 'a camera file')
    .argument('[points]', 'a table of points; standard input if absent')
  return withOneCamera(command, 'project', streams, [
    'alidade project image.RPB points.csv > pixels.csv',
    'echo 2.2945 48.8583 80 | alidade project image.tif',
    'alidade project image.tif places.csv --dem dem.tif --geoid egm96',
    'alidade project sparse/0 cloud.xyz --camera 0001.jpg --columns 1,2,3',
  ])
}
