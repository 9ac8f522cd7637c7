// What version 1 stored, which must stay as it is. Each later part is optional, so reading it is the whole migration.
import { float64Array, uint8Array } from '../../../codec/description/flat.js'
import { array } from '../../../codec/description/lists.js'
import { defaulted, optional, struct } from '../../../codec/description/records.js'
import { string } from '../../../codec/description/scalars.js'
import { camera } from '../../../codec/values/camera.js'
import { withEvenColumns } from '../../model/parts/stored.js'

const notes = defaulted(array(string), [])

export const version1 = {
  unread: notes,
  warnings: notes,
  cameras: array(struct({ name: defaulted(string, ''), camera })),
  points: optional(withEvenColumns(struct({ positions: float64Array(3), colours: uint8Array(3) }))),
}
