import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { BY_PARAMETERS, evaluate, scaleFor } from './evaluate.js'
import type { Lens } from './models/index.js'
import { undo } from './newton.js'
import { stagesOf } from './stages.js'

/** A lens made ready for many points. It has no answer outside its field. */
export interface Optics {
  readonly project: (point: Vec3) => Vec2 | undefined
  /** A direction of any length. */
  readonly unproject: (point: Vec2) => Vec3 | undefined
  /** The exact derivatives of `project` by the point in the camera's axes. Asked only where `project` answers. */
  readonly jacobian: (point: Vec3) => readonly [ofU: Vec3, ofV: Vec3]
}

/** Numbers pass through it, because the engine would box each one that is an argument. No call finds another's in it. */
const io = /* @__PURE__ */ new Float64Array(BY_PARAMETERS)

export const opticsOf = (lens: Lens): Optics => {
  const stages = stagesOf(lens)
  return {
    // As `evaluate` does, but with no copy, since this is the most called of all.
    project: (point) => {
      const scale = scaleFor(point[0], point[1], point[2])
      io[0] = point[0] * scale
      io[1] = point[1] * scale
      io[2] = point[2] * scale
      for (let i = 0; i < stages.length; i++) {
        const { code, numbers } = stages[i]!
        if (!code.forward(numbers, io, 0)) return undefined
      }
      return [io[0], io[1]]
    },
    unproject: (point) => {
      io[0] = point[0]
      io[1] = point[1]
      for (let i = stages.length - 1; i >= 0; i--) {
        const { code, numbers } = stages[i]!
        if (!(code.inverse ? code.inverse(numbers, io) : undo(code, numbers, io))) return undefined
      }
      return [io[0], io[1], io[2]!]
    },
    jacobian: (point) => {
      io[0] = point[0]
      io[1] = point[1]
      io[2] = point[2]
      evaluate(stages, io, 1, BY_PARAMETERS)
      return [
        [io[2], io[4]!, io[6]!],
        [io[3]!, io[5]!, io[7]!],
      ]
    },
  }
}
