// Commands on 100,000 cameras, beside the time that it takes just to read each file that they read or write.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ceiling, program, type Row, seededRandom, withFolder } from './harness/index.js'
import { alidade } from './harness/project.js'

const items = 100_000

/** Models differ only by the `noise` in their positions. */
const writeModel = (folder: string, calibrations: number, noise: number): string => {
  const random = seededRandom()
  const camera = (i: number): string =>
    `${i + 1} SIMPLE_RADIAL 4000 3000 ${3200 + random()} 2000 1500 ${-random() / 20}\n`
  const image = (i: number): string => {
    const turn = [0, 0, 0, 0].map(() => random() - 0.5)
    const pose = [
      ...turn.map((x) => x / Math.hypot(...turn)),
      ...[99, 99, 9].map((x) => x * random() + noise * random()),
    ]
    return `${i + 1} ${pose.join(' ')} ${(i % calibrations) + 1} image_${i}.jpg\n\n`
  }
  const lines = (length: number, line: typeof image): string => Array.from({ length }, (_, i) => line(i)).join('')
  mkdirSync(folder)
  writeFileSync(join(folder, 'cameras.txt'), lines(calibrations, camera))
  writeFileSync(join(folder, 'images.txt'), lines(items, image))
  return folder
}

const run = (...parts: string[]) => program('alidade', [...alidade, ...parts], { runs: 1 }).measure()!

const rowsFor = (name: string, command: string[], files: string[]): Row[] => {
  const { seconds, megabytes } = run(...command)
  const reading = files.reduce((sum, file) => sum + run('info', file).seconds, 0)
  return [
    ceiling({ name, items, value: seconds, unit: 's' }),
    ceiling({
      name: 'Its time, over that of reading both files',
      items,
      value: seconds / reading,
      unit: 'times',
      must: 5,
    }),
    ceiling({ name: 'Its peak memory', items, value: megabytes, unit: 'MB' }),
  ]
}

export default (): Row[] =>
  withFolder((folder) => {
    const at = (name: string): string => join(folder, name)
    const [model, noisy, varied] = [
      writeModel(at('a'), 1, 0),
      writeModel(at('b'), 1, 1e-3),
      writeModel(at('c'), items, 0),
    ]
    const convert = (name: string, from: string, to: string): Row[] =>
      rowsFor(name, ['convert', from, at(to), '--to', to], [from, at(to)])
    return [
      ...convert('alidade convert to nerf', model, 'nerf'),
      ...convert('alidade convert to colmap-binary, each with its own lens', varied, 'colmap-binary'),
      ...rowsFor('alidade compare --align, every pose different', ['compare', model, noisy, '--align'], [model, noisy]),
    ]
  })
