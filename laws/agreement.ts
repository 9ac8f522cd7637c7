import type { DepthConvention } from '../src/algebra/Mat4.js'
import type { Order } from '../src/motion/Euler.js'
import { type Algebra, algebraLaws } from './algebra.js'
import type { Allowance } from './closeness.js'
import { distortionLaws, type Distortions } from './distortion.js'
import { type Hits, hitLaws } from './hits.js'
import { isolated } from './isolation.js'
import { joined, type Laws, misused, noLaws } from './law.js'
import { explained, type Kinds } from './mistakes.js'
import { type Nearness, nearnessLaws } from './nearness.js'
import { overlapLaws, type Overlaps } from './overlaps.js'
import { unknownKeyLaws } from './unknownKeys.js'
import { type Viewing, viewingLaws } from './viewing.js'

/** Another library's operations, in alidade's conventions. Give those that it has; each gets one law. */
export interface Implementation extends Algebra, Hits, Nearness, Overlaps, Viewing, Distortions {
  /** The Euler orders that the library knows: all 24 unless given. */
  readonly eulerOrders?: readonly Order[]
  /** How its projections write depth, and its frustums read it: as WebGL does, unless given. */
  readonly depthConvention?: DepthConvention
}

type Operation = Exclude<keyof Implementation, 'eulerOrders' | 'depthConvention'>

/** For the operations in which a convention can be mistaken. */
const KINDS: Readonly<Partial<Record<Operation, Kinds>>> = {
  angleBetweenVectors: [[], 'angle'],
  fromAxisAngle: [['other', 'angle'], 'quat'],
  fromTwoVectors: [['other', 'other'], 'quat'],
  multiplyQuats: [['quat', 'quat'], 'quat'],
  rotate: [['quat'], 'other'],
  angleBetweenQuats: [['quat', 'quat'], 'angle'],
  slerp: [['quat', 'quat'], 'quat'],
  quatToMat3: [['quat'], 'matrix'],
  quatFromMat3: [['matrix'], 'quat'],
  eulerToQuat: [['angle'], 'quat'],
  eulerFromQuat: [['quat'], 'angle'],
  multiplyMatrices: [['matrix', 'matrix'], 'matrix'],
  determinant: [['matrix'], 'other'],
  invert: [['matrix'], 'matrix'],
  compose: [['other', 'quat'], 'matrix'],
  decompose: [['matrix'], 'other'],
  perspective: [['angle'], 'matrix'],
  frustum: [['other'], 'matrix'],
  orthographic: [['other'], 'matrix'],
  lookAt: [['other', 'other'], 'matrix'],
  viewMatrix: [['other', 'other'], 'matrix'],
  transformPoint: [['matrix'], 'other'],
  transformVector: [['matrix'], 'other'],
  transformNormal: [['matrix'], 'other'],
}

/**
 * Another library's results agree with alidade's, on the inputs where libraries go wrong. Where several answers are
 * right, as for Euler angles in gimbal lock, the law checks what the answer must do and not which one it is.
 * A key that is not known, or that holds no function, is a law that fails.
 */
export const agreementLaws = (implementation: Implementation, allowance: Omit<Allowance, 'reach'> = {}): Laws => {
  const { eulerOrders, depthConvention } = implementation
  const tables = new Map<Allowance, Readonly<Record<Operation, (theirs: never) => Laws>>>()
  const byOperation = (within: Allowance) => {
    const table = tables.get(within) ?? {
      ...algebraLaws(within, eulerOrders),
      ...hitLaws(within),
      ...nearnessLaws(within),
      ...overlapLaws(within, depthConvention),
      ...viewingLaws(within, depthConvention),
      ...distortionLaws(within),
    }
    tables.set(within, table)
    return table
  }
  const lawsOf = (name: Operation): Laws =>
    typeof implementation[name] !== 'function'
      ? misused(
          `"${name}" is a function`,
          `it is ${typeof implementation[name]}; leave out the key of an operation that you lack`,
        )
      : explained(
          (given, within) => byOperation(within)[name](given as never),
          isolated(implementation[name] as () => unknown),
          allowance,
          KINDS[name],
        )
  const names = Object.keys(byOperation(allowance)) as Operation[]
  const laws = joined([
    ...names.filter((name) => name in implementation).map(lawsOf),
    unknownKeyLaws(implementation, [...names, 'eulerOrders', 'depthConvention']),
  ])
  return Object.keys(laws).length > 0 ? laws : noLaws()
}
