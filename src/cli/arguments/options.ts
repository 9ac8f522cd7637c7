import type { Command } from 'commander'
import type { Streams } from '../output/terminal.js'
import * as values from './values.js'

/** A subcommand. It imports its work only when it runs, so that it slows no other command's start. */
export type Subcommand = (streams: Streams) => Command

/** The action that loads a command's work, and gives its `run` the streams, the arguments and the options. */
export const lazily =
  <Values extends unknown[]>(
    streams: Streams,
    load: () => Promise<{ readonly run: (streams: Streams, ...values: Values) => Promise<void> }>,
  ) =>
  async (...values: Values): Promise<void> =>
    (await load()).run(streams, ...values)

/** Adds `--camera`, which gives a list. */
export const withCameraChoice = (command: Command, description: string): Command =>
  command.option('-c, --camera <name|index>', `${description}; indices start at 0`, values.collect)

/** Adds the options of `DecodeOptions`, under the same names. */
export const withReadingOptions = (command: Command): Command =>
  command
    .optionsGroup('Reading camera files:')
    .option('--size <WxH>', 'the image size, for a file that has none', values.size)
    .option('--format <id>', 'read as this format, and do not tell it by content')
    .option('--intrinsics <file>', 'the camera that moves along a log of poses')
    .option('--intrinsics-camera <name|index>', 'which camera of that file (default: the first)')
    .option('--world-crs <crs>', 'the map coordinates that a model is in, if it does not say, such as EPSG:32632+5773')
    .option(
      '--altitudes <ellipsoid|egm96|file>',
      'what the altitudes of photographs, or of a model made from them, are above',
    )
    .option(
      '--rotation-order <order>',
      'of a .chan that is read or written, such as XYZ (default: ZXY)',
      values.rotationOrder,
    )
    .option('--undo-applied-transform', "undo nerfstudio's applied_transform")
    .option('--frustum <l,r,t,b>', 'what an orthographic arcball-json camera sees at zoom 1', values.frustum)

const CRS = 'a code such as EPSG:27700, a PROJ string, WKT or a .prj file'

/** Adds `--geoid` and `--crs`. `heights` says which heights the geoid is for, and `crs`, if the command has it, what that is for. */
export const withMapOptions = (command: Command, heights: string, crs?: string): Command => {
  command
    .optionsGroup('On the Earth:')
    .option('--geoid <file|egm96|none>', `the sea level that ${heights} are above; "none" is the ellipsoid`)
  return crs ? command.option('--crs <crs>', `${crs}: ${CRS}`) : command
}

/** Adds the options of `EarthOptions`. `dem` says what the DEM is for. */
export const withEarthOptions = (command: Command, dem: string, crs?: string): Command =>
  withMapOptions(command, 'the DEM, and heights titled so,', crs)
    .option('--dem <path>', `${dem}: a GeoTIFF, an SRTM .hgt, or a folder of tiles`)
    .option('--dem-crs <crs>', "the DEM's coordinate system, in place of what its file says")

export const withRowOptions = (command: Command): Command =>
  command
    .optionsGroup('Reading the table:')
    .option('--columns <list>', 'the columns to read, in order, by title or by position from 1', values.columns)
    .option('--decimal <point|comma>', 'the decimal mark, if the numbers leave it open', values.decimalMark)
    .option('--skip-bad', 'report a bad row and go on')

/** Adds the options of `TableOptions`, under the same names. */
export const withTableOptions = (command: Command): Command =>
  withRowOptions(command)
    .option('--threads <count>', 'how many threads work on a large table (default: up to 3)', values.threads)
    .option('--explain', 'print the steps that each row goes through, on standard error')

/** Adds the options of `WritingOptions`, under the same names. */
export const withWritingOptions = (command: Command): Command =>
  command
    .requiredOption('--to <format>', 'the format to write; alidade formats lists them')
    .option('--variant <name>', 'a form of that format, such as glb or vrt')
    .option('--max-loss <pixels>', 'refuse a larger loss; "any" allows all', values.maxLoss, 0.01)
    .option('--lossless', 'refuse to drop anything, whether or not it moves a pixel')
    .option('-f, --force', 'replace files that exist')
    .option('--camera-model <name>', "COLMAP's model for every camera, such as PINHOLE or OPENCV")
    .option('--images-folder <path>', 'where the images lie, seen from a transforms.json (default: "images")')
    .option(
      '--up <axis>',
      'the axis that is up, such as z or -y, which is turned to the y of gltf and chan',
      values.axis,
    )
    .option('--animate', 'write one moving camera in gltf')
    .option('--fps <rate>', "the poses in each second of it (default: the poses' own times, or 24)", values.positive)

/** Adds the options of `StructureOptions`, under the same names. */
export const withStructureOptions = (command: Command): Command =>
  command
    .option('--triangulate', 'find every point again from its observations')
    .option('--max-error <pixels>', 'drop the observations with a larger error', values.positive)
    .option('--min-track <count>', 'drop the points with fewer observations', values.wholeNumber)
    .option('--min-angle <degrees>', 'drop the points whose rays meet at no wider angle', values.acuteAngle)
