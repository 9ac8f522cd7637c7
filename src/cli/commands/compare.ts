import { Command } from 'commander'
import type { CompareCommandOptions } from '../../node/commands/compare.js'
import { examples } from '../help.js'
import { type Subcommand, withCameraChoice, withReadingOptions } from '../options.js'

export const compare: Subcommand = (streams) => {
  const command = new Command('compare')
    .summary('measure how the cameras of two files differ')
    .description(
      'Pair the cameras of two files by name, else by unique base name, else by index, and print the worst pixel, ' +
        'angle and distance between them. It names a flipped axis, an inverted pose or a half-pixel shift that explains the difference.',
    )
    .argument('<a>', 'a camera file')
    .argument('<b>', 'another, in any format')
    .option('--align', 'first move, turn and scale b to fit a')
    .option('--json', 'print the figures of every pair, for programs')
  return withReadingOptions(
    withCameraChoice(command, 'compare only this camera of a file that has several; may be repeated'),
  )
    .addHelpText('after', examples('alidade compare sparse/0 transforms.json', 'alidade compare run1 run2 --align'))
    .action(async (a: string, b: string, options: CompareCommandOptions) => {
      await (await import('../../node/commands/compare.js')).compareFiles(streams, a, b, options)
    })
}
