// The misses of observations and their derivatives, on the kernel.
import forms from 'lens:slopes'
import { partialStagesOf } from '../../../camera/lens/linearize.js'
import { type Stage, stageOf } from '../../../camera/lens/stages.js'
import { type Intrinsics, LENS, type Term } from '../../../estimate/reprojection/terms.js'
import { module } from '../../../fast/adjust/index.js'
import * as Layout from '../../../fast/adjust/kernels/layout.js'
import { kernelsIn, workspaceOf } from '../../../fast/runtime/workspace.js'
import type { Allocator, Evaluate } from '../../../solve/sparse/problem.js'
import type { Blocks } from './blocks.js'
import type { Bundle } from './bundle.js'
import type { Evaluation, Scene } from './scene.js'
import type { Projections } from './ties.js'

/** How the kernel takes a calibration, whatever values its terms have. */
interface Plan {
  readonly wholes: readonly number[]
  readonly stages: readonly Stage[]
  readonly shares: readonly number[]
  /** Where its numbers start among those of all calibrations, and where they end. */
  readonly start: number
  readonly end: number
}

const planOf = (intrinsics: Intrinsics, terms: readonly Term[], start: number): Plan => {
  const linear = terms.filter(([place]) => place! < LENS)
  const distortion = terms.slice(linear.length).map(([place]) => place! - LENS)
  const lens = intrinsics.kind === 'pinhole' ? intrinsics.lens : undefined
  const { stages, places } = lens ? partialStagesOf(lens, distortion, 2) : { stages: [], places: [] }
  const shares = linear.flatMap((term) => [0, 1, 2, 3].map((place) => Number(term.includes(place))))
  const wholes = [8 * start, Number(lens?.kind === 'equirectangular'), linear.length, stages.length]
  const pairs: number[] = []
  const pairsAt = (): number => 4 * (Layout.STAGES + Layout.STAGE_LENGTH * stages.length + pairs.length)
  let length = Layout.SHARES + shares.length
  for (const [i, { step, numbers }] of stages.entries()) {
    const isIdle = (at: number): boolean => numbers[at] === 0 && places[i]![at]! < 0
    wholes.push(forms[step.name]!.find(({ zeros }) => zeros.every(isIdle))!.routine, 8 * length, pairsAt())
    for (const [at, place] of places[i]!.entries()) if (place > 0) pairs.push(at, linear.length + place / 2 - 1)
    wholes.push(pairsAt())
    length += numbers.length
  }
  return { wholes: [...wholes, ...pairs], stages, shares, start, end: start + length }
}

const fillNumbers = ({ start, shares, stages }: Plan, intrinsics: Intrinsics, out: Float64Array): void => {
  const isPinhole = intrinsics.kind === 'pinhole'
  out.set(isPinhole ? intrinsics.focal : intrinsics.pixelsPerUnit, start)
  out.set(intrinsics.principalPoint, start + Layout.PRINCIPAL_POINT)
  if (!isPinhole) return
  out[start + Layout.SKEW] = intrinsics.skew
  out.set(shares, start + Layout.SHARES)
  let at = start + Layout.SHARES + shares.length
  for (const { step } of stages) {
    const { numbers } = stageOf(intrinsics.lens, step, false)
    out.set(numbers, at)
    at += numbers.length
  }
}

const gatherPixels = ({ rows, pixels }: Projections, out: Float64Array): Float64Array => {
  for (let i = 0; i < rows.length; i++) {
    out[2 * i] = pixels[2 * rows[i]!]!
    out[2 * i + 1] = pixels[2 * rows[i]! + 1]!
  }
  return out
}

export interface KernelEvaluation {
  /** What it takes from the allocator. */
  readonly bytes: number
  /** Undefined unless the allocator's columns lie where kernels run. */
  readonly within: (allocator: Allocator) => Evaluation | undefined
}

export const kernelEvaluation = (
  { network, free, ties, marks }: Bundle,
  { termCount, hasMounts }: Blocks,
): KernelEvaluation => {
  const plans: Plan[] = []
  for (const [i, one] of network.calibrations.entries()) plans.push(planOf(one, free.terms[i]!, plans.at(-1)?.end ?? 0))
  // The table starts with the byte at which each camera's plan lies in it.
  const table = network.calibrationOf.map(() => 0)
  const places = plans.map(({ wholes }) => 4 * (table.push(...wholes) - wholes.length))
  for (const [camera, calibration] of network.calibrationOf.entries()) table[camera] = places[calibration]!
  const { end: length } = plans.at(-1)!

  const within: KernelEvaluation['within'] = ({ float64, int32 }) => {
    const numbers = [float64(length), float64(length)] as const
    const workspace = workspaceOf(numbers[0].buffer)
    const kernels = workspace && kernelsIn(workspace, module)
    if (!kernels) return undefined
    const addressOf = (list: ArrayLike<number>): number => {
      const column = int32(list.length)
      column.set(list)
      return column.byteOffset
    }
    const plansAt = addressOf(table)
    return {
      prepare: ({ calibrations, turn }) => {
        plans.forEach((plan, i) => {
          fillNumbers(plan, calibrations[i]!, numbers[turn])
        })
      },
      evaluatorOf: (projections) => {
        const [cameras, shown] = [addressOf(projections.cameras), addressOf(projections.points)]
        const pixels = gatherPixels(projections, float64(2 * projections.rows.length)).byteOffset
        const run = (name: string): Evaluate<Scene> => {
          const kernel = kernels.get(name)!
          return ({ views, points, turn }, start, end, out, at) =>
            // prettier-ignore
            void kernel(
              end - start, cameras + 4 * start, shown + 4 * start, pixels + 16 * start, plansAt, views.byteOffset,
              numbers[turn].byteOffset, points.byteOffset, workspace.scratch, out.byteOffset + 8 * at, termCount, Number(hasMounts),
            )
        }
        return { residuals: run('residuals'), linearize: run('linearize') }
      },
    }
  }
  return { bytes: 16 * length + 4 * table.length + 24 * (ties.rows.length + marks.rows.length) + 9 * 16, within }
}
