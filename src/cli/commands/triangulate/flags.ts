import { Command } from 'commander'
import { conventions, examples, tables } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withCameraChoice,
  withEarthOptions,
  withReadingOptions,
  withTableOptions,
} from '../../arguments/options.js'

export const triangulate: Subcommand = (streams) => {
  const command = new Command('triangulate')
    .summary('find each point from its pixels in several images')
    .description(
      'Find each point from its pixels in two or more images. It reads one pair for each camera, in their order ' +
        '(pixel_x_1 pixel_y_1 pixel_x_2 pixel_y_2 ...), empty or NaN where a camera does not see the point. ' +
        'It gives lon lat height for RPCs, or else x y z, and the root mean square residual in pixels.',
    )
    .argument('<cameras...>', 'camera files; each gives all its cameras unless --camera picks')
    .option('--pixels <file>', 'a table of matches; standard input if absent')
  const uses = examples(
    'alidade triangulate left.RPB right.RPB --pixels matches.csv',
    'alidade triangulate sparse/0 -c 0001.jpg -c 0002.jpg < matches.txt',
  )
  withCameraChoice(command, 'a camera of the only file, or of each file in turn; may be repeated')
  withEarthOptions(command, 'the ground, to give heights above it', 'the map coordinates of the points')
  return withReadingOptions(withTableOptions(command))
    .addHelpText('after', `${uses}\n${conventions}\n\n${tables}`)
    .action(lazily(streams, () => import('./triangulate.js')))
}
