import { Command } from 'commander'
import { conventions, examples } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withCameraChoice,
  withEarthOptions,
  withReadingOptions,
} from '../../arguments/options.js'

export const info: Subcommand = (streams) => {
  const command = new Command('info')
    .summary('describe a camera file or a robot')
    .description(
      "Describe a camera file: an RPC's footprint, resolution and view angles, a camera's lens and pose, or the frames of a robot.",
    )
    .argument('<file>', 'a camera file, an image with an RPC, the folder of a model, or a URDF')
    .option('--json', 'print every camera with all its digits, for programs')
  withCameraChoice(command, 'describe this camera in full; may be repeated')
  return withReadingOptions(withEarthOptions(command, 'the ground, to say what of it is seen'))
    .addHelpText(
      'after',
      examples('alidade info image.tif', 'alidade info sparse/0 --camera 0001.jpg') + `\n${conventions}`,
    )
    .action(lazily(streams, () => import('./info.js')))
}
