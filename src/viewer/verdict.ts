// How a file stands to the first one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Difference } from '../formats/compare/index.js'
import { isLog, samplesOfLogs } from '../formats/compare/logs.js'
import { type Match, matchFiles } from '../formats/compare/matching.js'
import { NEGLIGIBLE } from '../formats/loss/search.js'
import { compareLogs, type Comparison } from '../motion/trajectoryError.js'
import { spaced } from '../numeric/spacing.js'
import { rounded } from '../text/wording.js'
import type { Entry, Layer } from './layer.js'
import { inRuns, type Work } from './slices.js'
import { overlapOf } from './stereo.js'
import { comparePairs, counted, showAngle, showDifference, showDistance } from './wording.js'

export interface Verdict {
  /** `'beside'` is for files that are not meant to be the same. */
  readonly tone: 'agrees' | 'differs' | 'beside'
  readonly text: string
  /** The camera that differs most. */
  readonly worst?: Entry
}

/** As for the losses that `convert` lets pass. */
const TOLERANCE = 0.01

/** No conversion turns a satellite's view by so many degrees. */
const STEREO = 0.5

const ofSatellites = (first: Layer, other: Layer): Verdict | undefined => {
  const [a, b] = [first, other].map(({ file: { cameras } }) => (cameras.length === 1 ? cameras[0]!.camera : undefined))
  if (a?.kind !== 'rpc' || b?.kind !== 'rpc') return undefined
  const { share, degrees } = overlapOf(a, b)
  if (share === 0) return { tone: 'beside', text: `Its scene does not meet that of ${first.name}.` }
  const text = `Another view: it covers ${rounded(100 * share, 2)}% of ${first.name}, and the views are ${degrees.toFixed(1)}° apart.`
  return degrees > STEREO ? { tone: 'beside', text } : undefined
}

const ofLogs = (first: Layer, other: Layer): Verdict => {
  const logs = samplesOfLogs(first.file, other.file)
  const [raw, fitted] = (['none', 'rigid'] as const).map(
    (align) => logs && O.toUndefined(compareLogs(...logs.samples, { align })),
  )
  if (!raw)
    return { tone: 'differs', text: `Not compared: too few of its poses share a time with those of ${first.name}.` }
  const show = ({ absolute: { distance, angle } }: Comparison): string =>
    `${showDistance(first, distance.rms)} and ${showAngle(angle.rms)}`
  const after = fitted ? `, or ${show(fitted)} after the best rigid fit` : ''
  return {
    tone: 'beside',
    text: `Against ${first.name}, ${counted(raw.pairs, 'pose')} are off by ${show(raw)} rms${after}.`,
  }
}

const unpairedIn = ({ name, order }: Layer, pairs: number): string[] => {
  const left = order.length - pairs
  const some = `${left.toLocaleString('en')} of the ${counted(order.length, 'camera')} of ${name}`
  return left > 0 ? [`${some} ${left > 1 ? 'have' : 'has'} no partner`] : []
}

/** A pair takes about a millisecond, and a mistake is sought among this many of those that differ. */
const [RUN, MOST_EXPLAINED] = [12, 50]

/** It agrees only if every camera of both files has a partner, and every pair agrees. */
export function* verdictOf(first: Layer, other: Layer): Work<Verdict> {
  const special = isLog(first.file) && isLog(other.file) ? ofLogs(first, other) : ofSatellites(first, other)
  if (special) return special
  const { matches, matchedBy } = matchFiles(first.file, other.file)
  if (matches.length === 0)
    return { tone: 'differs', text: `Not compared: no camera can be paired by name with one of ${first.name}.` }
  const runs = E.sequenceArray(
    yield* inRuns(matches.length, RUN, (start, end) => comparePairs(first, other, matches.slice(start, end))),
  )
  if (E.isLeft(runs)) return { tone: 'differs', text: `Not compared: ${runs.left.message}.` }
  const pairs = runs.right
    .flatMap((run) => run.pairs)
    .map((pair, i): Difference & { readonly match: Match } => ({ ...pair, match: matches[i]! }))
  const worst = pairs.reduce((a, b) =>
    b.pixels > a.pixels || (b.pixels === a.pixels && b.distance > a.distance) ? b : a,
  )
  const differing = pairs.filter(({ pixels }) => !(pixels <= TOLERANCE))
  const unpaired = [first, other].flatMap((layer) => unpairedIn(layer, pairs.length))
  const all = `${counted(pairs.length, 'pair')}${matchedBy === 'index' && pairs.length > 1 ? ', by order' : ''}`
  const within = `to ${rounded(Math.max(worst.pixels, NEGLIGIBLE), 2)} px (${all})`
  if (differing.length === 0)
    return unpaired.length === 0
      ? { tone: 'agrees', text: `Agrees with ${first.name} ${within}.` }
      : { tone: 'differs', text: `Incomplete: ${unpaired.join(', and ')}. The rest match ${within}.` }
  const sample = spaced(differing, MOST_EXPLAINED).map(({ match }) => match)
  const compared = comparePairs(first, other, sample)
  const causes = E.isRight(compared) ? (compared.right.explanation?.messages ?? []) : []
  const finding = `Differs from ${first.name} in ${differing.length.toLocaleString('en')} of ${all}, at worst by ${showDifference(first, worst)}`
  return {
    tone: 'differs',
    text: `${[finding, ...unpaired, ...causes].join('; ')}.`,
    worst: { layer: other, index: worst.match[1] },
  }
}
