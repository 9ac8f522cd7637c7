// The pixels between the nodes of a lattice, by bicubic interpolation.
import { commonWorkspace, type Kernel, kernelIn, type Workspace } from '../runtime/workspace.js'
import { module } from './job.js'
import { STEP } from './kernels/layout.js'

/** Fills a strip, which is up to `STEP` rows of a map. Each of its four rows of nodes starts one before the first cell. */
export type StripFiller = (nodes: readonly Float64Array[], strip: Float32Array) => void

/** What each of four nodes counts for, a share `t` of the way from the second to the third. */
const weightsAt = (t: number): number[] => [
  (-t * (t - 1) * (t - 2)) / 6,
  ((t + 1) * (t - 1) * (t - 2)) / 2,
  (-(t + 1) * t * (t - 2)) / 2,
  ((t + 1) * t * (t - 1)) / 6,
]

const stepWeights = (): number[] => Array.from({ length: STEP }, (_, i) => weightsAt(i / STEP)).flat()

const plainFiller = (width: number): StripFiller => {
  const weights = stepWeights()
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

/** So many cells nearly fill the stage. */
const TILE = 30

const kernelFiller = (
  width: number,
  { buffer, float64, parameters, scratch, staging }: Workspace,
  fill: Kernel,
): StripFiller => {
  const weights = stepWeights()
  return (nodes, strip) => {
    float64.set(weights, parameters / 8)
    for (let cell = 0; STEP * cell < width; cell += TILE) {
      const pixels = Math.min(STEP * TILE, width - STEP * cell)
      const cells = Math.ceil(pixels / STEP)
      nodes.forEach((row, i) => {
        float64.set(row.subarray(2 * cell, 2 * (cell + cells + 3)), scratch / 8 + 2 * (cells + 3) * i)
      })
      fill(cells, parameters, scratch, staging)
      for (let to = 2 * STEP * cell, from = staging; to < strip.length; to += 2 * width, from += 8 * STEP * cells)
        strip.set(new Float32Array(buffer, from, 2 * pixels), to)
    }
  }
}

export const stripFiller = (width: number): StripFiller => {
  const workspace = commonWorkspace()
  const kernel = workspace && kernelIn(workspace, module, 'fillCells')
  return kernel ? kernelFiller(width, workspace, kernel) : plainFiller(width)
}
