// The pixels between the nodes of a lattice, by bicubic interpolation.
import { fused, plain } from 'assembly:./kernels/lattice.ts'
import {
  commonWorkspace,
  HALF_PAGE,
  type Kernel,
  kernelModule,
  kernelsIn,
  STAGING_BYTES,
  type Workspace,
  workspaceOf,
} from '../runtime/workspace.js'
import { STEP } from './kernels/layout.js'

const module = /* @__PURE__ */ kernelModule(fused, plain)

/** Fills a strip, which is up to `STEP` rows of a map. Each of its four rows of nodes starts one before the first cell. */
export type StripFiller = (nodes: readonly Float64Array[], strip: Float32Array) => void

/** What each of four nodes counts for, a share `t` of the way from the second to the third. */
const weightsAt = (t: number): number[] => [
  (-t * (t - 1) * (t - 2)) / 6,
  ((t + 1) * (t - 1) * (t - 2)) / 2,
  (-(t + 1) * t * (t - 2)) / 2,
  ((t + 1) * t * (t - 1)) / 6,
]

const plainFiller = (width: number): StripFiller => {
  const weights = Array.from({ length: STEP }, (_, i) => weightsAt(i / STEP)).flat()
  return ([a, b, c, d], strip) => {
    for (let start = 0, down = 0; start < strip.length; start += 2 * width, down += 4) {
      const [ofA, ofB, ofC, ofD] = weights.slice(down)
      const line = a!.map((x, i) => ofA! * x + ofB! * b![i]! + ofC! * c![i]! + ofD! * d![i]!)
      for (let i = 0; i < 2 * width; i++) {
        const [node, across] = [2 * Math.floor(i / (2 * STEP)) + (i & 1), 4 * ((i >> 1) % STEP)]
        let sum = 0
        for (let k = 0; k < 4; k++) sum += weights[across + k]! * line[node + 2 * k]!
        strip[start + i] = sum
      }
    }
  }
}

/** So many cells, with one row of their pixels, fit the first-level cache. */
const TILE = 64

const kernelFiller = (
  width: number,
  { buffer, float64, parameters, scratch, staging }: Workspace,
  kernels: ReadonlyMap<string, Kernel>,
): StripFiller => {
  const [fitCells, fillRow] = [kernels.get('fitCells')!, kernels.get('fillRow')!]
  const offsets = Float32Array.from({ length: 2 * (STEP + 1) }, (_, i) => (i >> 1) / STEP - 0.5)
  const tiles = Array.from({ length: Math.ceil(width / (STEP * TILE)) }, (_, i) => {
    const length = 2 * Math.min(STEP * TILE, width - STEP * TILE * i)
    // A row that is to be copied waits in whichever of these is further from its own place in a page.
    const stages = [HALF_PAGE, 0].map((shift) => new Float32Array(buffer, staging + STAGING_BYTES / 2 + shift, length))
    return { first: TILE * i, cells: Math.ceil(length / (2 * STEP)), isWhole: length % (2 * STEP) === 0, stages }
  })
  return (nodes, strip) => {
    new Float32Array(buffer, parameters).set(offsets)
    const { byteOffset } = strip
    for (const { first, cells, isWhole, stages } of tiles) {
      const isInPlace = strip.buffer === buffer && isWhole
      nodes.forEach((row, i) => {
        float64.set(row.subarray(2 * first, 2 * (first + cells + 3)), scratch / 8 + 2 * (cells + 3) * i)
      })
      fitCells(cells, scratch, staging)
      for (let to = 2 * STEP * first, row = 0; to < strip.length; to += 2 * width, row++) {
        const address = byteOffset + 4 * to
        const stage = stages[Math.round(address / HALF_PAGE) % 2]!
        fillRow(cells, staging, parameters, row, isInPlace ? address : stage.byteOffset)
        if (!isInPlace) strip.set(stage, to)
      }
    }
  }
}

/** For the strips of `map`. */
export const stripFiller = (width: number, map: Float32Array): StripFiller => {
  const workspace = workspaceOf(map.buffer) ?? commonWorkspace()
  const kernels = workspace && kernelsIn(workspace, module)
  return kernels ? kernelFiller(width, workspace, kernels) : plainFiller(width)
}
