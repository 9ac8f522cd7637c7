import { Lens, Quat } from '../../../src/index.js'
import { pinhole } from '../samples.js'
import { fileOf } from '../support.js'

/** A calibration whose world is its left camera. */
export const stereoPair = fileOf([
  {
    name: 'left',
    camera: pinhole({
      principalPoint: [325, 236],
      lens: Lens.polynomial({ radial: [-0.2, 0.05], tangential: [1e-3, 0] }),
    }),
  },
  {
    name: 'right',
    camera: pinhole({
      focal: [505, 503],
      lens: Lens.polynomial({ radial: [-0.18, 0.04] }),
      cameraToWorld: { rotation: Quat.fromRotationVector([0.01, -0.03, 0.005]), translation: [0.12, 0.002, -0.001] },
    }),
  },
])
