// What version 2 stored, which must stay as it is: all but the nanoseconds of a camera's time.
import { array } from '../../../codec/description/lists.js'
import { struct } from '../../../codec/description/records.js'
import { cameraFields } from '../../model/parts/cameras.js'
import { storedParts } from '../../model/parts/index.js'

const { name, camera, id, time, depthRange, calibration, mount, rectification, readout } = cameraFields

export const version2 = {
  ...storedParts,
  cameras: array(struct({ name, camera, id, time, depthRange, calibration, mount, rectification, readout })),
}
