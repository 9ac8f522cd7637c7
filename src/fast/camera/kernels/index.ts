// The kernels of cameras and geodetic coordinates. Each reads a whole block before it writes any of it.
import { BLOCK, HEIGHT_RANGE } from './layout'
import {
  add, all, COLUMN_BYTES, div, fill, flaw, keep, KEPT, mul, plus, readPairs, readTriples, squares, sub,
  writeTriples, X, Y, Z,
} from './block'
import { ecefToPlaces, placesToEcef } from './geodetic'
import { placesToUtm, placesToWebMercator, utmToPlaces, webMercatorToPlaces } from './mapCoordinates'
import { enterPose, leavePose } from './pose'
import { descend, projectBlock as projectPosedBlock, sightBlock } from './posed'
import { projectBlock as projectRpcBlock } from './rpc'
import { localizeBlock } from './rpcInverse'

export function projectRpc(count: usize, rpc: usize, scratch: usize, points: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) projectRpcBlock(rpc, scratch, points + 24 * i, out + 16 * i)
}

export function projectPosed(count: usize, camera: usize, scratch: usize, points: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) projectPosedBlock(camera, scratch, points + 24 * i, out + 16 * i)
}

export function localizeRpc(count: usize, rpc: usize, scratch: usize, pixels: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readTriples(pixels + 24 * i, scratch)
    localizeBlock(rpc, scratch)
    writeTriples(scratch, out + 24 * i)
  }
}

export function localizePosed(count: usize, camera: usize, scratch: usize, pixels: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readTriples(pixels + 24 * i, scratch)
    sightBlock(camera, scratch)
    descend(camera, scratch, pixels + 24 * i)
    writeTriples(scratch, out + 24 * i)
  }
}

/** Two neighbouring numbers of each of two rays. */
@inline function writeInRays(to: usize, a: v128, b: v128): void {
  v128.store(to, f64x2.shuffle(a, b, 0, 2))
  v128.store(to, f64x2.shuffle(a, b, 1, 3), 48)
}

/** Writes the kept origins, each with its direction in X, Y and Z made of length 1. A flaw in either spoils both. */
function writeRays(scratch: usize, out: usize): void {
  let at = scratch
  do {
    const x = v128.load(at, X), y = v128.load(at, Y), z = v128.load(at, Z)
    const originX = v128.load(at, KEPT + X), originY = v128.load(at, KEPT + Y), originZ = v128.load(at, KEPT + Z)
    const length = f64x2.sqrt(plus(squares(x, y), z, z)), shrink = div(all(1), length)
    const spoiled = flaw(add(add(add(originX, originY), originZ), add(length, shrink))), scale = add(shrink, spoiled)
    writeInRays(out, add(originX, spoiled), add(originY, spoiled))
    writeInRays(out + 16, add(originZ, spoiled), mul(x, scale))
    writeInRays(out + 32, mul(y, scale), mul(z, scale))
    out += 96
  } while ((at += 16) < scratch + COLUMN_BYTES)
}

function localizeInEcef(rpc: usize, scratch: usize, pixels: usize, height: f64): void {
  readPairs(pixels, scratch)
  fill(scratch + Z, height)
  localizeBlock(rpc, scratch)
  placesToEcef(scratch)
}

export function raysRpc(count: usize, rpc: usize, scratch: usize, pixels: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    localizeInEcef(rpc, scratch, pixels + 16 * i, load<f64>(rpc, 8 * (HEIGHT_RANGE + 1)))
    keep(scratch)
    localizeInEcef(rpc, scratch, pixels + 16 * i, load<f64>(rpc, 8 * HEIGHT_RANGE))
    for (let at = scratch; at < scratch + KEPT; at += 16) v128.store(at, sub(v128.load(at), v128.load(at, KEPT)))
    writeRays(scratch, out + 48 * i)
  }
}

export function raysPosed(count: usize, camera: usize, scratch: usize, pixels: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readPairs(pixels + 16 * i, scratch)
    sightBlock(camera, scratch)
    writeRays(scratch, out + 48 * i)
  }
}

@inline function fromPlaces(count: usize, pose: usize, scratch: usize, places: usize, out: usize, isLocal: bool): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readTriples(places + 24 * i, scratch)
    placesToEcef(scratch)
    if (isLocal) enterPose(pose, scratch)
    writeTriples(scratch, out + 24 * i)
  }
}

@inline function toPlaces(count: usize, pose: usize, scratch: usize, points: usize, out: usize, isLocal: bool): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readTriples(points + 24 * i, scratch)
    if (isLocal) leavePose(pose, scratch)
    ecefToPlaces(scratch)
    writeTriples(scratch, out + 24 * i)
  }
}

export function toEcef(count: usize, unused: usize, scratch: usize, places: usize, out: usize): void {
  fromPlaces(count, unused, scratch, places, out, false)
}

export function toEnu(count: usize, enuToEcef: usize, scratch: usize, places: usize, out: usize): void {
  fromPlaces(count, enuToEcef, scratch, places, out, true)
}

export function fromEcef(count: usize, unused: usize, scratch: usize, points: usize, out: usize): void {
  toPlaces(count, unused, scratch, points, out, false)
}

export function fromEnu(count: usize, enuToEcef: usize, scratch: usize, points: usize, out: usize): void {
  toPlaces(count, enuToEcef, scratch, points, out, true)
}

const enum Step { ToUtm, FromUtm, ToWebMercator, FromWebMercator }

/** The step is a constant wherever this is inlined, so no choice is left to make at run time. */
@inline function convert(step: Step, count: usize, zone: usize, scratch: usize, from: usize, out: usize): void {
  for (let i: usize = 0; i < count; i += BLOCK) {
    readTriples(from + 24 * i, scratch)
    if (step == Step.ToUtm) placesToUtm(zone, scratch)
    else if (step == Step.FromUtm) utmToPlaces(zone, scratch)
    else if (step == Step.ToWebMercator) placesToWebMercator(scratch)
    else webMercatorToPlaces(scratch)
    writeTriples(scratch, out + 24 * i)
  }
}

export function toUtm(count: usize, zone: usize, scratch: usize, from: usize, out: usize): void {
  convert(Step.ToUtm, count, zone, scratch, from, out)
}

export function fromUtm(count: usize, zone: usize, scratch: usize, from: usize, out: usize): void {
  convert(Step.FromUtm, count, zone, scratch, from, out)
}

export function toWebMercator(count: usize, unused: usize, scratch: usize, from: usize, out: usize): void {
  convert(Step.ToWebMercator, count, unused, scratch, from, out)
}

export function fromWebMercator(count: usize, unused: usize, scratch: usize, from: usize, out: usize): void {
  convert(Step.FromWebMercator, count, unused, scratch, from, out)
}
