// Feeds the kernel of terrain. It cannot read a terrain where that lies, so each square of the image gets a record that
// holds its lines of sight and a copy of the ground under them.
import { plain } from 'assembly:./kernels/terrain.ts'
import { locator } from '../../earth/terrain/grid.js'
import type { Terrain } from '../../earth/terrain/types.js'
import { createWorkspace, kernelIn, kernelModule, type Workspace } from '../runtime/workspace.js'
import { MOST_POSTS, windowUnder } from './groundWindow.js'
import * as Layout from './kernels/terrainLayout.js'
import { LEVEL, type Patch, type Patches, quadraticsThrough } from './patches.js'

const module = /* @__PURE__ */ kernelModule(plain)

/** In cells: how far the quadratics of columns and rows may be from the places that they stand for. */
const POSITION_STRAY = 1e-6

/** In metres: how far above the highest post the lines start. */
const CLEARANCE = 0.01

/** None where the ground is too fine or absent, or the lines cross a seam of the grid or of longitude. */
const recordMaker = (terrain: Terrain, levels: readonly number[]): ((patch: Patch) => Uint8Array | undefined) => {
  const [locate, arcs] = [locator(terrain), (levels.length - 1) / 2]
  const drop = (levels.at(-1)! - levels[0]!) / arcs
  let positions: Float64Array | undefined
  return ({ nodes, terms }) => {
    if (!terrain.isLocal && Math.abs(terms.at(-LEVEL)! - terms[0]!) > 180) return undefined
    locate(nodes, (positions ??= nodes.slice()), nodes.length / 3)
    const onGrid = quadraticsThrough(positions, POSITION_STRAY)
    const window = onGrid && windowUnder(terrain, levels, onGrid)
    if (!window) return undefined
    const { left, top, columns, rows, high } = window
    const first = Math.max((high + CLEARANCE - levels[0]!) / drop, 0)
    const arc = Math.floor(first)
    const record = new Float64Array(Layout.HEIGHTS + Math.ceil((columns * rows) / 2))
    for (let k = 0; k < 3 * LEVEL; k++) {
      const corner = k % LEVEL === 0 ? left : k % LEVEL === 1 ? top : 0
      record[Layout.POSITION_TERMS + k] = onGrid[2 * LEVEL * arc + k]! - corner
      record[Layout.PLACE_TERMS + k] = terms[2 * LEVEL * arc + k]!
    }
    record[Layout.ARC_TOP] = levels[2 * arc]!
    record[Layout.ARC_DROP] = drop
    record[Layout.FIRST_FRACTION] = first - arc
    new Int32Array(record.buffer, 8 * Layout.WINDOW_SIZE).set([columns, rows])
    const heights = new Float32Array(record.buffer, 8 * Layout.HEIGHTS)
    for (let row = 0, to = 0; row < rows; row++)
      for (let at = (top + row) * terrain.size[0] + left, end = at + columns; at < end;)
        heights[to++] = terrain.heights[at++]!
    return new Uint8Array(record.buffer)
  }
}

/** One memory serves every terrain on a thread, and holds the records of whichever used it last. Only those take up room. */
let room: Workspace | undefined
let holder: symbol | undefined

const ROOM_BYTES = Layout.SQUARES ** 2 * (8 * Layout.HEIGHTS + 4 * MOST_POSTS)

/** Sets the places of some pixels. Where the first number of a place is NaN, the kernel has left it to the caller. */
export type GroundKernel = (count: number, pixels: Float64Array, places: Float64Array) => void

/** Undefined where WebAssembly may not run. */
export const groundKernel = (
  terrain: Terrain,
  levels: readonly number[],
  patches: Patches,
): GroundKernel | undefined => {
  const workspace = (room ??= createWorkspace(ROOM_BYTES, false))
  const findSquares = workspace && kernelIn(workspace, module, 'findSquares')
  if (!findSquares) return undefined
  const meetGround = kernelIn(workspace, module, 'meetGround')!
  const { buffer, float64, parameters, scratch, staging } = workspace
  const [bytes, out] = [new Uint8Array(buffer), staging + 16 * Layout.MOST_LINES]
  const directory = new Int32Array(buffer, parameters + 8 * Layout.DIRECTORY, Layout.SQUARES ** 2)
  const [self, recordOf, records] = [Symbol(), recordMaker(terrain, levels), new Map<number, Uint8Array | undefined>()]
  let free = 0

  const claim = (): void => {
    holder = self
    free = workspace.free
    float64.set(patches.corner, parameters / 8 + Layout.CORNER)
    float64.set(patches.perPixel, parameters / 8 + Layout.PER_PIXEL)
    directory.fill(Layout.UNKNOWN)
  }

  const enter = (square: number): void => {
    const patch = patches.patchAt(square)
    if (!records.has(square)) records.set(square, patch && recordOf(patch))
    const record = records.get(square)
    directory[square] = record ? free : Layout.NO_RECORD
    if (!record) return
    bytes.set(record, free)
    free += record.length
  }

  return (count, pixels, places) => {
    if (holder !== self) claim()
    for (let start = 0; start < count; start += Layout.MOST_LINES) {
      const size = Math.min(Layout.MOST_LINES, count - start)
      float64.set(pixels.subarray(2 * start, 2 * (start + size)), staging / 8)
      for (let square; (square = findSquares(size, parameters, scratch, staging)!) >= 0;) enter(square)
      meetGround(size, scratch, out)
      places.set(float64.subarray(out / 8, out / 8 + 3 * size), 3 * start)
    }
  }
}
