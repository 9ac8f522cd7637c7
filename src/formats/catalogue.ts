// Every format: what it is, how it is recognised, and where its reader and writer are. Importing this loads no parser.
import { project as projectRpc } from '../camera/rpc/model.js'
import { parseNumber, words } from '../text/number.js'
import { listing } from './format.js'
import { startsWith, type InputFile } from './io/input/inputFile.js'
import { rpcSidecars } from './io/sidecars.js'
import { shiftMeter } from './loss/shift.js'
import { MAGIC, XML_ROOT } from './programs/alidade/marks.js'
import { isChan } from './programs/chan/marks.js'
import { opensModel } from './programs/colmap/marks.js'
import { KEY_FRAMES, STATE } from './programs/easy3d/marks.js'
import { isPhotograph, photographs } from './programs/exif/marks.js'
import { isEurocLog, isKittiLog, isTumLog } from './programs/logs/marks.js'
import { isMrcal } from './programs/mrcal/marks.js'
import { hasCameraMatrix, isNpz, isOpenCvYaml } from './programs/opencv/marks.js'
import { TOPOCENTRIC } from './programs/opensfm/marks.js'
import { isOpk } from './programs/opk/marks.js'
import { isPolycam, isRecord3d, isScannerApp, isStray } from './programs/phones/marks.js'
import { hasCameraInfoKey, isEcho, isIni, jsonPathOf } from './programs/ros/marks.js'
import { isOssim, rpcJsonPath } from './programs/rpc/marks.js'
import { isNitf } from './syntax/imageSize.js'
import { keysOf, peekJson, peekKeys } from './syntax/json/read.js'
import { lookalikeOf } from './syntax/lookalikes.js'
import { hasKeyword, isList, looksLikeJson, xmlRootOf } from './syntax/opening.js'
import { withoutCells } from './syntax/spreadsheet.js'
import { headOf } from './syntax/text.js'
import { isTiff } from './syntax/tiff.js'

const everything = { kinds: ['pinhole', 'orthographic', 'rpc'], holdsColours: true, shiftMeter, projectRpc } as const
const oneRpc = { kinds: ['rpc'], maxCameras: 1, sidecars: rpcSidecars, shiftMeter, projectRpc } as const

/** Spares parsing the huge tables of a data set, to see that they are of another kind. */
const mentions = (file: InputFile, ...keys: readonly string[]): boolean =>
  keys.every((key) => headOf(file).includes(`"${key}"`))

const isOpenSfm = (file: InputFile): boolean =>
  isList(file) &&
  ['cameras', 'shots', 'points'].some((key) => mentions(file, key)) &&
  peekKeys(file, 0).some((key) => key === 'shots' || key === 'cameras')

const isOdmShots = (file: InputFile): boolean =>
  mentions(file, 'features', 'filename', 'translation') &&
  peekKeys(file, 'features', 0, 'properties').includes('translation')

/** A loose test must not take a file of a kind that is known and not read. */
const isNoLookalike = (file: InputFile): boolean => lookalikeOf(file) === undefined

/** What some program exported beside its own model. */
const exported = { kinds: ['pinhole'], yields: true } as const

/** What an app on a phone recorded, in ARKit's world. */
const recorded = { kinds: ['pinhole'], isFolder: true, up: 'y' } as const

/** In the order in which they are tried. Images come first, so that only their headers are read. */
export const catalogue = [
  listing({
    id: 'exif',
    description: 'JPEG and TIFF photographs, by their EXIF and XMP',
    kinds: ['pinhole'],
    isReadOnly: true,
    imageNames: 'in-folder',
    recognises: isPhotograph,
    lastResort: photographs,
    imports: () => import('./programs/exif/index.js'),
  }),
  listing({
    id: 'geotiff',
    description: 'the RPC tag of a TIFF or BigTIFF image',
    ...oneRpc,
    recognises: isTiff,
    imports: () => import('./programs/rpc/geotiff.js'),
  }),
  listing({
    id: 'nitf',
    description: 'the RPC00B or RPC00A extension of a NITF image',
    ...oneRpc,
    recognises: isNitf,
    imports: () => import('./programs/rpc/nitf.js'),
  }),
  listing({
    id: 'rpb',
    description: 'Maxar (DigitalGlobe) and VXL .RPB files',
    ...oneRpc,
    recognises: (file) => hasKeyword(file, /(?:^|;)[ \t"]*(?:line|samp)(?:NumCoef|DenCoef|Offset)[ \t]*=/im),
    imports: () => import('./programs/rpc/rpb.js'),
  }),
  listing({
    id: 'rpc-txt',
    description: '_RPC.TXT files of Ikonos, GeoEye, Planet and KOMPSAT',
    ...oneRpc,
    recognises: (file) =>
      hasKeyword(file, /^[ \t"]*(?:LINE|SAMP)_(?:OFF|(?:NUM|DEN)_COEFF_\d+)[ \t]*:/im) && !isOssim(file),
    imports: () => import('./programs/rpc/rpcTxt.js'),
  }),
  listing({
    id: 'ossim-geom',
    description: 'OSSIM and Orfeo ToolBox .geom keyword lists',
    ...oneRpc,
    recognises: isOssim,
    imports: () => import('./programs/rpc/ossimGeom.js'),
  }),
  listing({
    id: 'isd-xml',
    description: 'Maxar (DigitalGlobe) image support data',
    ...oneRpc,
    recognises: (file) => xmlRootOf(file) === 'isd',
    imports: () => import('./programs/rpc/isdXml.js'),
  }),
  listing({
    id: 'dimap',
    description: 'Airbus Pleiades and SPOT RPC_*.XML files',
    ...oneRpc,
    recognises: (file) => ['Dimap_Document', 'PHR_Dimap_Document'].includes(xmlRootOf(file) ?? ''),
    imports: () => import('./programs/rpc/dimap.js'),
  }),
  listing({
    id: 'gdal-xml',
    description: 'RPC metadata in a GDAL .aux.xml or .vrt file',
    ...oneRpc,
    variants: ['pam', 'vrt'],
    recognises: (file) => ['VRTDataset', 'PAMDataset'].includes(xmlRootOf(file) ?? ''),
    imports: () => import('./programs/rpc/gdalXml.js'),
  }),
  listing({
    id: 'rpc-json',
    description: 'the RPC dictionaries of rasterio, rpcm and GDAL',
    ...oneRpc,
    recognises: (file) => rpcJsonPath(file) !== undefined,
    imports: () => import('./programs/rpc/rpcJson.js'),
  }),
  listing({
    id: 'alidade-binary',
    description: "alidade's own binary, which holds everything and suits large clouds",
    ...everything,
    recognises: (file) => startsWith(file, MAGIC),
    imports: () => import('./programs/alidade/binary.js'),
  }),
  listing({
    id: 'alidade-json',
    description: "alidade's own JSON, which holds everything",
    ...everything,
    recognises: (file) => peekJson(file, 'format') === 'alidade-json',
    imports: () => import('./programs/alidade/json.js'),
  }),
  listing({
    id: 'alidade-xml',
    description: "alidade's own XML, which holds everything",
    ...everything,
    recognises: (file) => xmlRootOf(file) === XML_ROOT,
    imports: () => import('./programs/alidade/xml.js'),
  }),
  listing({
    id: 'qglviewer-xml',
    description: "libQGLViewer's saved state and key frames",
    kinds: ['pinhole', 'orthographic'],
    variants: ['keyframes', 'view'],
    recognises: (file) =>
      xmlRootOf(file) === 'QGLViewer' ||
      (xmlRootOf(file) !== undefined &&
        [/<Parameters[\s/>]/, /<ManipulatedCameraFrame[\s/>]/].every((tag) => tag.test(headOf(file)))),
    imports: () => import('./programs/qglviewer/index.js'),
  }),
  listing({
    id: 'easy3d',
    description: "Easy3D's and Mapple's viewer state and key frames",
    kinds: ['pinhole', 'orthographic'],
    variants: ['auto', 'view', 'keyframes'],
    recognises: (file) => STATE.test(headOf(file)) || KEY_FRAMES.test(headOf(file)),
    imports: () => import('./programs/easy3d/index.js'),
  }),
  listing({
    id: 'arcball-json',
    description: "the state that three.js's ArcballControls copy and paste",
    kinds: ['pinhole', 'orthographic'],
    maxCameras: 1,
    recognises: (file) => peekJson(file, 'arcballState') !== undefined,
    imports: () => import('./programs/arcball.js'),
  }),
  listing({
    id: 'three-json',
    description: "three.js's toJSON of a camera or a scene",
    kinds: ['pinhole', 'orthographic'],
    recognises: (file) =>
      peekJson(file, 'metadata', 'type') === 'Object' && peekJson(file, 'object', 'type') !== undefined,
    imports: () => import('./programs/three/index.js'),
  }),
  listing({
    id: 'colmap-binary',
    description: 'COLMAP model: cameras.bin, images.bin and points3D.bin',
    kinds: ['pinhole'],
    holdsColours: true,
    isFolder: true,
    imageNames: 'in-folder',
    recognises: (file) => opensModel(file, 'cameras.bin'),
    imports: () => import('./programs/colmap/binary.js'),
  }),
  listing({
    id: 'colmap-text',
    description: 'COLMAP model: cameras.txt, images.txt and points3D.txt',
    kinds: ['pinhole'],
    holdsColours: true,
    isFolder: true,
    imageNames: 'in-folder',
    recognises: (file) => opensModel(file, 'cameras.txt'),
    imports: () => import('./programs/colmap/text.js'),
  }),
  listing({
    id: 'polycam',
    description: 'the raw export of Polycam',
    ...recorded,
    isReadOnly: true,
    gathers: true,
    imageNames: 'in-folder',
    recognises: isPolycam,
    imports: () => import('./programs/phones/polycam.js'),
  }),
  listing({
    id: 'record3d',
    description: 'the .r3d or metadata.json of Record3D',
    ...recorded,
    isReadOnly: true,
    imageNames: 'in-folder',
    recognises: isRecord3d,
    imports: () => import('./programs/phones/record3d.js'),
  }),
  listing({
    id: 'stray',
    description: 'odometry.csv and camera_matrix.csv of Stray Scanner',
    ...recorded,
    isReadOnly: true,
    imageNames: 'in-folder',
    recognises: isStray,
    imports: () => import('./programs/phones/stray.js'),
  }),
  listing({
    id: '3d-scanner-app',
    description: 'the frame_*.json files of 3D Scanner App',
    ...recorded,
    isReadOnly: true,
    gathers: true,
    imageNames: 'in-folder',
    recognises: isScannerApp,
    imports: () => import('./programs/phones/scannerApp.js'),
  }),
  listing({
    id: 'mrcal',
    description: 'the .cameramodel of mrcal',
    kinds: ['pinhole'],
    maxCameras: 1,
    recognises: isMrcal,
    imports: () => import('./programs/mrcal/index.js'),
  }),
  // These four may start as OpenCV's YAML does, or look like it.
  listing({
    id: 'kalibr',
    description: "Kalibr's camchain.yaml, with its IMU",
    kinds: ['pinhole'],
    variants: ['kalibr', 'openvins'],
    recognises: (file) =>
      [/^cam\d+\s*:/m, /^\s+camera_model\s*:|[{,]\s*camera_model:/m, /\bintrinsics\s*:/].every((key) =>
        hasKeyword(file, key),
      ),
    imports: () => import('./programs/kalibr/index.js'),
  }),
  listing({
    id: 'euroc',
    description: "the sensor.yaml files in EuRoC's mav0",
    kinds: ['pinhole'],
    variants: ['plain', 'opencv'],
    isFolder: true,
    gathers: true,
    recognises: (file) => hasKeyword(file, /^T_BS\s*:/m) && !hasCameraInfoKey(file),
    imports: () => import('./programs/euroc.js'),
  }),
  listing({
    id: 'kitti',
    description: "KITTI's calibration of four cameras and a lidar",
    kinds: ['pinhole'],
    maxCameras: 4,
    variants: ['object', 'odometry'],
    recognises: (file) => hasKeyword(file, /^[ \t"]*P(?:_rect_0)?[0-3][ \t]*:?(?:[ \t]+[-+\d.]\S*){4}/m),
    imports: () => import('./programs/kitti/index.js'),
  }),
  listing({
    id: 'orb-slam',
    description: 'the settings of ORB-SLAM2 and ORB-SLAM3, for one camera or a stereo pair',
    kinds: ['pinhole'],
    maxCameras: 2,
    variants: ['orb-slam3', 'orb-slam2'],
    recognises: (file) => hasKeyword(file, /^[ \t]*Camera1?\.fx[ \t]*:/m),
    imports: () => import('./programs/orbSlam/index.js'),
  }),
  listing({
    id: 'basalt',
    description: "Basalt's calibration of cameras and an IMU",
    kinds: ['pinhole'],
    recognises: (file) =>
      mentions(file, 'T_imu_cam') &&
      [[], peekKeys(file).slice(0, 1)].some((root) => peekKeys(file, ...root, 'T_imu_cam', 0).length > 0),
    imports: () => import('./programs/basalt/index.js'),
  }),
  listing({
    id: 'opencv-yaml',
    description: 'OpenCV calibration of one camera or a stereo pair, in YAML',
    kinds: ['pinhole'],
    maxCameras: 2,
    gathers: true,
    recognises: isOpenCvYaml,
    resembles: (file) => hasKeyword(file, /:/) && hasCameraMatrix(file) && isNoLookalike(file),
    imports: () => import('./programs/opencv/yaml.js'),
  }),
  listing({
    id: 'opencv-xml',
    description: 'OpenCV calibration of one camera or a stereo pair, in XML',
    kinds: ['pinhole'],
    maxCameras: 2,
    gathers: true,
    recognises: (file) => xmlRootOf(file) === 'opencv_storage',
    imports: () => import('./programs/opencv/xml.js'),
  }),
  listing({
    id: 'opencv-json',
    description: 'OpenCV calibration of one camera or a stereo pair, in JSON',
    kinds: ['pinhole'],
    maxCameras: 2,
    gathers: true,
    recognises: (file) => peekKeys(file).some((key) => peekJson(file, key, 'type_id') === 'opencv-matrix'),
    resembles: (file) =>
      looksLikeJson(file) && peekJson(file, 1) === undefined && hasCameraMatrix(file) && isNoLookalike(file),
    imports: () => import('./programs/opencv/json.js'),
  }),
  listing({
    id: 'opencv-npz',
    description: "OpenCV calibration of one camera or a stereo pair, in NumPy's .npz",
    ...exported,
    maxCameras: 2,
    recognises: isNpz,
    imports: () => import('./programs/opencv/npz.js'),
  }),
  listing({
    id: 'ros-ini',
    description: "ROS calibration in INI, as in the calibrator's ost.txt",
    ...exported,
    maxCameras: 1,
    recognises: isIni,
    imports: () => import('./programs/ros/ini.js'),
  }),
  listing({
    id: 'ros-yaml',
    description: 'ROS camera_info calibration',
    kinds: ['pinhole'],
    maxCameras: 2,
    gathers: true,
    recognises: (file) =>
      ((hasCameraInfoKey(file) || isEcho(file)) && !isOpenCvYaml(file)) || jsonPathOf(file) !== undefined,
    imports: () => import('./programs/ros/yaml.js'),
  }),
  listing({
    id: 'nerf',
    description: 'transforms.json of NeRF, instant-ngp and nerfstudio, with its PLY points',
    kinds: ['pinhole'],
    holdsColours: true,
    variants: ['binary-ply', 'ascii-ply'],
    isFolder: true,
    imageNames: 'path',
    recognises: (file) => {
      const frames = peekJson(file, 'frames')
      if (Array.isArray(frames) && frames.some((frame) => keysOf(frame).includes('transform_matrix'))) return true
      return ['fl_x', 'camera_angle_x'].some((key) => peekJson(file, key) !== undefined)
    },
    imports: () => import('./programs/nerf/index.js'),
  }),
  listing({
    id: 'gaussian-splat',
    description: 'cameras.json of 3D Gaussian Splatting',
    kinds: ['pinhole'],
    imageNames: 'in-folder',
    recognises: (file) => {
      const keys = peekKeys(file, 0)
      return (
        keys.includes('img_name') || keys.filter((key) => ['position', 'rotation', 'fx', 'fy'].includes(key)).length > 2
      )
    },
    imports: () => import('./programs/gaussianSplat.js'),
  }),
  listing({
    id: 'gltf',
    description: 'the cameras of a glTF 2.0 or GLB scene',
    kinds: ['pinhole', 'orthographic'],
    holdsColours: true,
    variants: ['gltf', 'glb'],
    up: 'y',
    recognises: (file) => startsWith(file, 'glTF') || peekJson(file, 'asset', 'version') !== undefined,
    imports: () => import('./programs/gltf/index.js'),
  }),
  listing({
    id: 'bundler',
    description: 'bundle.out of Bundler, version 0.3',
    kinds: ['pinhole'],
    holdsColours: true,
    imageNames: 'either',
    recognises: (file) => /^\s*#\s*Bundle\s+file\s+v/.test(headOf(file)),
    imports: () => import('./programs/bundler/index.js'),
  }),
  listing({
    id: 'metashape',
    description: 'camera export of Agisoft Metashape',
    kinds: ['pinhole'],
    imageNames: 'in-folder',
    recognises: (file) => xmlRootOf(file) === 'document' && /<chunk[\s>]/.test(headOf(file)),
    resembles: (file) =>
      xmlRootOf(file) === 'calibration' && /<(?:f|fx|projection)>/.test(headOf(file)) && isNoLookalike(file),
    imports: () => import('./programs/metashape/index.js'),
  }),
  listing({
    id: 'opensfm',
    description: 'reconstruction.json and tracks.csv of OpenSfM and OpenDroneMap',
    ...exported,
    holdsColours: true,
    isFolder: true,
    imageNames: 'in-folder',
    recognises: (file) => isOpenSfm(file) && !(file.baseName === TOPOCENTRIC && file.sibling('reconstruction.json')),
    resembles: (file) => isOpenSfm(file) && isNoLookalike(file),
    imports: () => import('./programs/opensfm/index.js'),
  }),
  listing({
    id: 'odm',
    description: "OpenDroneMap's shots.geojson, with its cameras.json",
    ...exported,
    isReadOnly: true,
    isFolder: true,
    imageNames: 'in-folder',
    // A project's reconstruction.json holds more, and is read as opensfm unless this format is asked for.
    recognises: (file) =>
      isOdmShots(file)
        ? !file.inParent('opensfm/reconstruction.json')
        : isOpenSfm(file) && file.baseName !== TOPOCENTRIC,
    resembles: isOdmShots,
    imports: () => import('./programs/opensfm/shots.js'),
  }),
  listing({
    id: 'meshroom',
    description: '.sfm file of Meshroom and AliceVision',
    ...exported,
    holdsColours: true,
    imageNames: 'either',
    recognises: (file) => Array.isArray(peekJson(file, 'version')) && peekJson(file, 'views') !== undefined,
    imports: () => import('./programs/meshroom/index.js'),
  }),
  listing({
    id: 'openmvg',
    description: 'sfm_data.json of OpenMVG',
    ...exported,
    imageNames: 'in-folder',
    recognises: (file) => peekJson(file, 'sfm_data_version') !== undefined,
    imports: () => import('./programs/openmvg/index.js'),
  }),
  listing({
    id: 'nvm',
    description: '.nvm file of VisualSFM',
    ...exported,
    holdsColours: true,
    imageNames: 'either',
    recognises: (file) => /^\s*NVM_V3/.test(headOf(file)),
    imports: () => import('./programs/nvm/index.js'),
  }),
  listing({
    id: 'realitycapture-xmp',
    description: 'the .xmp files of RealityCapture and RealityScan',
    ...exported,
    isFolder: true,
    gathers: true,
    recognises: (file) => xmlRootOf(file) !== undefined && headOf(file).includes('capturingreality.com/ns/xcr/'),
    imports: () => import('./programs/realityCapture.js'),
  }),
  listing({
    id: 'llff',
    description: 'poses_bounds.npy of LLFF',
    ...exported,
    recognises: (file) => startsWith(file, '\x93NUMPY'),
    imports: () => import('./programs/llff.js'),
  }),
  listing({
    id: 'mvsnet',
    description: 'the *_cam.txt files of MVSNet',
    ...exported,
    isFolder: true,
    gathers: true,
    recognises: (file) => /^\s*extrinsic\s/.test(headOf(file)),
    imports: () => import('./programs/mvsnet/index.js'),
  }),
  listing({
    id: 'nuscenes',
    description: 'calibrated_sensor.json and sensor.json of nuScenes',
    ...exported,
    variants: ['nuscenes', 'nuimages'],
    up: 'z',
    isFolder: true,
    recognises: (file) => isList(file) && mentions(file, 'sensor_token', 'camera_intrinsic'),
    imports: () => import('./programs/nuscenes.js'),
  }),
  listing({
    id: 'bal',
    description: 'a problem of Bundle Adjustment in the Large, for Ceres',
    ...exported,
    recognises: (file) =>
      /^\s*[1-9]\d*[ \t]+\d+[ \t]+(?:[1-9]\d*\s*\n\s*\d+[ \t]+\d+(?:[ \t]+\S+){2}|0\s*\n\s*[-\d]\S*)[ \t]*\n/.test(
        headOf(file).slice(0, 1024),
      ),
    imports: () => import('./programs/bal.js'),
  }),
  listing({
    id: 'vxl-perspective',
    description: 'VXL perspective camera: K, R and t as 21 numbers',
    kinds: ['pinhole'],
    maxCameras: 1,
    recognises: (file) => {
      const numbers = file.length > 65_536 ? [] : words(withoutCells(headOf(file))).map(parseNumber)
      return numbers.length === 21 && !numbers.some(Number.isNaN) && [3, 6, 7].every((below) => numbers[below] === 0)
    },
    imports: () => import('./programs/vxl.js'),
  }),
  listing({
    id: 'opk',
    description: 'a table of positions with omega, phi and kappa',
    ...exported,
    up: 'z',
    recognises: isOpk,
    imports: () => import('./programs/opk/index.js'),
  }),
  listing({
    id: 'euroc-trajectory',
    description: "a log of poses as in EuRoC's ground truth",
    ...exported,
    recognises: isEurocLog,
    imports: () => import('./programs/logs/euroc.js'),
  }),
  listing({
    id: 'tum-trajectory',
    description: 'a log of poses as in the TUM RGB-D benchmark',
    ...exported,
    recognises: isTumLog,
    imports: () => import('./programs/logs/tum.js'),
  }),
  listing({
    id: 'chan',
    description: "a camera's path for Nuke and Blender",
    ...exported,
    up: 'y',
    recognises: isChan,
    imports: () => import('./programs/chan/index.js'),
  }),
  listing({
    id: 'kitti-trajectory',
    description: "a log of poses as in KITTI's odometry",
    ...exported,
    recognises: isKittiLog,
    imports: () => import('./programs/logs/kitti.js'),
  }),
]

/** The id of a format. Later releases add to these. */
export type FormatId = (typeof catalogue)[number]['id']
