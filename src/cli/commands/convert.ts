import { Command } from 'commander'
import type { ConvertOptions } from '../../node/commands/convert.js'
import { examples } from '../help.js'
import { type Subcommand, withCameraChoice, withReadingOptions } from '../options.js'
import * as values from '../values.js'

export const convert: Subcommand = (streams) => {
  const command = new Command('convert')
    .summary('write a camera file in another format')
    .description(
      'Write a camera file in another format, whole or not at all, and print each loss with its size in pixels.',
    )
    .argument('<input>', 'a camera file, or the folder of a model')
    .argument('<output>', 'a folder for COLMAP and NeRF, and otherwise a file')
    .requiredOption('--to <format>', 'the format to write; alidade formats lists them')
    .option('--variant <name>', 'a form of that format, such as glb or vrt')
    .option('--max-loss <pixels>', 'refuse a larger loss; "any" allows all', values.maxLoss, 0.01)
    .option('-f, --force', 'replace files that exist')
    .option('--crop <WxH+X+Y>', 'follow a crop of the images', values.region)
    .option('--resize <WxH|factor>', 'follow a resizing of the images, after any crop', values.resizing)
  const uses = examples(
    'alidade convert sparse/0 scene --to nerf',
    'alidade convert image.tif tile.RPB --to rpb --crop 512x512+1024+2048',
    'alidade convert transforms.json cameras.glb --to gltf --max-loss any',
  )
  return withReadingOptions(withCameraChoice(command, 'write only this camera; may be repeated'))
    .addHelpText('after', uses)
    .action(async (input: string, output: string, options: ConvertOptions) => {
      await (await import('../../node/commands/convert.js')).convert(streams, input, output, options)
    })
}
