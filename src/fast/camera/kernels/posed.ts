// Pinhole and orthographic cameras.
import {
  FLAT, FOCAL, PARALLEL, PRINCIPAL_POINT, PROJECTION, SKEW, STAGE_COUNT, STAGE_LENGTH, STAGES, TRANSLATION,
} from './layout'
import {
  COLUMN, COLUMN_BYTES, coordinate, div, fill, given, isPositive, keep, KEPT, less, onlyIf, plus, sub, writePair, X,
  Y, Z,
} from './block'
import { leavePose, readFlattened, readIntoPose, turn } from './pose'
import { runStage } from './stages'
import { fromPlane, toPlane } from './projections'

@inline function projectionOf(camera: usize): i32 { return <i32>load<f64>(camera, 8 * PROJECTION) }
@inline function numbersOfProjection(camera: usize): usize { return camera + 8 * (PROJECTION + 1) }
@inline function stageCount(camera: usize): i32 { return <i32>load<f64>(camera, 8 * STAGE_COUNT) }
@inline function stageOf(camera: usize, index: i32): usize { return camera + 8 * STAGES + index * 8 * STAGE_LENGTH }

function writePixels(camera: usize, at: usize, to: usize): void {
  const xFocal = given(camera, FOCAL), yFocal = given(camera, FOCAL + 1), skew = given(camera, SKEW)
  const x = given(camera, PRINCIPAL_POINT), y = given(camera, PRINCIPAL_POINT + 1), end = at + COLUMN_BYTES
  do {
    const v = v128.load(at, Y)
    writePair(to, plus(plus(x, skew, v), xFocal, v128.load(at, X)), plus(y, yFocal, v))
    to += 32
  } while ((at += 16) < end)
}

export function projectBlock(camera: usize, scratch: usize, points: usize, out: usize): void {
  if (projectionOf(camera) == FLAT) readFlattened(camera, points, scratch)
  else {
    readIntoPose(camera, points, scratch)
    toPlane(projectionOf(camera), numbersOfProjection(camera), scratch)
  }
  let result = scratch
  for (let i = 0; i < stageCount(camera); i++) {
    if (result != scratch) memory.copy(scratch, result, 2 * COLUMN)
    result = runStage(stageOf(camera, i), scratch, false)
  }
  writePixels(camera, result, out)
}

function uncalibrate(camera: usize, at: usize): void {
  const xFocal = given(camera, FOCAL), yFocal = given(camera, FOCAL + 1), skew = given(camera, SKEW)
  const x = given(camera, PRINCIPAL_POINT), y = given(camera, PRINCIPAL_POINT + 1), end = at + COLUMN_BYTES
  do {
    const v = div(sub(v128.load(at, Y), y), yFocal)
    v128.store(at, div(less(sub(v128.load(at, X), x), skew, v), xFocal), X)
    v128.store(at, v, Y)
  } while ((at += 16) < end)
}

/** Takes the pixels in X and Y to their directions, of any length, and puts their origins in the kept columns. */
export function sightBlock(camera: usize, scratch: usize): void {
  uncalibrate(camera, scratch)
  if (projectionOf(camera) == PARALLEL) {
    fill(scratch + Z, 0)
    leavePose(camera, scratch)
    keep(scratch)
    for (let i: usize = 0; i < 3; i++) fill(scratch + i * COLUMN, load<f64>(camera + 8 * (6 + i)))
    return
  }
  for (let i = stageCount(camera) - 1; i >= 0; i--) runStage(stageOf(camera, i), scratch, true)
  fromPlane(projectionOf(camera), numbersOfProjection(camera), scratch)
  turn(camera, scratch)
  for (let i: usize = 0; i < 3; i++) fill(scratch + KEPT + i * COLUMN, load<f64>(camera + 8 * (TRANSLATION + i)))
}

/** Follows the lines of `sightBlock` to the heights of the triples at `pixels`. */
export function descend(camera: usize, at: usize, pixels: usize): void {
  const end = at + COLUMN_BYTES, seesBehind = i64x2.splat(projectionOf(camera) == PARALLEL ? -1 : 0)
  do {
    const height = coordinate(pixels, 2), signed = div(sub(height, v128.load(at, KEPT + Z)), v128.load(at, Z))
    const reach = onlyIf(v128.or(seesBehind, isPositive(signed)), signed)
    v128.store(at, plus(v128.load(at, KEPT + X), reach, v128.load(at, X)), X)
    v128.store(at, plus(v128.load(at, KEPT + Y), reach, v128.load(at, Y)), Y)
    v128.store(at, height, Z)
    pixels += 48
  } while ((at += 16) < end)
}
