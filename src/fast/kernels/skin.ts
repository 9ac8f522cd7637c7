// Linear blend skinning. It works in float64, on the upper and the lower half of each column.
import { mulAdd, parameter } from './lanes'
import { JOINT_COUNT, JOINTS } from './layout'

function skin<T>(count: usize, parameters: usize, joints: usize, weights: usize, points: usize, out: usize): void {
  const jointCount = <u32>parameter(parameters, JOINT_COUNT), matrices = parameters + 8 * JOINTS
  do {
    const x = f64x2.splat(<f64>load<T>(points)), y = f64x2.splat(<f64>load<T>(points + sizeof<T>()))
    const z = f64x2.splat(<f64>load<T>(points + 2 * sizeof<T>()))
    let upper = f64x2.splat(0), lower = upper
    for (let k: usize = 0; k < 4; k++) {
      const weight = <f64>load<T>(weights + k * sizeof<T>())
      if (weight == 0) continue
      const joint = load<u32>(joints + 4 * k), isKnown = joint < jointCount
      const m = matrices + (isKnown ? 128 * joint : 0), share = f64x2.splat(isKnown ? weight : NaN)
      upper = mulAdd<f64>(share, mulAdd<f64>(v128.load(m, 0), x, mulAdd<f64>(v128.load(m, 32), y, mulAdd<f64>(v128.load(m, 64), z, v128.load(m, 96)))), upper)
      lower = mulAdd<f64>(share, mulAdd<f64>(v128.load(m, 16), x, mulAdd<f64>(v128.load(m, 48), y, mulAdd<f64>(v128.load(m, 80), z, v128.load(m, 112)))), lower)
    }
    // The last lane is the sum of the weights.
    const sum = f64x2.shuffle(lower, lower, 1, 1)
    upper = f64x2.div(upper, sum), lower = f64x2.div(lower, sum)
    store<T>(out, <T>f64x2.extract_lane(upper, 0))
    store<T>(out + sizeof<T>(), <T>f64x2.extract_lane(upper, 1))
    store<T>(out + 2 * sizeof<T>(), <T>f64x2.extract_lane(lower, 0))
    joints += 16, weights += 4 * sizeof<T>(), points += 3 * sizeof<T>(), out += 3 * sizeof<T>()
  } while (--count)
}

export function skinPoints32(count: usize, parameters: usize, _: usize, points: usize, weights: usize, joints: usize, out: usize): void {
  skin<f32>(count, parameters, joints, weights, points, out)
}

export function skinPoints64(count: usize, parameters: usize, _: usize, points: usize, weights: usize, joints: usize, out: usize): void {
  skin<f64>(count, parameters, joints, weights, points, out)
}
