// Pinhole and orthographic cameras.
import { FOCAL, IS_FLAT, PRINCIPAL_POINT, SKEW, STAGE_COUNT, STAGE_LENGTH, STAGES, TRANSLATION } from './layout'
import {
  COLUMN, COLUMN_BYTES, coordinate, div, fill, given, isPositive, keep, KEPT, less, onlyIf, plus, sub, writePair, X,
  Y, Z,
} from './block'
import { leavePose, readFlattened, readIntoPose, turn } from './pose'
import { applyStage, undoStage } from './stages'

@inline function wholeAt(camera: usize, index: usize): i32 { return <i32>load<f64>(camera + 8 * index) }
@inline function isOrthographic(camera: usize): bool { return wholeAt(camera, STAGE_COUNT) == 0 }
@inline function stageOf(camera: usize, index: i32): usize {
  return camera + 8 * (STAGES + index * wholeAt(camera, STAGE_LENGTH))
}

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
  const isFlat = wholeAt(camera, IS_FLAT)
  if (isFlat) readFlattened(camera, points, scratch)
  else readIntoPose(camera, points, scratch)
  let result = scratch
  for (let i = isFlat; i < wholeAt(camera, STAGE_COUNT); i++) result = applyStage(stageOf(camera, i), result)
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
  if (isOrthographic(camera)) {
    fill(scratch + Z, 0)
    leavePose(camera, scratch)
    keep(scratch)
    for (let i: usize = 0; i < 3; i++) fill(scratch + i * COLUMN, load<f64>(camera + 8 * (6 + i)))
    return
  }
  for (let i = wholeAt(camera, STAGE_COUNT) - 1; i >= 0; i--) undoStage(stageOf(camera, i), scratch)
  turn(camera, scratch)
  for (let i: usize = 0; i < 3; i++) fill(scratch + KEPT + i * COLUMN, load<f64>(camera + 8 * (TRANSLATION + i)))
}

/** Follows the lines of `sightBlock` to the heights of the triples at `pixels`. */
export function descend(camera: usize, at: usize, pixels: usize): void {
  const end = at + COLUMN_BYTES, seesBehind = i64x2.splat(isOrthographic(camera) ? -1 : 0)
  do {
    const height = coordinate(pixels, 2), signed = div(sub(height, v128.load(at, KEPT + Z)), v128.load(at, Z))
    const reach = onlyIf(v128.or(seesBehind, isPositive(signed)), signed)
    v128.store(at, plus(v128.load(at, KEPT + X), reach, v128.load(at, X)), X)
    v128.store(at, plus(v128.load(at, KEPT + Y), reach, v128.load(at, Y)), Y)
    v128.store(at, height, Z)
    pixels += 48
  } while ((at += 16) < end)
}
