// Timed points through a trajectory, two at a time, in f64 however they are stored.
import { add, dot3, gather, minor, mul, parameter, scatter, splat, sub } from './lanes'
import { ACROSS, ALONG, DURATION, ORIGIN, QUARTER_ANGLE, ROTATION, SEGMENT_COUNT, SEGMENT_LENGTH, SEGMENTS, START, TURN } from './layout'
import { cosine, sinc } from './series'

const SEGMENT_BYTES: usize = 8 * SEGMENT_LENGTH

// Each point of a block has a note in the scratch space: its segment, the fraction u, and two factors.
const NOTE_BYTES: usize = 32
const BLOCK: usize = 256

/** The last segment that starts at or before `time`. The first starts at −∞, and the one past the last at +∞. */
function search(segments: usize, count: usize, time: f64): usize {
  while (count > 1) {
    const half = count >> 1
    segments = select(segments + half * SEGMENT_BYTES, segments, parameter(segments + half * SEGMENT_BYTES, START) <= time)
    count -= half
  }
  return segments
}

/** Points mostly come in order of time, so the segment of the one before is tried first. */
@inline function segmentAt(segments: usize, count: usize, guess: usize, time: f64): usize {
  return parameter(guess, START) <= time && time < parameter(guess + SEGMENT_BYTES, START) ? guess : search(segments, count, time)
}

/** Notes the segment of each point, and then how far along it the point is. */
function findSegments(count: usize, parameters: usize, notes: usize, times: usize, stride: usize): void {
  const segments = parameters + 8 * SEGMENTS, segmentCount = <usize>parameter(parameters, SEGMENT_COUNT)
  let segment = segments
  do {
    const time = load<f64>(times)
    segment = segmentAt(segments, segmentCount, segment, time)
    const elapsed = time - parameter(segment, START)
    store<usize>(notes, segment)
    store<f64>(notes, elapsed == 0 ? 0 : elapsed / parameter(segment, DURATION), 8)
    times += stride, notes += NOTE_BYTES
  } while (--count)
}

@inline function field(segment: usize, other: usize, k: usize): v128 {
  return v128.load64_lane(other + 8 * k, v128.load64_splat(segment + 8 * k), 1)
}

/** Notes sin(uθ)/θ and (1 − cos uθ)/θ², by doubling a quarter of the angle twice. */
function findSweeps(count: usize, notes: usize): void {
  do {
    const u = gather<f64, f64>(notes, NOTE_BYTES, 1)
    const quarter = mul<f64>(u, field(load<usize>(notes), load<usize>(notes + NOTE_BYTES), QUARTER_ANGLE))
    const square = mul<f64>(quarter, quarter), ratio = sinc<f64>(square), sine = mul<f64>(quarter, ratio)
    const chord = mul<f64>(u, mul<f64>(ratio, cosine<f64>(square)))
    scatter<f64, f64>(notes, NOTE_BYTES, 2, mul<f64>(chord, sub<f64>(splat<f64>(1), mul<f64>(add<f64>(sine, sine), sine))))
    scatter<f64, f64>(notes, NOTE_BYTES, 3, mul<f64>(splat<f64>(0.5), mul<f64>(chord, chord)))
    notes += 2 * NOTE_BYTES
  } while (count -= 2)
}

@inline function rotated(a: usize, b: usize, row: usize, x: v128, y: v128, z: v128): v128 {
  return dot3<f64>(field(a, b, ROTATION + row), field(a, b, ROTATION + 3 + row), field(a, b, ROTATION + 6 + row), x, y, z)
}

function move<S>(count: usize, notes: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  do {
    const a = load<usize>(notes), b = load<usize>(notes + NOTE_BYTES)
    const px = gather<S, f64>(points, stride, 0), py = gather<S, f64>(points, stride, 1), pz = gather<S, f64>(points, stride, 2)
    const x = rotated(a, b, 0, px, py, pz), y = rotated(a, b, 1, px, py, pz), z = rotated(a, b, 2, px, py, pz)
    const tx = field(a, b, TURN), ty = field(a, b, TURN + 1), tz = field(a, b, TURN + 2)
    const wx = add<f64>(minor<f64>(ty, z, tz, y), field(a, b, ACROSS))
    const wy = add<f64>(minor<f64>(tz, x, tx, z), field(a, b, ACROSS + 1))
    const wz = add<f64>(minor<f64>(tx, y, ty, x), field(a, b, ACROSS + 2))
    const u = gather<f64, f64>(notes, NOTE_BYTES, 1)
    const first = gather<f64, f64>(notes, NOTE_BYTES, 2), second = gather<f64, f64>(notes, NOTE_BYTES, 3)
    const dx = dot3<f64>(u, first, second, field(a, b, ALONG), wx, minor<f64>(ty, wz, tz, wy))
    scatter<S, f64>(out, outStride, 0, add<f64>(add<f64>(x, dx), field(a, b, ORIGIN)))
    const dy = dot3<f64>(u, first, second, field(a, b, ALONG + 1), wy, minor<f64>(tz, wx, tx, wz))
    scatter<S, f64>(out, outStride, 1, add<f64>(add<f64>(y, dy), field(a, b, ORIGIN + 1)))
    const dz = dot3<f64>(u, first, second, field(a, b, ALONG + 2), wz, minor<f64>(tx, wy, ty, wx))
    scatter<S, f64>(out, outStride, 2, add<f64>(add<f64>(z, dz), field(a, b, ORIGIN + 2)))
    notes += 2 * NOTE_BYTES, points += 2 * stride, out += 2 * outStride
  } while (count -= 2)
}

/** One coordinate of a point, less the part of its motion that is the same for all points. `swept` is turn × across there. */
@inline function unshifted(a: usize, b: usize, k: usize, point: v128, u: v128, first: v128, second: v128, swept: v128): v128 {
  return sub<f64>(sub<f64>(point, field(a, b, ORIGIN + k)), dot3<f64>(u, first, second, field(a, b, ALONG + k), field(a, b, ACROSS + k), swept))
}

@inline function unrotated(a: usize, b: usize, column: usize, x: v128, y: v128, z: v128): v128 {
  return dot3<f64>(field(a, b, ROTATION + 3 * column), field(a, b, ROTATION + 3 * column + 1), field(a, b, ROTATION + 3 * column + 2), x, y, z)
}

/** Undoes `move`: it takes the shift away, and then makes the same turn with the sine negated. */
function moveBack<S>(count: usize, notes: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  do {
    const a = load<usize>(notes), b = load<usize>(notes + NOTE_BYTES), u = gather<f64, f64>(notes, NOTE_BYTES, 1)
    const first = gather<f64, f64>(notes, NOTE_BYTES, 2), second = gather<f64, f64>(notes, NOTE_BYTES, 3)
    const tx = field(a, b, TURN), ty = field(a, b, TURN + 1), tz = field(a, b, TURN + 2)
    const cx = field(a, b, ACROSS), cy = field(a, b, ACROSS + 1), cz = field(a, b, ACROSS + 2)
    const x = unshifted(a, b, 0, gather<S, f64>(points, stride, 0), u, first, second, minor<f64>(ty, cz, tz, cy))
    const y = unshifted(a, b, 1, gather<S, f64>(points, stride, 1), u, first, second, minor<f64>(tz, cx, tx, cz))
    const z = unshifted(a, b, 2, gather<S, f64>(points, stride, 2), u, first, second, minor<f64>(tx, cy, ty, cx))
    const wx = minor<f64>(ty, z, tz, y), wy = minor<f64>(tz, x, tx, z), wz = minor<f64>(tx, y, ty, x)
    const qx = add<f64>(x, minor<f64>(second, minor<f64>(ty, wz, tz, wy), first, wx))
    const qy = add<f64>(y, minor<f64>(second, minor<f64>(tz, wx, tx, wz), first, wy))
    const qz = add<f64>(z, minor<f64>(second, minor<f64>(tx, wy, ty, wx), first, wz))
    scatter<S, f64>(out, outStride, 0, unrotated(a, b, 0, qx, qy, qz))
    scatter<S, f64>(out, outStride, 1, unrotated(a, b, 1, qx, qy, qz))
    scatter<S, f64>(out, outStride, 2, unrotated(a, b, 2, qx, qy, qz))
    notes += 2 * NOTE_BYTES, points += 2 * stride, out += 2 * outStride
  } while (count -= 2)
}

@inline function follow<S>(isBack: bool, count: usize, segments: usize, notes: usize, times: usize, timeStride: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  do {
    const block = min(count, BLOCK)
    findSegments(block, segments, notes, times, timeStride)
    findSweeps(block, notes)
    if (isBack) moveBack<S>(block, notes, points, stride, out, outStride)
    else move<S>(block, notes, points, stride, out, outStride)
    times += block * timeStride, points += block * stride, out += block * outStride, count -= block
  } while (count)
}

export function deskew<S>(count: usize, segments: usize, notes: usize, times: usize, timeStride: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  follow<S>(false, count, segments, notes, times, timeStride, points, stride, out, outStride)
}

/** By the inverse of each pose. Only chains need it, and they work in f64. */
export function deskewBack64(count: usize, segments: usize, notes: usize, times: usize, timeStride: usize, points: usize, stride: usize, out: usize, outStride: usize): void {
  follow<f64>(true, count, segments, notes, times, timeStride, points, stride, out, outStride)
}
