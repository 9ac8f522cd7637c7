import { Command, Option } from 'commander'
import { calibrationModels } from '../../../estimate/calibration/models.js'
import { examples } from '../../arguments/help.js'
import { lazily, type Subcommand, withRowOptions, withWritingOptions } from '../../arguments/options.js'
import * as values from '../../arguments/values.js'
import { withMaxUncertainty } from '../../measurements/flags.js'

const withBoardOptions = (command: Command): Command =>
  withRowOptions(command)
    .option(
      '--board <WxH>',
      "the board's inner corners, across and down, if the table has only their pixels",
      values.board,
    )
    .option(
      '--spacing <length>',
      'from one corner to the next, such as 0.025 or 25mm, which are the same',
      values.length,
    )
    .option('--name-column <column>', "the title or the position of the images' names")
    .addOption(
      new Option('--pixel-origin <where>', 'the part of the top-left pixel that is (0, 0) (default: centre)').choices([
        'centre',
        'corner',
      ]),
    )

export const calibrate: Subcommand = (streams) => {
  const command = new Command('calibrate')
    .usage('[options] <corners...> <output>')
    .summary('calibrate a camera or a rig from the corners of a board')
    .description(
      "Calibrate a camera, a stereo pair or a rig from the corners of a board, of which some may be wrong. It prints each image's error, the deviation of each parameter and the uncertainty across the image, and refuses views that do not settle the lens.",
    )
    .argument(
      '<corners>',
      "a table with an image's name, x y z on the board and the pixel in each row, or mrgingham's output",
    )
    .argument('<output...>', 'the camera file to write, after the tables of any further cameras')
    .option('--size <WxH>', 'the size of the images; once, or once for each camera', values.each(values.size))
    .option(
      '--model <name>',
      `the lens; once, or once for each camera (default: opencv, without k3 if the format has none): ${calibrationModels.join(', ')}`,
      values.someOf(calibrationModels),
    )
    .option(
      '-c, --camera <[name=]pattern>',
      'the images of one camera, such as "left*.jpg"; once for each camera',
      values.collect,
    )
    .option(
      '--hold <list>',
      'what is not fitted: parameters such as k3, or focal, aspect, principal-point or lens',
      values.collect,
    )
    .option(
      '--initial <file>',
      'an earlier calibration, which gives the size and what is held; may be repeated',
      values.collect,
    )
    .option(
      '--threshold <pixels>',
      'reject a corner with a larger error (default: 4, or more if the noise asks)',
      values.positive,
    )
  withMaxUncertainty(command, 'pixels', "2% of the image's diagonal")
    .option('--views', "write a camera for each image, posed in the board's frame, with the corners that it saw")
    .option('--widest-angle <degrees>', "cut a ROS stereo pair's rectified view off at this angle", values.viewAngle)
    .option('--json', 'print the report as JSON')
  const uses = examples(
    'alidade calibrate corners.csv camera.yaml --size 1280x720 --to opencv-yaml',
    'alidade calibrate corners.vnl camera.cameramodel --size 1280x720 --board 10x10 --to mrcal',
    'alidade calibrate left.csv right.csv left.yaml --size 1280x720 --to ros-yaml',
    'alidade calibrate corners.csv camchain.yaml --size 1280x1280 --model double-sphere -c "cam0/*" -c "cam1/*" --to kalibr',
  )
  return withBoardOptions(withWritingOptions(command))
    .addHelpText('after', uses)
    .action(lazily(streams, () => import('./calibrate.js')))
}
