import type { Posed } from '../../../camera/Camera.js'
import { median } from '../../../numeric/median.js'
import { measure } from '../../check/errors.js'
import type { CameraFile } from '../../model/types.js'

/** A model, with the error of each row of its observations. */
export interface Measured {
  readonly file: CameraFile<Posed>
  readonly errors: Float64Array
  /** The median. */
  readonly typical: number
}

export const measured = (file: CameraFile<Posed>): Measured => {
  const { errors } = measure(file, file.observations!, new Float64Array(file.observations!.points.length))
  return { file, errors, typical: median(errors) }
}
