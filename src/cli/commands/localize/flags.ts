import { Command } from 'commander'
import type { Subcommand } from '../../arguments/options.js'
import { withOneCamera } from '../../tables/oneCameraFlags.js'

export const localize: Subcommand = (streams) => {
  const command = new Command('localize')
    .summary('find the point that each pixel sees, on the ground or at a height')
    .description(
      'Find the point that each pixel sees at a height. It reads pixel_x pixel_y height, and gives lon lat height for an RPC, or else x y z on the plane z = height. With --dem it reads pixel_x pixel_y, and gives the first ground that each sees.',
    )
    .argument('<camera>', 'a camera file')
    .argument('[pixels]', 'a table of pixels; standard input if absent')
  return withOneCamera(command, 'localize', streams, [
    'alidade localize image.RPB pixels.csv > points.csv',
    'echo 1024 768 | alidade localize image.tif --height 80',
    'alidade localize image.tif pixels.csv --dem srtm/ --geoid egm96 --crs EPSG:32631',
  ])
}
