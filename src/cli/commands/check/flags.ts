import { Command } from 'commander'
import { examples } from '../../arguments/help.js'
import { lazily, type Subcommand, withReadingOptions } from '../../arguments/options.js'
import * as values from '../../arguments/values.js'

export const check: Subcommand = (streams) => {
  const command = new Command('check')
    .summary('measure how well a model fits its own observations')
    .description(
      'Project the points of a model through its cameras, and print how far they land from where they were observed. ' +
        'It names the worst cameras, and a flipped axis, an inverted pose or another mistake that explains a large error.',
    )
    .argument('<file>', 'a camera file, or the folder of a model')
    .option(
      '--max-error <pixels>',
      'exit with 1 unless every camera has observations, all with a pixel, and the mean error is at most this',
      values.pixels,
    )
    .option('--json', 'print the figures of every camera, for programs')
  return withReadingOptions(command)
    .addHelpText('after', examples('alidade check sparse/0', 'alidade check bundle.out --size 640x480 --max-error 1'))
    .action(lazily(streams, () => import('./check.js')))
}
