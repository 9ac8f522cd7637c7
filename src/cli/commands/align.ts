import { Command } from 'commander'
import type { AlignOptions } from '../../node/commands/align.js'
import { examples } from '../help.js'
import { type Subcommand, withMeasurementOptions, withReadingOptions, withWritingOptions } from '../options.js'
import * as values from '../values.js'

export const align: Subcommand = (streams) => {
  const command = new Command('align')
    .summary('move a model to the known positions of its cameras')
    .description(
      'Move, turn and scale a whole model to the known positions of three or more of its cameras, of which some may be wrong. It prints the residuals and the rejected rows.',
    )
    .argument('<model>', 'a camera file, or the folder of a model')
    .argument('<positions>', "a table with a camera's name, and x y z or lon lat height, in each row")
    .argument('<output>', 'the model to write')
    .option(
      '--threshold <distance>',
      "reject a row with a larger residual (default: a twentieth of the positions' radius, and at least 10 m for GPS)",
      values.positive,
    )
    .option('--rigid', "keep the model's scale")
  const uses = examples(
    'alidade align sparse/0 gps.csv placed --to colmap-binary',
    'alidade align sparse/0 surveyed.txt placed.json --to alidade-json --threshold 0.05',
  )
  return withReadingOptions(withMeasurementOptions(withWritingOptions(command)))
    .addHelpText('after', uses)
    .action(async (model: string, positions: string, output: string, options: AlignOptions) => {
      await (await import('../../node/commands/align.js')).align(streams, model, positions, output, options)
    })
}
