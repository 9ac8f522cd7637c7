import * as Similarity from '../../motion/Similarity.js'
import { affineStage, betweenPoints, poseInWords } from '../affine.js'
import type { Kind } from '../kind.js'

export interface SimilarityStep {
  readonly kind: 'similarity'
  readonly similarity: Similarity.Similarity
}

export const similarity: Kind<SimilarityStep> = {
  fields: { similarity: 'similarity' },
  ports: betweenPoints,
  describe: (step) => `scale by ${step.similarity.scale}, ${poseInWords(step.similarity)}`,
  prepare: (step) => affineStage(Similarity.toMat4(step.similarity)),
  fault: (step) => (step.similarity.scale > 0 ? undefined : 'its scale is not positive'),
  matrix: (step) => Similarity.toMat4(step.similarity),
  invert: (step) => ({ kind: 'similarity', similarity: Similarity.invert(step.similarity) }),
}
