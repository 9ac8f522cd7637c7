import { Command } from 'commander'
import { examples } from '../../arguments/help.js'
import { lazily, type Subcommand, withCameraChoice, withReadingOptions } from '../../arguments/options.js'

export const view: Subcommand = (streams) => {
  const command = new Command('view')
    .summary('write a web page that shows camera files in 3D')
    .description(
      'Write one web page that shows the cameras and points of a file in 3D, and needs no network. ' +
        'Each further file lies over the first in another colour.',
    )
    .argument('<files...>', 'camera files, the folders of models, or URDF robots')
    .requiredOption('-o, --output <page.html>', 'the page to write')
    .option('-f, --force', 'replace the page if it exists, but never an input')
  const uses = examples(
    'alidade view sparse/0 --output model.html',
    'alidade view sparse/0 transforms.json --output check.html',
    'alidade view left.RPB right.RPB --output pair.html',
    'alidade view arm.urdf --output arm.html',
  )
  return withReadingOptions(
    withCameraChoice(command, 'show only this camera of a file that has several; may be repeated'),
  )
    .addHelpText('after', uses)
    .action(lazily(streams, () => import('./view.js')))
}
