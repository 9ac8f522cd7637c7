// Commands on 100,000 cameras, beside the time that it takes just to read each file that they read or write.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { ceiling, program, race, type Row, seededRandom, withFolder } from './harness/index.js'
import { alidade } from './harness/project.js'

const items = 100_000

/** The most that a conversion may take at its peak. */
const MEGABYTES = 425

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
  writeFileSync(join(folder, 'points3D.txt'), '')
  return folder
}

const run = (...parts: string[]) => program('alidade', [...alidade, ...parts], { runs: 1 }).measure()!

const rowsFor = (name: string, command: string[], files: string[], mostMemory?: number): Row[] => {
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
    ceiling({ name: 'Its peak memory', items, value: megabytes, unit: 'MB', must: mostMemory }),
  ]
}

/** COLMAP only copies the records, and measures no loss. */
const againstColmap = (from: string, to: string): Row => {
  const convert = ['convert', from, to, '--to', 'colmap-binary', '--force']
  const converter = ['model_converter', '--input_path', from, '--output_path', to, '--output_type', 'BIN']
  return race({
    name: 'The same, per camera',
    items,
    ours: program('alidade', [...alidade, ...convert], { runs: 1 }),
    peers: [program('colmap model_converter', ['colmap', ...converter], { runs: 1 })],
  })
}

export default (): Row[] =>
  withFolder((folder) => {
    const at = (name: string): string => join(folder, name)
    const [model, noisy, varied] = [
      writeModel(at('a'), 1, 0),
      writeModel(at('b'), 1, 1e-3),
      writeModel(at('c'), items, 0),
    ]
    const convert = (name: string, from: string, to: string, mostMemory?: number): Row[] => {
      const output = `${from}-${to}`
      return rowsFor(name, ['convert', from, output, '--to', to], [from, output], mostMemory)
    }
    return [
      ...convert('alidade convert to nerf', model, 'nerf', MEGABYTES),
      ...convert('alidade convert to nerf, each with its own lens', varied, 'nerf'),
      ...convert('alidade convert to colmap-binary, each with its own lens', varied, 'colmap-binary', MEGABYTES),
      againstColmap(varied, `${varied}-colmap-binary`),
      ceiling({
        name: 'alidade convert to nvm, which fits each lens',
        items,
        value: run('convert', varied, at('model.nvm'), '--to', 'nvm', '--max-loss', 'any').seconds,
        unit: 's',
      }),
      ...rowsFor('alidade compare --align, every pose different', ['compare', model, noisy, '--align'], [model, noisy]),
    ]
  })
