import * as Rigid from '../../motion/Rigid.js'
import { affineStage, betweenPoints, poseInWords } from '../affine.js'
import type { Kind } from '../kind.js'

export interface PoseStep {
  readonly kind: 'pose'
  readonly pose: Rigid.Rigid
}

export const pose: Kind<PoseStep> = {
  fields: { pose: 'pose' },
  ports: betweenPoints,
  describe: (step) => poseInWords(step.pose),
  prepare: (step) => affineStage(Rigid.toMat4(step.pose)),
  matrix: (step) => Rigid.toMat4(step.pose),
  invert: (step) => ({ kind: 'pose', pose: Rigid.invert(step.pose) }),
}
