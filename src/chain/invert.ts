import * as E from 'fp-ts/lib/Either.js'
import { transform } from '../camera/editing.js'
import { takesDegrees } from '../camera/modelOf.js'
import type { Camera, Posed } from '../camera/types.js'
import { enuToEcef } from '../earth/Geodetic.js'
import type { Terrain } from '../earth/terrain/types.js'
import * as Rigid from '../motion/Rigid.js'
import * as Similarity from '../motion/Similarity.js'
import { check, errorAt, portsOf } from './check.js'
import { fromEcef, localize } from './make.js'
import { kindOf, type Step } from './steps/index.js'
import type { Chain, ChainError, End } from './types.js'

/** Where the inverse of a projection finds its points. */
export interface InvertOptions {
  /**
   * A height or a terrain. If the chain comes to the camera from places, a height is as those places have it: above
   * the ellipsoid, or above sea level after `fromSeaLevel`. Otherwise it is z.
   */
  readonly onto?: number | Terrain
  /** The frame of that z, or of a local terrain: the camera's `'world'`, which is the default, or the chain's `'start'`. */
  readonly frame?: 'world' | 'start'
}

/** The steps that undo those of a chain from the index `start` to some later one. */
interface Undone {
  readonly start: number
  readonly steps: readonly Step[]
}

/** The same camera in the frame before a step, which is Earth-centred if the step takes places. */
const before = (step: Step, camera: Posed): Posed | undefined => {
  if (step.kind === 'ecef') return camera
  if (step.kind === 'enu') return transform(enuToEcef(step.origin))(camera)
  if (step.kind === 'pose') return transform(Rigid.invert(step.pose))(camera)
  return step.kind === 'similarity' ? transform(Similarity.invert(step.similarity))(camera) : undefined
}

const aboveWhat = (step: Step | undefined): 'ellipsoid' | Terrain =>
  step?.kind === 'seaLevel' ? step.geoid : 'ellipsoid'

/** Before which of the steps that lead to a camera the surface lies, and whether places are at that point of the chain. */
const surfaceIn = (
  steps: readonly Step[],
  onto: number | Terrain,
  frame: InvertOptions['frame'],
): { readonly start: number; readonly isOnEarth: boolean } => {
  // The last step that makes points out of something else. No pose leads further back.
  const index = steps.findLastIndex((step) => portsOf(step)[0].space !== 'point')
  const source = steps[index]
  const isLocal = typeof onto === 'object' && onto.isLocal
  if (!source || portsOf(source)[0].space !== 'place' || isLocal)
    return { start: frame === 'start' ? index + 1 : steps.length, isOnEarth: false }
  const isLevelOnMap = typeof onto === 'number' && source.kind !== 'ecef' && source.kind !== 'enu'
  return isLevelOnMap ? { start: index + 1, isOnEarth: false } : { start: index, isOnEarth: true }
}

const undoProjection = (
  chain: Chain,
  index: number,
  camera: Camera,
  { onto, frame }: InvertOptions,
): E.Either<ChainError, Undone> => {
  const refuse = (at: number, rest: string) => E.left(errorAt(chain, at, 'needs-surface', rest))
  if (onto === undefined) return refuse(index, 'can be undone only onto a surface: pass { onto: height or terrain }')
  if (takesDegrees(camera))
    return E.right({ start: index, ...localize(camera, onto, { above: aboveWhat(chain.steps[index - 1]) }) })
  const { start, isOnEarth } = surfaceIn(chain.steps.slice(0, index), onto, frame)
  let moved = camera
  for (let at = index - 1; at >= start; at--) {
    const next = moved.kind === 'rpc' ? undefined : before(chain.steps[at]!, moved)
    if (!next)
      return refuse(
        at,
        'lies between the surface and the camera, and is no fixed pose of a camera that has one: fix a moving step with Chain.at, or invert the later steps on their own',
      )
    moved = next
  }
  if (!isOnEarth) return E.right({ start, ...localize(moved, onto) })
  const { steps } = localize(moved, onto, { above: aboveWhat(chain.steps[start - 1]) })
  return E.right({ start, steps: [...steps, ...fromEcef.steps] })
}

const undo = (chain: Chain, index: number, options: InvertOptions): E.Either<ChainError, Undone> => {
  const step = chain.steps[index]!
  if (step.kind === 'project') return undoProjection(chain, index, step.camera, options)
  const inverse = kindOf(step).invert?.(step)
  return inverse
    ? E.right({ start: index, steps: [inverse] })
    : E.left(errorAt(chain, index, 'no-inverse', 'has no inverse'))
}

/**
 * The chain that goes the other way, or else the step that prevents it. A projection needs a surface.
 * @example
 * const camera = Pinhole.make({ size: [3, 3], focal: 1 })
 * const back = Chain.invert(Chain.project(camera), { onto: 5 })
 * assert.ok(E.isRight(back))
 * assert.deepStrictEqual(Chain.apply(back.right)([1, 1]), O.some([0, 0, 5]))
 */
export const invert = <From extends End, To extends End>(
  chain: Chain<From, To>,
  options: InvertOptions = {},
): E.Either<ChainError, Chain<To, From>> =>
  E.flatMap(check(chain), () => {
    const steps: Step[] = []
    for (let end = chain.steps.length; end > 0;) {
      const undone = undo(chain, end - 1, options)
      if (E.isLeft(undone)) return undone
      steps.push(...undone.right.steps)
      const checked = check({ steps })
      if (E.isLeft(checked))
        return E.left(
          errorAt(
            chain,
            end - 1,
            'needs-surface',
            `cannot be undone onto that surface: in the inverse, ${checked.left.message}`,
          ),
        )
      end = undone.right.start
    }
    return E.right({ steps })
  })
