import { type Check, checkPositive, refuse } from './errors.js'

/**
 * How a residual counts. Each is its square while that is well under the threshold. Past it, `'huber'` grows in
 * proportion and `'cauchy'` as a logarithm, while `'tukey'` stops growing, and so needs a good start.
 */
export type LossFunction = 'squared' | 'huber' | 'cauchy' | 'tukey'

/** Each takes the square of a residual over that of the threshold. */
export interface Shape {
  readonly cost: (square: number) => number
  /** The derivative of the cost. */
  readonly weight: (square: number) => number
  /** The square times the derivative of the weight. */
  readonly bend: (square: number) => number
}

export const LOSSES: Readonly<Record<LossFunction, Shape>> = {
  squared: { cost: (s) => s, weight: () => 1, bend: () => 0 },
  huber: {
    cost: (s) => (s <= 1 ? s : 2 * Math.sqrt(s) - 1),
    weight: (s) => (s <= 1 ? 1 : 1 / Math.sqrt(s)),
    bend: (s) => (s <= 1 ? 0 : -0.5 / Math.sqrt(s)),
  },
  cauchy: { cost: Math.log1p, weight: (s) => 1 / (1 + s), bend: (s) => -s / (1 + s) / (1 + s) },
  tukey: {
    cost: (s) => (s < 1 ? s * (1 - s + (s * s) / 3) : 1 / 3),
    weight: (s) => (s < 1 ? (1 - s) * (1 - s) : 0),
    bend: (s) => (s < 1 ? -2 * s * (1 - s) : 0),
  },
}

/** How residuals count. */
export interface LossOptions {
  /** `'huber'` if there is a threshold, and otherwise `'squared'`. */
  readonly loss?: LossFunction
  /** The largest residual of an inlier, which is also the scale of the loss. */
  readonly threshold?: number
}

export const lossOf = ({ loss, threshold = Infinity }: LossOptions): LossFunction =>
  loss ?? (threshold < Infinity ? 'huber' : 'squared')

export const checkLoss = ({ loss = 'squared', threshold = Infinity }: LossOptions): Check => {
  if (!Object.hasOwn(LOSSES, loss)) return refuse('invalid', `loss must be one of ${Object.keys(LOSSES).join(', ')}`)
  if (loss !== 'squared' && threshold === Infinity) return refuse('invalid', `the loss ${loss} needs a threshold`)
  return checkPositive({ threshold })
}
