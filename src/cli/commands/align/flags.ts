import { Command } from 'commander'
import { examples } from '../../arguments/help.js'
import { lazily, type Subcommand, withReadingOptions, withWritingOptions } from '../../arguments/options.js'
import * as values from '../../arguments/values.js'
import { withControlOptions, withMaxUncertainty, withMeasurementOptions } from '../../measurements/flags.js'

export const align: Subcommand = (streams) => {
  const command = new Command('align')
    .summary('move a model to the known positions of its cameras, or to control points')
    .description(
      'Move, turn and scale a whole model to the known positions of three or more of its cameras or ground control points, of which some may be wrong. It prints the residuals, the rejected rows and the uncertainty, and refuses a fit that the positions do not settle.',
    )
    .argument('<model>', 'a camera file, or the folder of a model')
    .argument(
      '<positions>',
      "a table with a camera's name, and x y z or lon lat height, in each row, or the folder of its photographs; or control points, as a gcp_list.txt or a table",
    )
    .argument('<output>', 'the model to write')
    .option(
      '--threshold <distance>',
      "reject a row with a larger residual (default: a twentieth of the positions' radius, and at least 10 m for GPS)",
      values.positive,
    )
    .option('--rigid', "keep the model's scale")
    .option('--name-column <column>', 'the title or the position of the names, where several columns could hold them')
  withMaxUncertainty(command, 'distance', "about a thirtieth of the model's radius")
  withControlOptions(command)
  const uses = examples(
    'alidade align sparse/0 photos placed.json --to alidade-json --altitudes egm96',
    'alidade align sparse/0 gps.csv placed --to colmap-binary',
    'alidade align sparse/0 utm.csv placed.json --to alidade-json --crs EPSG:32632 --geoid egm96',
    'alidade align sparse/0 surveyed.txt placed.json --to alidade-json --threshold 0.05',
    'alidade align sparse/0 gcp_list.txt placed.json --to alidade-json --geoid egm96',
  )
  return withReadingOptions(withMeasurementOptions(withWritingOptions(command)))
    .addHelpText('after', uses)
    .action(lazily(streams, () => import('./align.js')))
}
