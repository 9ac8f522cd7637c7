// What tells the pinhole formats apart. Nothing here loads a parser.
import type { Signature } from '../format.js'
import { peekJson } from '../io/json.js'
import { parseNumber } from '../io/number.js'
import { startsWith, type Source } from '../io/source.js'
import { headOf, isPlainText, withoutCells, words, xmlRootOf } from '../io/text.js'

const kinds = ['pinhole'] as const

/** A file of the COLMAP model whose cameras are in `file`, with the same ending. */
export const modelFile = (file: Source, stem: string): Source | undefined => {
  const ending = file.baseName.slice(-4)
  const endings = [ending, ending.toLowerCase(), ending.toUpperCase()]
  return endings.map((tried) => file.sibling(stem + tried)).find((found) => found !== undefined)
}

const opensModel = (name: string) => (file: Source) =>
  file.baseName.toLowerCase() === name && modelFile(file, 'images') !== undefined

const hasLine = (file: Source, pattern: RegExp): boolean => isPlainText(file) && pattern.test(headOf(file))

const membersOf = (value: unknown): readonly string[] =>
  typeof value === 'object' && value !== null && !Array.isArray(value) ? Object.keys(value) : []

export const colmapBinary: Signature = {
  id: 'colmap-binary',
  description: 'COLMAP model: cameras.bin, images.bin and points3D.bin',
  kinds,
  isFolder: true,
  recognises: /* @__PURE__ */ opensModel('cameras.bin'),
}

export const colmapText: Signature = {
  id: 'colmap-text',
  description: 'COLMAP model: cameras.txt, images.txt and points3D.txt',
  kinds,
  isFolder: true,
  recognises: /* @__PURE__ */ opensModel('cameras.txt'),
}

export const opencvYaml: Signature = {
  id: 'opencv-yaml',
  description: 'OpenCV calibration of one camera or a stereo pair, in YAML',
  kinds,
  maxCameras: 2,
  recognises: (file) => hasLine(file, /^\s*%YAML:/) || hasLine(file, /:\s*!!opencv-matrix/),
}

export const opencvXml: Signature = {
  id: 'opencv-xml',
  description: 'OpenCV calibration of one camera or a stereo pair, in XML',
  kinds,
  maxCameras: 2,
  recognises: (file) => xmlRootOf(file) === 'opencv_storage',
}

export const opencvJson: Signature = {
  id: 'opencv-json',
  description: 'OpenCV calibration of one camera or a stereo pair, in JSON',
  kinds,
  maxCameras: 2,
  recognises: (file) => membersOf(peekJson(file)).some((key) => peekJson(file, key, 'type_id') === 'opencv-matrix'),
}

export const rosYaml: Signature = {
  id: 'ros-yaml',
  description: 'ROS camera_info calibration',
  kinds,
  maxCameras: 1,
  recognises: (file) => hasLine(file, /^["']?camera_matrix["']?[ \t]*:/m) && !opencvYaml.recognises(file),
}

export const nerf: Signature = {
  id: 'nerf',
  description: 'transforms.json of NeRF, instant-ngp and nerfstudio, with its PLY points',
  kinds,
  variants: ['binary-ply', 'ascii-ply'],
  isFolder: true,
  recognises: (file) => {
    const frames = peekJson(file, 'frames')
    if (Array.isArray(frames) && frames.some((frame) => membersOf(frame).includes('transform_matrix'))) return true
    return ['fl_x', 'camera_angle_x'].some((key) => peekJson(file, key) !== undefined)
  },
}

export const gaussianSplat: Signature = {
  id: 'gaussian-splat',
  description: 'cameras.json of 3D Gaussian Splatting',
  kinds,
  recognises: (file) => {
    const keys = membersOf(peekJson(file, 0))
    return (
      keys.includes('img_name') || ['position', 'rotation', 'fx', 'fy'].filter((key) => keys.includes(key)).length > 2
    )
  },
}

export const gltf: Signature = {
  id: 'gltf',
  description: 'the cameras of a glTF 2.0 or GLB scene',
  kinds: ['pinhole', 'orthographic'],
  variants: ['gltf', 'glb'],
  recognises: (file) => startsWith(file, 'glTF') || peekJson(file, 'asset', 'version') !== undefined,
}

export const bundler: Signature = {
  id: 'bundler',
  description: 'bundle.out of Bundler, version 0.3',
  kinds,
  recognises: (file) => /^\s*#\s*Bundle\s+file\s+v/.test(headOf(file)),
}

export const metashape: Signature = {
  id: 'metashape',
  description: 'camera export of Agisoft Metashape',
  kinds,
  recognises: (file) => xmlRootOf(file) === 'document' && /<chunk[\s>]/.test(headOf(file)),
}

export const vxlPerspective: Signature = {
  id: 'vxl-perspective',
  description: 'VXL perspective camera: K, R and t as 21 numbers',
  kinds,
  maxCameras: 1,
  recognises: (file) => {
    const numbers = file.length > 65_536 ? [] : words(withoutCells(headOf(file))).map(parseNumber)
    return numbers.length === 21 && !numbers.some(Number.isNaN) && [3, 6, 7].every((below) => numbers[below] === 0)
  },
}
