// How a file stands to the first one.
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Posed } from '../camera/types.js'
import type { Difference } from '../formats/compare/index.js'
import { columnsOfLog, isLog, samplesOfLogs } from '../formats/compare/logs.js'
import { type Match, matchFiles } from '../formats/compare/matching.js'
import { NEGLIGIBLE } from '../formats/loss/search.js'
import { compareLogs, type Comparison } from '../motion/trajectoryError.js'
import { spaced } from '../numeric/spacing.js'
import { listed, rounded } from '../text/wording.js'
import { likenessOf } from './clouds.js'
import { placeOf } from './figures.js'
import { type Entry, type Layer, nameOf } from './layer.js'
import { inRuns, type Work } from './slices.js'
import { overlapOf } from './stereo.js'
import { comparePairs, counted, showAngle, showDifference, showDistance } from './wording.js'

export interface Verdict {
  /** `'beside'` is for files that are not meant to be the same. */
  readonly tone: 'agrees' | 'differs' | 'beside'
  readonly text: string
  /** The camera that differs most. */
  readonly worst?: Entry
  /** The cameras of either file that have no partner, where others have one. */
  readonly unpaired?: readonly Entry[]
}

/** As for the losses that `convert` lets pass. */
const TOLERANCE = 0.01

/** No conversion turns a satellite's view by so many degrees. */
const STEREO = 0.5

/** Two files of one image have at least this share of their footprints in common. */
const WHOLE = 0.9

const showShare = (share: number): string => (share < 1e-4 ? 'under 0.01%' : `${rounded(100 * share, 2)}%`)

/** Undefined for two files of one image, which are compared as any others. */
const ofSatellites = (first: Layer, other: Layer): Verdict | undefined => {
  const [a, b] = [first, other].map(({ file: { cameras } }) => (cameras.length === 1 ? cameras[0]!.camera : undefined))
  const overlap = a?.kind === 'rpc' && b?.kind === 'rpc' && overlapOf(a, b)
  if (!overlap) return undefined
  const { shares, degrees } = overlap
  if (shares[0] === 0) return { tone: 'beside', text: `Its scene does not meet that of ${first.name}.` }
  const covers = `it covers ${showShare(shares[0])} of ${first.name}`
  const within = `That scene holds ${showShare(shares[1])} of this one.`
  if (degrees > STEREO)
    return {
      tone: 'beside',
      text: `Another view: ${covers}, and the views are ${degrees.toFixed(1)}° apart. ${within}`,
    }
  return Math.min(...shares) < WHOLE
    ? { tone: 'beside', text: `Seen from the same direction: ${covers}. ${within}` }
    : undefined
}

type Samples = Parameters<typeof compareLogs>[0]

/** Undefined if fewer than two poses can be paired. */
const ofPoses = (first: Layer, [a, b]: readonly [Samples, Samples]): Verdict | undefined => {
  const [raw, fitted] = (['none', 'rigid'] as const).map((align) => O.toUndefined(compareLogs(a, b, { align })))
  const show = ({ absolute: { distance, angle } }: Comparison): string =>
    `${showDistance(first, distance.rms)} and ${showAngle(angle.rms)}`
  const after = fitted ? `, or ${show(fitted)} after the best rigid fit` : ''
  return (
    raw && {
      tone: 'beside',
      text: `Against ${first.name}, ${counted(raw.pairs, 'pose')} are off by ${show(raw)} rms${after}.`,
    }
  )
}

const ofLogs = (first: Layer, other: Layer): Verdict => {
  const logs = samplesOfLogs(columnsOfLog(first.file), columnsOfLog(other.file))
  const lengths = `it has ${counted(other.order.length, 'pose')} and ${first.name} has ${first.order.length.toLocaleString('en')}`
  const cause = logs?.isTimed
    ? `too few of its poses share a time with those of ${first.name}`
    : `${lengths}, and without times only logs of one length, with two poses or more, can be paired`
  return (logs && ofPoses(first, logs.samples)) ?? { tone: 'beside', text: `Not compared: ${cause}.` }
}

/** A log has no lens, so only its poses count. Those of a rig's cameras are no path. */
const ofLogAndCameras = (first: Layer, other: Layer): Verdict => {
  const [log, model] = isLog(first.file) ? [first, other] : [other, first]
  const { cameras, rigs = [] } = model.file
  const isPath = rigs.length === 0 && cameras.every(({ camera }) => camera.kind !== 'rpc')
  const matches = isPath ? matchFiles(first.file, other.file).matches : []
  const side = ({ file }: Layer, i: 0 | 1): Samples =>
    matches.map((match, time) => ({ time, pose: (file.cameras[match[i]]!.camera as Posed).cameraToWorld }))
  return (
    ofPoses(first, [side(first, 0), side(other, 1)]) ?? {
      tone: 'beside',
      text: `Not compared: ${log.name} is a log of poses, which cannot be paired with the cameras of ${model.name}.`,
    }
  )
}

const unpairedIn = (layer: Layer, paired: readonly number[]): Entry[] => {
  const taken = new Set(paired)
  return layer.order.filter((index) => !taken.has(index)).map((index) => ({ layer, index }))
}

const showUnpaired = (entries: readonly Entry[]): string => {
  const { name, order } = entries[0]!.layer
  const some = `${entries.length.toLocaleString('en')} of the ${counted(order.length, 'camera')} of ${name}`
  return `${some} ${entries.length > 1 ? 'have' : 'has'} no partner (${listed(entries.map(nameOf), { most: 3 })})`
}

/** What is to be said of the points, unless they are the same or a file has none. */
function* ofPoints(first: Layer, other: Layer): Work<Verdict | undefined> {
  const [a, b] = [first, other].map(({ file }) => file.points?.positions)
  if (!a?.length || !b?.length) return undefined
  const { kind, gap } = yield* likenessOf(a, b, placeOf(first.file.cameras[0]!.camera))
  if (kind === 'same') return undefined
  const text = `the points are not the same, and lie about ${showDistance(first, gap)} from the nearest of the other file`
  return { tone: kind === 'apart' ? 'differs' : 'beside', text }
}

/** A pair takes about a millisecond, and a mistake is sought among this many of those that differ. */
const [RUN, MOST_EXPLAINED] = [12, 50]

/** It agrees only if every camera of both files has a partner, every pair agrees, and so do the points. */
export function* verdictOf(first: Layer, other: Layer): Work<Verdict> {
  const logs = [first, other].filter(({ file }) => isLog(file)).length
  const special = (logs === 2 ? ofLogs : logs === 1 ? ofLogAndCameras : ofSatellites)(first, other)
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
  const alone = [first, other]
    .map((layer, side) =>
      unpairedIn(
        layer,
        matches.map((match) => match[side]!),
      ),
    )
    .filter((entries) => entries.length > 0)
  const [unpaired, missing] = [alone.flat(), alone.map(showUnpaired)]
  const all = `${counted(pairs.length, 'pair')}${matchedBy === 'index' && pairs.length > 1 ? ', by order' : ''}`
  const within = `to ${rounded(Math.max(worst.pixels, NEGLIGIBLE), 2)} px (${all})`
  if (differing.length === 0) {
    const points = yield* ofPoints(first, other)
    const but = points ? `, but ${points.text}` : ''
    if (unpaired.length > 0)
      return {
        tone: 'differs',
        text: `Incomplete: ${missing.join(', and ')}. The rest match ${within}${but}.`,
        unpaired,
      }
    return points
      ? { tone: points.tone, text: `The cameras match those of ${first.name} ${within}${but}.` }
      : { tone: 'agrees', text: `Agrees with ${first.name} ${within}.` }
  }
  const sample = spaced(differing, MOST_EXPLAINED).map(({ match }) => match)
  const compared = comparePairs(first, other, sample)
  const causes = E.isRight(compared) ? (compared.right.explanation?.messages ?? []) : []
  const finding = `Differs from ${first.name} in ${differing.length.toLocaleString('en')} of ${all}, at worst by ${showDifference(first, worst)}`
  return {
    tone: 'differs',
    text: `${[finding, ...missing, ...causes].join('; ')}.`,
    worst: { layer: other, index: worst.match[1] },
    unpaired,
  }
}
