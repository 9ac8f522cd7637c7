import { type Command, Option } from 'commander'
import { conventions, examples, tables } from '../arguments/help.js'
import { withCameraChoice, withEarthOptions, withReadingOptions, withTableOptions } from '../arguments/options.js'
import * as values from '../arguments/values.js'
import type { Streams } from '../output/terminal.js'
import type { OneCameraOptions } from './runOperation.js'

/** What `project` and `localize` have in common. */
export const withOneCamera = (
  command: Command,
  verb: 'project' | 'localize',
  streams: Streams,
  uses: readonly string[],
): Command => {
  withCameraChoice(command, 'the camera, if the file has several')
  command.option('--height <metres>', 'the height, or z, of every row; with --dem, where that has none', values.number)
  command.option(
    '--world-unit <unit>',
    "the unit of a camera's x, y and z, such as m or mm, for titles that state another",
    values.lengthUnit,
  )
  withEarthOptions(
    command,
    verb === 'project' ? 'the ground, for rows with no height' : 'the ground to meet',
    'the map coordinates of the points',
  )
  if (verb === 'localize')
    command.addOption(new Option('--geojson', 'write GeoJSON points in place of a table').conflicts('crs'))
  return withReadingOptions(withTableOptions(command))
    .addHelpText('after', `${examples(...uses)}\n${conventions}\n\n${tables}`)
    .action(async (camera: string, table: string | undefined, options: OneCameraOptions) => {
      await (await import('./runOperation.js')).runOneCamera(streams, verb, camera, table, options)
    })
}
