import { Command } from 'commander'
import { conventions, examples } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withCameraChoice,
  withReadingOptions,
  withWritingOptions,
} from '../../arguments/options.js'
import * as values from '../../arguments/values.js'
import { withMaxUncertainty, withMeasurementOptions } from '../../measurements/flags.js'

export const fit: Subcommand = (streams) => {
  const command = new Command('fit')
    .summary("find a camera's pose, or correct an RPC, from control points")
    .description(
      "Find a camera's pose, or correct an RPC, from control points of which some may be wrong. It prints the residuals, the rejected rows and the uncertainty, and writes that one camera unless the points do not settle it.",
    )
    .argument('<camera>', 'a camera file, which gives the lens or the RPC')
    .argument('<control>', 'a table of x y z, or lon lat height, and then pixel_x pixel_y')
    .argument('<output>', 'the camera file to write')
    .option('--threshold <pixels>', 'reject a row with a larger residual', values.positive, 4)
    .option('--affine', 'correct an RPC by an affine map, and not by a shift')
  withMaxUncertainty(command, 'pixels', '5 for an RPC, and 20 for a pose')
  withWritingOptions(withCameraChoice(command, 'the camera, if the file has several'))
  const uses = examples(
    'alidade fit calibration.yml control.csv placed.json --to alidade-json',
    'alidade fit image.tif control.csv corrected.RPB --to rpb --affine',
  )
  return withReadingOptions(withMeasurementOptions(command))
    .addHelpText('after', `${uses}\n${conventions}`)
    .action(lazily(streams, () => import('./fit.js')))
}
