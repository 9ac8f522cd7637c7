// Small files as a user might add them.

const matrix = (name, rows, data) =>
  `${name}: !!opencv-matrix\n  rows: ${rows}\n  cols: ${data.length / rows}\n  dt: d\n  data: [${data.join(', ')}]\n`

export const sizeless = (focal = 500) =>
  `%YAML:1.0\n---\n${matrix('camera_matrix', 3, [focal, 0, 320, 0, focal, 240, 0, 0, 1])}${matrix('distortion_coefficients', 1, [0, 0, 0, 0, 0])}`

export const calibration = (focal = 500) => `${sizeless(focal)}image_width: 640\nimage_height: 480\n`

export const BROKEN = '%YAML:1.0\ncamera_matrix: ['
