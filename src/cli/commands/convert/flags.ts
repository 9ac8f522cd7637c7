import { Command, Option } from 'commander'
import { examples } from '../../arguments/help.js'
import {
  lazily,
  type Subcommand,
  withCameraChoice,
  withEarthOptions,
  withReadingOptions,
  withStructureOptions,
  withWritingOptions,
} from '../../arguments/options.js'
import * as values from '../../arguments/values.js'

export const convert: Subcommand = (streams) => {
  const command = new Command('convert')
    .summary('write a camera file in another format')
    .description(
      'Write a camera file in another format, whole or not at all, and print what is dropped and how far a pixel moves.',
    )
    .argument('<input>', 'a camera file, or the folder of a model')
    .argument('<output>', 'a file, or a folder for a format such as COLMAP or NeRF')
  withWritingOptions(command)
    .option(
      '--heights <low,high>',
      'fit an RPC to each camera, for ground between these metres above the ellipsoid',
      values.heights,
    )
    .option('--export-points <file>', 'also write the points as PLY')
    .optionsGroup('Editing, in this order:')
    .option('--images <folder|pattern>', 'name the cameras after these images, or as frames such as "frame_%05d.png"')
    .option('--first-image <number>', 'the number of the first of those frames; ffmpeg starts at 1', values.number)
    .option('--merge <input>', 'join another model by the images that both have; may be repeated', values.collect)
    .option('--side-by-side', 'only add that model, which is in the same world already')
  withCameraChoice(command, 'write only this camera; may be repeated')
    .option(
      '--pick <pattern>',
      'write only the cameras whose name fits, such as "left/*"; may be repeated',
      values.collect,
    )
    .option('--drop <pattern>', 'leave out the cameras whose name fits; may be repeated', values.collect)
    .option('--rename <from=to>', 'rename by pattern, such as "*.JPG=*.png"; may be repeated', values.renamings)
    .option('--sort', 'put the cameras in the order of their names')
  withStructureOptions(command)
    .option('--drop-points', 'leave out the points')
    .option('--add-points <file>', 'add the points of a PLY file')
    .option('--world <ecef|enu|name>', 'make the world Earth-centred, local and level, or the frame of a sensor')
    .option(
      '--transform <file|numbers>',
      'apply a similarity: a 3x4 or 4x4 matrix by rows, or scale,qw,qx,qy,qz,tx,ty,tz',
    )
    .option('--recentre', 'move the origin to the middle of the cameras')
    .option(
      '--crop <WxH+X+Y>',
      'follow a crop of the images, which may be given as ground:W,S,E,N or a GeoJSON file',
      values.crop,
    )
    .option('--resize <WxH|factor>', 'follow a resizing of the images, after any crop', values.resizing)
    .option('--undistort', 'make every camera a plain pinhole, and move its observations')
    .option('--rectify', 'do so for a stereo pair, and turn it so that rows match; for ROS, add R and P')
    .optionsGroup('For --undistort and --rectify:')
    .option('--maps <folder>', 'also write the maps with which cv2.remap makes the new images')
    .option('--cover', 'keep every pixel, and leave blank margins')
    .option('--widest-angle <degrees>', 'cut the view off at this angle, across and down', values.viewAngle)
    .addOption(new Option('--principal-point <where>', 'where --undistort puts it').choices(['middle', 'free']))
  const uses = examples(
    'alidade convert sparse/0 scene --to nerf',
    'alidade convert sparse/0 half --to colmap-binary --pick "left/*" --resize 50%',
    'alidade convert sparse/0 plain/sparse/0 --to colmap-binary --undistort --maps plain/maps',
    'alidade convert image.tif tile.RPB --to rpb --crop 512x512+1024+2048',
    'alidade convert image.tif town.RPB --to rpb --crop 5.19,44.13,5.21,44.15 --dem dem.tif --geoid egm96',
    'alidade convert transforms.json cameras.glb --to gltf --max-loss any',
  )
  return withReadingOptions(
    withEarthOptions(command, 'the ground of an area to crop', 'the map coordinates of that area, or of an opk table'),
  )
    .addHelpText('after', uses)
    .action(lazily(streams, () => import('./convert.js')))
}
