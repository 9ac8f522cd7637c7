import * as Collision from 'alidade/Collision'
import type { Triangle } from 'alidade/Triangle'
import type { Vec3 } from 'alidade/Vec3'
import { ceiling, inProcess, type Row, seededRandom } from './harness/index.js'

const MOVES = 2000

/** Rolling ground in cells of 1, so that more triangles make a larger world of the same detail. */
const terrain = (columns: number, rows: number): Triangle[] => {
  const at = (x: number, y: number): Vec3 => [x, y, Math.sin(x / 3) * Math.cos(y / 4)]
  return Array.from({ length: columns * rows }, (_, cell) => {
    const [x, y] = [cell % columns, Math.floor(cell / columns)]
    return [
      { a: at(x, y), b: at(x + 1, y), c: at(x + 1, y + 1) },
      { a: at(x, y), b: at(x + 1, y + 1), c: at(x, y + 1) },
    ]
  }).flat()
}

const tips: Vec3[] = [
  [0.3, 0.3, 0.3],
  [0.3, -0.3, -0.3],
  [-0.3, 0.3, -0.3],
  [-0.3, -0.3, 0.3],
]

const bodies: Collision.Body[] = [
  { kind: 'point' },
  { kind: 'sphere', sphere: { centre: [0, 0, 0], radius: 0.4 } },
  { kind: 'mesh', triangles: tips.map((a, i) => ({ a, b: tips[(i + 1) % 4]!, c: tips[(i + 2) % 4]! })) },
]

export default function* (): Iterable<Row> {
  const worlds = [
    [100, 50],
    [250, 200],
  ].map(([columns = 0, rows = 0]) => {
    const random = seededRandom()
    const starts = Array.from({ length: MOVES }, (): Vec3 => [
      3 + (columns - 9) * random(),
      3 + (rows - 9) * random(),
      2,
    ])
    return {
      items: 2 * columns * rows,
      starts,
      target: Collision.surface([{ id: 'ground', triangles: terrain(columns, rows) }]),
    }
  })
  for (const body of bodies) {
    const name = `collision, a ${body.kind} hits and slides`
    const seconds: number[] = []
    for (const { items, starts, target } of worlds) {
      const nodes = starts.map((position) => Collision.make({ mode: 'collide', target, body, position }))
      const moveAll = (): unknown =>
        nodes.map((node) => Collision.step(node, { type: 'move', offset: [2, 1, -4] })[0].position)
      seconds.push(inProcess('alidade', moveAll).measure()!.seconds / MOVES)
      yield ceiling({ name: `${name}, triangles`, items, value: 1e6 * seconds.at(-1)!, unit: 'µs' })
    }
    yield ceiling({ name: `${name}, ten times the triangles`, value: seconds[1]! / seconds[0]!, unit: '×', must: 2 })
  }
}
