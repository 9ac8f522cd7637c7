import { Command, Option } from 'commander'
import { ADJUSTABLE } from '../../../formats/adjust/types.js'
import { examples } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withReadingOptions,
  withStructureOptions,
  withWritingOptions,
} from '../../arguments/options.js'
import * as values from '../../arguments/values.js'
import { withControlOptions, withMaxUncertainty, withMeasurementOptions } from '../../measurements/flags.js'

export const adjust: Subcommand = (streams) => {
  const command = new Command('adjust')
    .usage('[options] <model...> <output>')
    .summary('improve a model, or the pointing of RPCs, by bundle adjustment')
    .description(
      "Move a model's poses, points and lenses until they best fit its observations, and any GPS positions and control points. For RPCs it finds each image's shift. It prints the error before and after, and that at check points, and refuses a result that the measurements do not settle.",
    )
    .argument(
      '<model...>',
      'a model with observations, or several RPCs; and last the output, which for several RPCs is a folder',
    )
  withWritingOptions(command)
    .optionsGroup('Measurements:')
    .option('--positions <table|folder>', 'where the cameras were, as for "alidade align"')
    .option(
      '--position-accuracy <h[,v]>',
      'their standard deviations in metres (default: as they fit the model)',
      values.accuracy,
    )
    .option('--name-column <column>', 'the title or the position of their names, where several columns could hold them')
    .option(
      '--tie-points <table>',
      'more points to fit: point,image,pixel_x,pixel_y, or a pair of columns for each camera',
    )
    .option('--control <file>', 'ground control points: a gcp_list.txt, or a table with a header')
  withControlOptions(command)
    .option('--no-cross-check', 'with no check points, do not test the model by leaving out control points in turn')
    .optionsGroup('The adjustment:')
    .option('--hold <parts>', 'keep some of poses,points,focal,distortion as they are', values.someOf(ADJUSTABLE))
    .option('--free <parts>', 'also move some of principal-point,rig', values.someOf(ADJUSTABLE))
    .option(
      '--hold-camera <pattern>',
      'keep the cameras of this name or index as they are; may be repeated',
      values.collect,
    )
    .addOption(
      new Option('--loss <name>', 'how a large error counts (default: cauchy)').choices([
        'squared',
        'huber',
        'cauchy',
        'tukey',
      ]),
    )
    .option(
      '--threshold <pixels>',
      'the error past which an observation counts less (default: by the errors)',
      values.positive,
    )
    .option('--noise <pixels>', 'the standard deviation of an observation (default: by the errors)', values.positive)
    .option('--max-iterations <count>', 'the most steps to try (default: 100)', values.wholeNumber)
  withMaxUncertainty(command, 'pixels', "1% of the image's diagonal for a lens, and 5 for an RPC")
  withStructureOptions(
    command.optionsGroup('Editing; --triangulate comes first, and the rest between two adjustments:'),
  )
  const uses = examples(
    'alidade adjust sparse/0 better --to colmap-binary --max-error 2 --min-angle 1.5',
    'alidade adjust sparse/0 placed.json --to alidade-json --control gcp_list.txt --geoid egm96 --check "P7"',
    'alidade adjust sparse/0 placed.json --to alidade-json --positions rtk.csv --position-accuracy 0.02,0.05',
    'alidade adjust left.tif right.tif shifted --to rpb --tie-points ties.csv',
  )
  return withReadingOptions(withMeasurementOptions(command))
    .addHelpText('after', uses)
    .action(lazily(streams, () => import('./adjust.js')))
}
