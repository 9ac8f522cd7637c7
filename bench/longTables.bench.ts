// `fit` on a million control points, and `compare` on logs of 200,000 poses.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as Camera from 'alidade/Camera'
import * as Vec3 from 'alidade/Vec3'
import * as O from 'fp-ts/lib/Option.js'
import { ceiling, program, type Row, seededRandom, withFolder } from './harness/index.js'
import { alidade, exampleRpc, inProject } from './harness/project.js'

const [ROWS, POSES] = [1e6, 200_000]

/** In megabytes. */
const [MOST_OF_FIT, MOST_OF_COMPARE] = [500, 256]

const lines = (length: number, line: (index: number) => string): string =>
  Array.from({ length }, (_, i) => `${line(i)}\n`).join('')

type Control = (across: Vec3.Vec3) => readonly [point: Vec3.Vec3, pixel: readonly number[]]

/** Pixels are good to half a pixel, but for a share that lie anywhere. */
const tableOf = (titles: string, control: Control, wrong: number): string => {
  const random = seededRandom()
  const draw = () => control([2 * random() - 1, 2 * random() - 1, 2 * random() - 1])
  const row = (): string => {
    const [point, pixel] = draw()
    const seen = random() < wrong ? draw()[1] : pixel.map((x) => x + random() - 0.5)
    return [...point.map((x) => x.toFixed(8)), ...seen.map((x) => x.toFixed(2))].join()
  }
  return `${titles},pixel_x,pixel_y\n${lines(ROWS, row)}`
}

const LENS = '1 SIMPLE_PINHOLE 4000 3000 3200 2000 1500\n'

const throughLens: Control = ([x, y, z]) => [
  [4 * x, 3 * y, 10 + 3 * z],
  [2000 + (12_800 * x) / (10 + 3 * z), 1500 + (9600 * y) / (10 + 3 * z)],
]

const throughRpc = (): Control => {
  const rpc = exampleRpc()
  const project = Camera.project(rpc)
  return (across) => {
    const point = Vec3.add(rpc.groundOffset, Vec3.multiply(rpc.groundScale, across))
    return [point, O.toUndefined(project(point))!]
  }
}

/** A climbing circle, a hundred poses to the second, whose times and places are a little off. */
const logOf = (seed: number, row: (time: number, position: readonly number[], turn: number) => string): string => {
  const random = seededRandom(seed)
  return lines(POSES, (i) => {
    const position = [10 * Math.cos(i / 3000), 10 * Math.sin(i / 3000), i / 20_000].map((x) => x + random() / 1000)
    return row(1.3e9 + i / 100 + random() / 250, position, i / 3000)
  })
}

const LOGS: Readonly<Record<string, Parameters<typeof logOf>[1]>> = {
  TUM: (time, position, turn) =>
    [time, ...position, 0, 0, Math.sin(turn / 2), Math.cos(turn / 2)].map((x) => x.toFixed(6)).join(' '),
  EuRoC: (time, position, turn) =>
    [
      (time * 1e9).toFixed(0),
      ...[...position, Math.cos(turn / 2), 0, 0, Math.sin(turn / 2)].map((x) => x.toFixed(6)),
    ].join(),
  KITTI: (_, [x, y, z], turn) =>
    [Math.cos(turn), -Math.sin(turn), 0, x!, Math.sin(turn), Math.cos(turn), 0, y!, 0, 0, 1, z!]
      .map((entry) => entry.toExponential(9))
      .join(' '),
}

const rowsFor = (name: string, items: number, must: number, command: readonly string[], status = 0): Row[] => {
  const { seconds, megabytes } = program('alidade', [...alidade, ...command], { runs: 1, status }).measure()!
  return [
    ceiling({ name, items, value: seconds, unit: 's' }),
    ceiling({ name: 'Its peak memory', items, value: megabytes, unit: 'MB', must }),
  ]
}

export default (): Row[] =>
  withFolder((folder) => {
    const save = (name: string, text: string): string => {
      writeFileSync(join(folder, name), text)
      return join(folder, name)
    }
    save('images.txt', '1 1 0 0 0 0 0 0 1 a.jpg\n\n')
    const [lens, rpc] = [save('cameras.txt', LENS), inProject('examples/satellite.RPB')]
    const fit = (name: string, camera: string, table: string, flags: readonly string[] = [], status = 0): Row[] => {
      const files = [camera, save('control.csv', table), join(folder, `${name}.json`)]
      return rowsFor(
        `alidade fit ${name}`,
        ROWS,
        MOST_OF_FIT,
        ['fit', ...files, '--to', 'alidade-json', ...flags],
        status,
      )
    }
    const onGround = (wrong: number): string => tableOf('lon,lat,height', throughRpc(), wrong)
    return [
      ...fit('of a pose, 30% of the rows wrong', lens, tableOf('x,y,z', throughLens, 0.3)),
      ...fit('of a shift', rpc, onGround(0)),
      ...fit('--affine, 30% of the rows wrong', rpc, onGround(0.3), ['--affine']),
      ...fit('of a shift, refused since all rows are wrong', rpc, onGround(1), [], 1),
      ...Object.entries(LOGS).flatMap(([format, row]) => {
        const logs = [1, 2].map((seed) => save(`${format}-${seed}.txt`, logOf(seed, row)))
        return rowsFor(`alidade compare --align, ${format} logs`, POSES, MOST_OF_COMPARE, [
          'compare',
          ...logs,
          '--align',
        ])
      }),
    ]
  })
