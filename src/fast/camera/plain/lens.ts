// A lens as steps, both ways. The formulas are those of camera/lens.
import { norm } from '../../../algebra/norm.js'
import type { Lens } from '../../../camera/Lens.js'
import { PANORAMA_EDGE } from '../../../camera/lens/optics.js'
import { profileOf } from '../../../camera/lens/profiles.js'
import { type Stage, stagesOf, type Start, startOf } from '../../../camera/lens/stages.js'
import { tiltParameters } from '../parameters.js'
import { put, type Step } from './steps.js'
import { distortByTerms, undistortByTerms } from './terms.js'

interface BothWays {
  readonly forward: Step
  readonly back: Step
}

/** Sets x and y to `(a, b) · factor`, or to NaN unless the factor is positive. */
const putScaled = (item: Float64Array, a: number, b: number, factor: number): void => {
  item[0] = factor > 0 ? a * factor : NaN
  item[1] = b * factor
}

const scaledBy =
  (factorAt: (radius: number) => number): Step =>
  (item) => {
    putScaled(item, item[0]!, item[1]!, factorAt(norm(item[0]!, item[1]!)))
  }

const STARTS: Readonly<Record<Start, BothWays>> = {
  flat: {
    forward: (item) => {
      putScaled(item, item[0]!, item[1]!, 1 / item[2]!)
    },
    back: (item) => {
      item[2] = 1
    },
  },
  angular: {
    forward: (item) => {
      const aside = norm(item[0]!, item[1]!)
      putScaled(item, item[0]!, item[1]!, aside === 0 ? item[2]! : Math.atan2(aside, item[2]!) / aside)
    },
    back: (item) => {
      const angle = norm(item[0]!, item[1]!)
      putScaled(item, item[0]!, item[1]!, angle === 0 ? 1 : Math.sin(angle) / angle)
      item[2] = angle <= Math.PI ? Math.cos(angle) : NaN
    },
  },
  equirectangular: {
    forward: (item) => {
      const level = norm(item[0]!, item[2]!)
      item[0] = level === 0 && item[1] === 0 ? NaN : Math.atan2(item[0]!, item[2]!)
      item[1] = Math.atan2(item[1]!, level)
    },
    back: (item) => {
      const level = Math.max(Math.abs(item[0]!), 2 * Math.abs(item[1]!)) <= PANORAMA_EDGE ? Math.cos(item[1]!) : NaN
      put(item, level * Math.sin(item[0]!), Math.sin(item[1]!), level * Math.cos(item[0]!))
    },
  },
}

const tilted = (tilt: readonly number[]): BothWays => {
  const [sinX, cosX, sinY, cosY] = tiltParameters(tilt) as readonly [number, number, number, number]
  return {
    forward: (item) => {
      const divisor = item[0]! * sinY + (cosX - item[1]! * sinX) * cosY
      putScaled(item, item[0]! * cosX, item[1]! * cosY - item[0]! * sinX * sinY, 1 / divisor)
    },
    back: (item) => {
      const u = item[0]! / cosX
      const v = (item[1]! + u * sinX * sinY) / cosY
      putScaled(item, u, v, (cosX * cosY) / (1 - u * sinY + v * sinX * cosY))
    },
  }
}

const bothWays = (stage: Stage): BothWays => {
  if (stage.kind === 'terms') return { forward: distortByTerms(stage), back: undistortByTerms(stage) }
  if (stage.kind === 'tilt') return tilted(stage.tilt)
  const { factor, inverseFactor } = profileOf(stage)
  return { forward: scaledBy(factor), back: scaledBy(inverseFactor) }
}

const partsOf = (lens: Lens): readonly BothWays[] => [STARTS[startOf(lens)], ...stagesOf(lens).map(bothWays)]

export const throughLens = (lens: Lens): readonly Step[] => partsOf(lens).map(({ forward }) => forward)

/** The direction comes out in the place of the point. */
export const backThroughLens = (lens: Lens): readonly Step[] =>
  partsOf(lens)
    .map(({ back }) => back)
    .reverse()
