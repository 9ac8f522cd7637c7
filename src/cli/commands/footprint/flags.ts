import { Command } from 'commander'
import { examples } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withCameraChoice,
  withEarthOptions,
  withReadingOptions,
} from '../../arguments/options.js'
import * as values from '../../arguments/values.js'

export const footprint: Subcommand = (streams) => {
  const command = new Command('footprint')
    .summary('write the outline of each image on the ground, as GeoJSON')
    .description('Write the outline of each image on the ground to standard output, as GeoJSON for a GIS.')
    .argument('<file>', 'an RPC, a model that has a place on the Earth, or a folder of photographs')
    .option(
      '--height <metres>',
      'the height of the ground, above the ellipsoid or, with no DEM, above --geoid; with --dem, where that has none',
      values.number,
    )
  withCameraChoice(command, 'only this camera; may be repeated')
  return withReadingOptions(withEarthOptions(command, 'the ground to follow', 'the map coordinates of the outlines'))
    .addHelpText(
      'after',
      examples(
        'alidade footprint image.tif --dem dem.tif --geoid egm96 > image.geojson',
        'alidade footprint photos --dem dem.tif --geoid egm96 --altitudes egm96 > flight.geojson',
        'alidade footprint reconstruction.json --height 410 > flight.geojson',
      ),
    )
    .action(lazily(streams, () => import('./footprint.js')))
}
