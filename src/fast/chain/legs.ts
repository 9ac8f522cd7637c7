// A chain in legs: runs of steps that all have kernels, and runs that have none.
import * as O from 'fp-ts/lib/Option.js'
import type { Vec2 } from '../../algebra/Vec2.js'
import type { Vec3 } from '../../algebra/Vec3.js'
import { sizeOf, spaces } from '../../chain/check.js'
import { apply, folded, matrixOf } from '../../chain/run.js'
import type { Step } from '../../chain/steps/index.js'
import type { Vector } from '../../numeric/dense.js'
import { terrainLoop } from '../camera/terrain.js'
import { precisionOf } from '../precision.js'
import { type Items, operand, type Operand } from '../runtime/items.js'
import { type Job, prepareInTurns } from '../runtime/job.js'
import { linked } from './link.js'
import { onlyFinite, type Pass, passesOf, projectionAfter, type Span } from './passes.js'

/** The numbers in an item at each end, and whether the items' times come before them. If one leg takes times, all do. */
interface Ends {
  readonly takes: number
  readonly gives: number
  readonly isTimed: boolean
}

/** The part of a job that needs no arrays. */
export interface Leg extends Ends, Pick<Job, 'plain'> {
  readonly passes?: readonly Pass[]
}

export const jobOf = (
  name: string,
  { takes, gives, passes, plain }: Leg,
  points: Items,
  out: Items,
  times?: Operand,
): Job => {
  const [input, output] = [
    operand('points', points, takes, precisionOf(points)),
    operand('out', out, gives, precisionOf(out)),
  ]
  const kernel = passes && linked(passes, input, output)
  return { name, inputs: times ? [times, input] : [input], outputs: [output], kernel, plain }
}

const endsOf = (steps: readonly Step[], isTimed: boolean): Ends => {
  const [takes, gives] = spaces({ steps })
  return { takes: sizeOf(takes), gives: sizeOf(gives), isTimed }
}

const pureLoop = (steps: readonly Step[], { takes, gives, isTimed }: Ends): Job['plain'] => {
  let pure: ((point: Vec2 | Vec3, time?: number) => O.Option<Vector>) | undefined
  return (count, ...arrays) => {
    pure ??= apply({ steps })
    const [times, from, to] = [arrays[0]!, arrays.at(-2)!, arrays.at(-1)!]
    for (let i = 0; i < count; i++) {
      // prettier-ignore
      const x = from[takes * i]!, y = from[takes * i + 1]!
      const answer = O.toUndefined(pure(takes === 2 ? [x, y] : [x, y, from[3 * i + 2]!], isTimed ? times[i] : NaN))
      for (let k = 0; k < gives; k++) to[gives * i + k] = answer?.[k] ?? NaN
    }
  }
}

/** An RPC meets a terrain far sooner in a loop of its own. */
const ownLoop = (step: Step): Job['plain'] | undefined => {
  if (step.kind !== 'localizeOnTerrain' || step.camera.kind !== 'rpc') return undefined
  const loop = terrainLoop(step.camera, step.terrain)
  return (count, ...arrays) => {
    loop(count, ...arrays.slice(-2))
  }
}

interface Run {
  readonly steps: Step[]
  readonly passes?: Pass[]
  readonly loop?: Job['plain']
}

const runsOf = (steps: readonly Step[], span: Span): readonly Run[] => {
  const runs: Run[] = []
  for (const step of steps) {
    const last = runs.at(-1)
    const matrix = last && matrixOf(last.steps.at(-1)!)
    const both = matrix && step.kind === 'project' ? projectionAfter(matrix, step.camera) : undefined
    if (both) last!.passes!.pop()
    const [passes, loop] = [both ? [both] : passesOf(step, span), ownLoop(step)]
    if (last && !last.loop && !loop && !last.passes === !passes) {
      last.steps.push(step)
      last.passes?.push(...passes!)
    } else runs.push({ steps: [step], passes: passes && [...passes], loop })
  }
  return runs
}

const legOf = ({ steps, passes, loop }: Run, isTimed: boolean): Leg => {
  const ends = endsOf(steps, isTimed)
  const guarded = passes && (passes.at(-1)?.isUnguarded ?? passes.length === 0) ? [...passes, onlyFinite()] : passes
  return { ...ends, passes: guarded, plain: loop ?? pureLoop(steps, ends) }
}

/** The items that go from one leg to the next at a time. */
const RELAY = 1024

const inTurns = (legs: readonly Leg[], ends: Ends): Leg => {
  const { takes, gives, isTimed } = ends
  const times = new Float64Array(RELAY)
  const relays = [takes, ...legs.map((leg) => leg.gives)].map((width) => new Float64Array(width * RELAY))
  const when = isTimed ? operand('times', times, 1) : undefined
  const performs = legs.map((leg, i) => prepareInTurns(jobOf('apply', leg, relays[i]!, relays[i + 1]!, when), RELAY))
  return {
    ...ends,
    plain: (count, ...arrays) => {
      for (let start = 0; start < count; start += RELAY) {
        const size = Math.min(RELAY, count - start)
        if (isTimed) times.set(arrays[0]!.subarray(start, start + size))
        relays[0]!.set(arrays.at(-2)!.subarray(takes * start, takes * (start + size)))
        for (const perform of performs) perform(0, size)
        arrays.at(-1)!.set(relays.at(-1)!.subarray(0, gives * size), gives * start)
      }
    },
  }
}

/** A whole chain as one leg. It must have passed `check`, and have a span of times if it moves. */
export const joined = (steps: readonly Step[], span: Span | undefined): Leg => {
  const isTimed = span !== undefined
  const runs = steps.length > 0 ? runsOf(folded(steps), span ?? []) : [{ steps: [], passes: [] }]
  const legs = runs.map((run) => legOf(run, isTimed))
  return legs.length === 1 ? legs[0]! : inTurns(legs, endsOf(steps, isTimed))
}
