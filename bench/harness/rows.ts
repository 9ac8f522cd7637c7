// The rows of the table: a race against peers, or a figure with a ceiling.
import { median as medianOf } from '../../src/numeric/median.js'
import { type Contender, inProcess, type Measured } from './contenders.js'

export interface Row {
  readonly name: string
  readonly items?: number | undefined
  readonly ours: string
  readonly peer?: string
  /** The peer's time over ours, in each round. */
  readonly ratios?: readonly number[] | undefined
  readonly must?: string | undefined
  readonly aim?: string | undefined
  readonly copy?: string | undefined
  readonly verdict: string
  readonly failed: boolean
}

/** What a `*.bench.ts` file exports as its default: a generator of rows. */
export type Subject = () => Iterable<Row> | AsyncIterable<Row>

export interface Race {
  readonly name: string
  /** Times are shown for each item. */
  readonly items: number
  readonly ours: Contender
  /** The fastest of them is shown. */
  readonly peers: readonly Contender[]
  /** How many times as fast as that peer ours must be, and aims to be. */
  readonly must?: number | undefined
  readonly aim?: number | undefined
  /** The bytes read and written in all. Copying half as many moves as much, and is shown as the limit. */
  readonly bytes?: number
  /** An aim in place of `aim`: to take at most this many times as long as the copy. */
  readonly aimOfCopy?: number | undefined
  /** The most that any number of a peer's result may differ from ours. With it, every contender must give a result. */
  readonly tolerance?: number
}

export const figure = (x: number): string => String(Number(x.toPrecision(3)))

const duration = (seconds: number): string => {
  const [unit, size] = (
    [
      ['s', 1],
      ['ms', 1e-3],
      ['µs', 1e-6],
    ] as const
  ).find(([, size]) => seconds >= size) ?? ['ns', 1e-9]
  return `${figure(seconds / size)} ${unit}`
}

const copySeconds = (bytes: number): number => {
  const [source, target] = [new Uint8Array(bytes / 2).fill(1), new Uint8Array(bytes / 2)]
  return inProcess('copy', () => target.set(source)).measure()!.seconds
}

/** Infinite if a result is missing, the lengths differ or only one has a NaN. */
const largestGap = ({ result: a }: Measured, { result: b }: Measured): number => {
  if (!a || !b || a.length !== b.length) return Infinity
  let gap = 0
  for (let i = 0; i < a.length; i++) if (!Object.is(a[i], b[i])) gap = Math.max(gap, Math.abs(a[i]! - b[i]!))
  return Number.isNaN(gap) ? Infinity : gap
}

const verdictOf = (meetsMust: boolean | undefined, meetsAim: boolean | undefined): string =>
  meetsMust === false
    ? 'MISSES must'
    : meetsAim
      ? 'meets aim'
      : meetsMust
        ? 'meets must'
        : meetsAim === false
          ? 'below aim'
          : ''

/** A shared machine changes speed from second to second, so the contenders take turns, for as many rounds as fit. */
const [FEWEST_ROUNDS, MOST_ROUNDS] = [3, 7]
const ROUNDS_SECONDS = 12

/** What a contender gave in the first round, with the median of its times and the time of each round. */
export type Turns = Measured & { readonly rounds: readonly number[] }

export const median = (values: readonly number[]): number => medianOf(Float64Array.from(values))

export const takeTurns = (contenders: readonly Contender[]): (Turns | undefined)[] => {
  const end = performance.now() + 1000 * ROUNDS_SECONDS
  const firsts = contenders.map(({ measure }) => measure())
  const times = firsts.map((first) => (first ? [first.seconds] : undefined))
  for (let round = 1; round < FEWEST_ROUNDS || (round < MOST_ROUNDS && performance.now() < end); round++)
    times.forEach((rounds, i) => rounds?.push(contenders[i]!.measure()!.seconds))
  return firsts.map((first, i) => first && { ...first, seconds: median(times[i]!), rounds: times[i]! })
}

/** Measures ours and each peer, and checks that they agree. */
export const race = ({ name, items, ours, peers, must, aim, bytes, aimOfCopy, tolerance }: Race): Row => {
  const [own, ...others] = takeTurns([ours, ...peers])
  if (!own) throw new Error(`${ours.name} could not be started`)
  const notes: string[] = []
  let agrees = true
  let best: (Turns & { name: string }) | undefined
  for (const [i, peer] of peers.entries()) {
    const measured = others[i]
    if (!measured) {
      notes.push(`${peer.name} is not installed`)
      continue
    }
    if (tolerance !== undefined && !(largestGap(own, measured) <= tolerance)) {
      agrees = false
      notes.push(`DIFFERS from ${peer.name} by ${figure(largestGap(own, measured))}`)
    }
    if (!best || measured.seconds < best.seconds) best = { ...measured, name: peer.name }
  }
  const copy = bytes && copySeconds(bytes)
  const ratios = best?.rounds.map((seconds, round) => seconds / own.rounds[round]!)
  const ratio = ratios && median(ratios)
  const reaches = (target?: number): boolean | undefined => (ratio && target ? ratio >= target : undefined)
  const meetsAim = copy && aimOfCopy ? own.seconds <= aimOfCopy * copy : reaches(aim)
  return {
    name,
    items,
    ours: duration(own.seconds / items),
    ...(best && { peer: `${duration(best.seconds / items)} ${best.name}` }),
    ratios,
    must: must ? `${must}×` : undefined,
    aim: aimOfCopy ? `${aimOfCopy}× copy` : aim ? `${aim}×` : undefined,
    copy: copy ? duration(copy / items) : undefined,
    verdict: [verdictOf(reaches(must), meetsAim), ...notes].filter(Boolean).join('; '),
    failed: !agrees || reaches(must) === false,
  }
}

export interface Summary {
  readonly name: string
  /** Races against one peer. */
  readonly rows: readonly Row[]
  readonly of: (ratios: number[]) => number
  readonly must: number
  readonly aim: number
}

/** One ratio that stands for those of several races, round by round. */
export const summary = ({ name, rows, of, must, aim }: Summary): Row => {
  const rounds = Math.min(...rows.map(({ ratios }) => ratios!.length))
  const ratios = Array.from({ length: rounds }, (_, round) => of(rows.map(({ ratios }) => ratios![round]!)))
  const ratio = median(ratios)
  const verdict = verdictOf(ratio >= must, ratio >= aim)
  return { name, ours: '', ratios, must: `${must}×`, aim: `${aim}×`, verdict, failed: ratio < must }
}

export interface Ceiling {
  readonly name: string
  readonly items?: number
  /** Undefined if it could not be measured here. */
  readonly value: number | undefined
  readonly unit: string
  /** What the value must stay under, and aims to. */
  readonly must?: number
  readonly aim?: number
}

/** A figure for which less is better and there is no peer, such as peak memory. */
export const ceiling = ({ name, items, value, unit, must, aim }: Ceiling): Row => {
  const isUnder = (limit?: number): boolean | undefined => (value !== undefined && limit ? value < limit : undefined)
  const show = (limit?: number): string | undefined => (limit ? `< ${figure(limit)} ${unit}` : undefined)
  return {
    name,
    items,
    ours: value === undefined ? '' : `${figure(value)} ${unit}`,
    must: show(must),
    aim: show(aim),
    verdict: value === undefined ? 'cannot be measured here' : verdictOf(isUnder(must), isUnder(aim)),
    failed: isUnder(must) === false,
  }
}
