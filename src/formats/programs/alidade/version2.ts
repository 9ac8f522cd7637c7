// What version 2 stored, which must stay as it is: all but the nanoseconds of a camera's time, its uncertainty, the datum
// of the heights and the control points.
import { array } from '../../../codec/description/lists.js'
import { optional, struct } from '../../../codec/description/records.js'
import { string } from '../../../codec/description/scalars.js'
import { similarity } from '../../../codec/values/motion.js'
import { cameraFields, storedParts } from '../../model/parts/stored.js'

const { name, camera, id, time, depthRange, calibration, mount, rectification, readout } = cameraFields

const { unread, warnings, rigs, rigFrames, observations, points } = storedParts

export const version2 = {
  unread,
  warnings,
  georeference: optional(struct({ worldToEcef: similarity, crs: optional(string) })),
  rigs,
  rigFrames,
  cameras: array(struct({ name, camera, id, time, depthRange, calibration, mount, rectification, readout })),
  observations,
  points,
}
