// Files that people pass as camera files, and that cannot be read. Naming one helps more than a parser's complaint.
import { startsWith, type InputFile } from '../io/input/inputFile.js'
import { headOf } from './text.js'

/** What people pass by mistake, by its first bytes. */
const BY_MAGIC: readonly (readonly [magic: string, cause: string])[] = [
  ['\xff\xd8\xff', 'this is a JPEG image; pass the camera file that goes with it'],
  ['\x89PNG', 'this is a PNG image; pass the camera file that goes with it'],
  ['\0\0\0\x0cjP', 'this is a JPEG 2000 image; pass the camera file that goes with it, such as RPC_*.XML'],
  ['PK\x03\x04', 'this is a zip archive; unpack it first'],
  ['\x1f\x8b', 'this is compressed with gzip; unpack it first'],
  ['SQLite format 3', "this is a database; COLMAP's cameras are in its sparse folder"],
  ['ply', 'this is a PLY file, which has no cameras; pass the transforms.json that names it'],
  ['#ROSBAG', 'this is a ROS bag; echo its camera_info topic into a file, and pass that'],
  ['\x89MCAP', 'this is an MCAP recording; echo its camera_info topic into a file, and pass that'],
  ['MATLAB 5', 'this is a MATLAB file, which is not read; export its camera with cameraIntrinsicsToOpenCV'],
  ['\x89HDF', 'this is an HDF5 file, which is not read'],
  ['Ogawa', "this is an Alembic file, which is not read; pass Meshroom's cameras.sfm"],
  ['Kaydara FBX', 'this is an FBX scene, which is not read; export it as glTF'],
  ['BLENDER', 'this is a Blender project, which is not read; export it as glTF'],
  ['PXR-USDC', 'this is a USD scene, which is not read; export it as glTF'],
  ...['\x02', '\x03', '\x04', '\x05'].map(
    (version) =>
      [`\x80${version}`, 'this is a Python pickle, which is never run; save its arrays with numpy.savez'] as const,
  ),
  ['```', 'the text is inside a Markdown code fence; remove the first and last lines'],
  ['version https://git-lfs', 'this is a Git LFS pointer, not the file itself; run "git lfs pull"'],
]

/** Formats that we know of and do not read, by something near their start, with what to pass instead. */
const BY_TEXT: readonly (readonly [mark: RegExp, name: string, instead?: string])[] = [
  [/!!python\/object/, 'YAML with pickled NumPy arrays', 'dump each array with .tolist()'],
  [/^(?:projection|mirror)_parameters\s*:/m, 'a camera file of VINS or CamOdoCal'],
  [/^target_type\s*:/m, "Kalibr's description of a target", 'pass the camchain.yaml'],
  [/^\s*accelerometer_noise_density\s*:/m, "Kalibr's description of an IMU", 'pass the camchain.yaml'],
  [/"nodesVersions"/, 'a project of Meshroom', 'pass the cameras.sfm of its StructureFromMotion node'],
  [/<document [^>]*path="\{projectname\}/, 'a project of Metashape', 'use File > Export > Export Cameras'],
  [/<RealityCapture\b|<RealityScan\b/, 'a project of RealityCapture', 'export its XMP files'],
  [/^#name,x,y,alt,heading/m, "RealityCapture's table of cameras", 'export its XMP files'],
  [/<BlocksExchange\b/, "Bentley's BlocksExchange"],
  [/<MeshLabProject\b/, 'a project of MeshLab', 'export it as Bundler'],
  [/<COLLADA\b/, 'a COLLADA scene', 'export it as glTF'],
  [/^#usda/, 'a USD scene', 'export it as glTF'],
  [/^fileName imageWidth imageHeight/m, "Pix4D's calibrated camera parameters"],
  [/^# kapture format/m, 'a file of Kapture', 'export it as COLMAP'],
  [/^VERSION_\d\s+PINHOLE|^fu = /m, 'a .tsai camera of the Ames Stereo Pipeline'],
  [/USGS_ASTRO_\w+_SENSOR_MODEL/, 'a Community Sensor Model'],
  [/^#polynomial coefficients for the DIRECT/m, 'a calibration of OCamCalib'],
  [/^CONTOUR\s/, 'a camera of PMVS', 'pass the Bundler or COLMAP model that it was made from'],
  [/"class_name"\s*:\s*"PinholeCameraTrajectory"/, 'a camera trajectory of Open3D'],
  [/^calib_time:[^]*^R:/m, "the pose of one of KITTI's sensors", 'pass calib_cam_to_cam.txt'],
]

/** What a file is by its first bytes alone, and what to do about it, if people pass such files by mistake. */
export const mistakeOf = (file: InputFile): string | undefined =>
  BY_MAGIC.find(([magic]) => startsWith(file, magic))?.[1]

/** What a file is, and what to do about it, if it is of a kind that is known and not read. */
export const lookalikeOf = (file: InputFile): string | undefined => {
  const head = headOf(file).slice(0, 65_536)
  const [, name, instead] = BY_TEXT.find(([mark]) => mark.test(head)) ?? []
  if (/^<robot[\s>]/m.test(head))
    return 'this is a URDF robot, which has no cameras; Urdf.decode, "alidade info" and "alidade view" read it'
  const byText = name && `this is ${name}, which is not read${instead ? `; ${instead}` : ''}`
  return mistakeOf(file) ?? byText
}
