import * as Fast from 'alidade/fast'
import { Quaternion } from 'three'
import { inProcess, race, type Row, seededRandom } from './harness/index.js'

const t = 0.3

/** three.js takes a straight line between rotations that are close, which is off by up to this. */
const tolerance = 2e-6

const slerpRow = (precision: 'float32' | 'float64', items: number): Row => {
  const bytes = 12 * items * (precision === 'float32' ? 4 : 8)
  const arena = Fast.arena(bytes)
  const [a, b, out] = [arena[precision](4 * items), arena[precision](4 * items), arena[precision](4 * items)]
  const random = seededRandom()
  for (const quats of [a, b]) {
    for (let k = 0; k < quats.length; k++) quats[k] = random() - 0.5
    Fast.normalizeQuats(quats, quats)
  }
  const theirs = out.slice()
  const three = (): void => {
    for (let at = 0; at < theirs.length; at += 4)
      Quaternion.slerpFlat(theirs as never, at, a as never, at, b as never, at, t)
  }
  return race({
    name: `slerp ${precision}, arena`,
    items,
    ours: inProcess(
      'alidade',
      () => Fast.slerpQuats(a, b, t, out),
      () => out,
    ),
    peers: [inProcess('three.js', three, () => theirs)],
    bytes,
    tolerance,
    ...(items === 1e4 ? { must: 5, aim: 10 } : { aimOfCopy: 1.5 }),
  })
}

export default function* (): Iterable<Row> {
  yield slerpRow('float32', 1e4)
  yield slerpRow('float32', 1e7)
  yield slerpRow('float64', 1e4)
}
