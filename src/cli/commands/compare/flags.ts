import { Command } from 'commander'
import { examples } from '../../arguments/help.js'
import { lazily, type Subcommand, withCameraChoice, withReadingOptions } from '../../arguments/options.js'
import * as values from '../../arguments/values.js'

export const compare: Subcommand = (streams) => {
  const command = new Command('compare')
    .summary('measure how the cameras of two files differ')
    .description(
      'Pair the cameras of two files by the longest common end of their names, and print the worst pixel, ' +
        'angle and distance between them. It names a flipped axis, an inverted pose or a half-pixel shift that explains the difference. ' +
        'For two calibrations it adds the difference at the middle of the image and the median, with and without the turn that they imply. ' +
        'For two logs of poses it prints the absolute and relative error of b, with a as the reference.',
    )
    .argument('<a>', 'a camera file')
    .argument('<b>', 'another, in any format')
    .option('--by-order', 'pair the cameras in the order of the files, whatever their names')
    .option('--align', 'first move, turn and scale b to fit a')
    .option('--rigid', 'for logs: first move and turn b to fit a, and keep its scale')
    .option(
      '--max-time-difference <seconds>',
      'for logs: pair poses this near in time (default: 0.01)',
      values.positive,
    )
    .option('--json', 'print the figures of every pair, for programs')
  return withReadingOptions(
    withCameraChoice(command, 'compare only this camera of a file that has several; may be repeated'),
  )
    .addHelpText(
      'after',
      examples(
        'alidade compare sparse/0 transforms.json',
        'alidade compare run1 run2 --align',
        'alidade compare groundtruth.txt estimate.txt --rigid',
      ),
    )
    .action(lazily(streams, () => import('./compare.js')))
}
