// The kernel of terrain, held to the core's own code on the same arcs.
import { readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { levelsOf } from '../../../src/camera/terrain/arcs.js'
import { groundKernel } from '../../../src/fast/camera/groundKernel.js'
import { patchesOf } from '../../../src/fast/camera/patches.js'
import { terrainLoop } from '../../../src/fast/camera/terrain.js'
import { CameraFile } from '../../../src/formats/index.js'
import { Camera, Geodetic, Terrain, Vec3 } from '../../../src/index.js'
import { linearRpc } from '../../cli/harness.js'
import { right, some } from '../../support.js'

const satellite = right(CameraFile.decode(readFileSync('examples/satellite.RPB'))).cameras[0].camera
const noise = (i: number): number => Math.abs((Math.sin(i * 12.9898) * 43758.5453) % 1)

/** `side` posts each way, `metres` apart, about the middle of a camera's ground. */
const surface = ({ groundOffset: [x, y, level] }, side: number, metres: number, heightAt, more = {}) => {
  const spacing = [metres / 77e3, -metres / 111e3]
  const heights = Array.from({ length: side * side }, (_, at) => level + heightAt(at % side, Math.floor(at / side), at))
  const origin = [x - (spacing[0] * side) / 2, y - (spacing[1] * side) / 2]
  return right(Terrain.make({ size: [side, side], origin, spacing, heights, ...more }))
}

const hills = (i: number, j: number): number => 400 * Math.sin(i / 9) * Math.cos(j / 7)
const COUNT = 3000

const pixelsOf = (rpc, side: number): Float64Array => {
  const middle = some(Camera.project(rpc)(rpc.groundOffset))
  return Float64Array.from({ length: 2 * COUNT }, (_, i) => middle[i % 2] + side * (noise(i) - 0.5))
}

const placesBy = (loop, pixels: Float64Array): Float64Array => {
  const places = new Float64Array(1.5 * pixels.length)
  loop(pixels.length / 2, pixels, places)
  return places
}

const plainLoop = (rpc, terrain) => {
  vi.stubGlobal('WebAssembly', undefined)
  try {
    return terrainLoop(rpc, terrain)
  } finally {
    vi.unstubAllGlobals()
  }
}

const shareOfKernel = (rpc, terrain, pixels: Float64Array): number => {
  const levels = levelsOf(rpc, terrain, 3e-4)
  const places = placesBy(groundKernel(terrain, levels, patchesOf(rpc, levels, 3e-4)), pixels)
  return places.filter((x, i) => i % 3 === 0 && !Number.isNaN(x)).length / COUNT
}

const warp = {
  column: [[50, 49.5, 0.3], [4]],
  row: [
    [50, -3],
    [49.5, 0.2],
  ],
}
const [nadir, astride] = [linearRpc(0), linearRpc(0.1, { groundOffset: [179.97, 50, 0] })]

describe.each([
  ['hills', satellite, surface(satellite, 100, 90, hills), 9000, [0.99, 1]],
  [
    'spikes that hide the ground',
    satellite,
    surface(satellite, 200, 30, (_, __, at) => 500 * noise(at) ** 6),
    6000,
    [0.99, 1],
  ],
  [
    'voids',
    satellite,
    surface(satellite, 100, 90, (i, j, at) => (noise(at) < 0.05 ? NaN : hills(i, j))),
    9000,
    [0.5, 0.9],
  ],
  [
    'a hole of many cells',
    satellite,
    surface(satellite, 100, 90, (i, j) => (i > 50 ? NaN : hills(i, j))),
    9000,
    [0.3, 0.7],
  ],
  ['the edge of the grid and of the image', satellite, surface(satellite, 60, 90, hills), 30_000, [0.05, 0.3]],
  [
    'ground so high that a line has several arcs',
    satellite,
    surface(satellite, 100, 90, (i, j) => 12 * hills(i / 4, j / 4)),
    9000,
    [0.5, 1],
  ],
  ['a warped grid', satellite, surface(satellite, 100, 90, hills, { warp }), 9000, [0.99, 1]],
  ['a grid too fine for the kernel', satellite, surface(satellite, 300, 2, (i, j) => hills(i, j) / 20), 600, [0, 0]],
  ['a view straight down', nadir, surface(nadir, 100, 300, hills), 1500, [0.99, 1]],
  ['the antimeridian', astride, surface(astride, 100, 300, hills), 1500, [0.5, 0.99]],
])('%s', (_, rpc, terrain, side, [least, most]) => {
  const pixels = pixelsOf(rpc, side)

  test('the kernel finds the ground that the plain loop finds, and no other', () => {
    const [ours, theirs] = [terrainLoop(rpc, terrain), plainLoop(rpc, terrain)].map((loop) => placesBy(loop, pixels))
    expect(Array.from(ours, Number.isNaN)).toEqual(Array.from(theirs, Number.isNaN))
    let farthest = 0
    for (let at = 0; at < ours.length; at += 3) {
      const [a, b] = [ours, theirs].map((places) => Geodetic.toEcef([...places.subarray(at, at + 3)]))
      if (!Number.isNaN(ours[at])) farthest = Math.max(farthest, Vec3.distance(a, b))
    }
    // Within a step either may be a ten-thousandth of a cell off the arc, and no cell here rises more than 500 m.
    expect(farthest).toBeLessThan(1e-4 * 500)
  })

  test('it leaves to the plain loop only what it must', () => {
    const share = shareOfKernel(rpc, terrain, pixels)
    expect(share).toBeGreaterThanOrEqual(least)
    expect(share).toBeLessThanOrEqual(most)
  })
})

test('a place depends neither on the other pixels of its batch nor on the terrains that share the memory', () => {
  const terrains = [hills, (i, j) => hills(j, i)].map((heightAt) => surface(satellite, 100, 90, heightAt))
  const pixels = pixelsOf(satellite, 2000).subarray(0, 600)
  const whole = terrains.map((terrain) => placesBy(terrainLoop(satellite, terrain), pixels))
  const loops = terrains.map((terrain) => terrainLoop(satellite, terrain))
  for (let i = 299; i >= 0; i--)
    loops.forEach((loop, k) =>
      expect(placesBy(loop, pixels.subarray(2 * i, 2 * i + 2))).toEqual(whole[k].slice(3 * i, 3 * i + 3)),
    )
})
