import { execFileSync } from 'node:child_process'
import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ceiling, program, race, type Row, seededRandom, withFolder } from './harness/index.js'
import { alidade, inProject, pixelsFrom } from './harness/project.js'

const items = 1e6

/** Points over the image of the example camera, to a tenth of a millimetre. */
const millionLines = (): string => {
  const random = seededRandom()
  const near = (centre: number, reach: number, decimals: number): string =>
    (centre + reach * (2 * random() - 1)).toFixed(decimals)
  return Array.from(
    { length: items },
    () => `${near(7.6586, 0.07, 9)} ${near(45.9763, 0.05, 9)} ${near(3000, 1500, 4)}\n`,
  ).join('')
}

export default (): Row[] =>
  withFolder((folder) => {
    const [image, input] = [join(folder, 'image.tif'), join(folder, 'points.txt')]
    execFileSync(alidade[0], [alidade[1], 'convert', inProject('examples/satellite.RPB'), image, '--to', 'geotiff'], {
      stdio: 'ignore',
    })
    const lines = millionLines()
    writeFileSync(input, lines)

    const project = [...alidade, 'project', image]
    const speed = race({
      name: 'alidade project, whole process',
      items,
      ours: program('alidade', project, { input, result: pixelsFrom(0), runs: 2 }),
      peers: [
        program('gdaltransform', ['gdaltransform', '-i', '-rpc', '-output_xy', image], {
          input,
          result: pixelsFrom(0.5),
          runs: 2,
        }),
      ],
      must: 6,
      aim: 10,
      // We print six decimals.
      tolerance: 1e-6,
    })

    const peak = (): number | undefined => program('alidade', project, { input, runs: 1 }).measure()?.megabytes
    const atOne = peak()
    for (let millions = 1; millions < 10; millions++) appendFileSync(input, lines)
    const memory = { name: 'alidade project, peak memory', unit: 'MB', must: 150 }
    return [
      speed,
      ceiling({ ...memory, items, value: atOne }),
      // "The same" is taken as within a tenth.
      ceiling({ ...memory, items: 10 * items, value: peak(), aim: atOne && 1.1 * atOne }),
    ]
  })
