// The built command in a process of its own, with real pipes and threads.
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync, statSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratch } from './harness.js'

const { path, save } = scratch()
const main: string = JSON.parse(readFileSync('package.json', 'utf8')).bin.alidade
const camera = 'examples/satellite.RPB'
const alidade = (...args: string[]): string =>
  execFileSync(process.execPath, [main, ...args], { encoding: 'latin1', maxBuffer: 1 << 28, stdio: 'pipe' })

const grid = (count: number): string =>
  Array.from(
    { length: count },
    (_, i) => `${7.6 + (i % 997) / 1e4} ${45.94 + (i % 701) / 1e4} ${2000 + (i % 1999)}\n`,
  ).join('')

test('it gives the pixels of gdaltransform, less the half pixel of its origin', () => {
  alidade('convert', camera, path('image.tif'), '--to', 'geotiff')
  const points = grid(1000)
  const rowsOf = (text: string): number[][] =>
    text
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number))
  const theirs = rowsOf(
    execFileSync('gdaltransform', ['-i', '-rpc', path('image.tif')], { input: points, encoding: 'utf8' }),
  )
  const ours = rowsOf(alidade('project', path('image.tif'), save('points.txt', points)))
  expect(ours).toHaveLength(1000)
  ours.forEach((pixel, i) =>
    pixel.forEach((x, axis) => expect(Math.abs(x + 0.5 - theirs[i]![axis]!)).toBeLessThan(1e-6)),
  )
})

test('threads give the same output, and the same line for a bad row', () => {
  const table = save('large.txt', `${grid(1e5).repeat(40)}7.6 oops 0\n${grid(1e5)}`)
  expect(statSync(table).size).toBeGreaterThan(2 ** 26)
  const [alone, together] = ['1', '3'].map((threads) =>
    spawnSync(process.execPath, [main, 'project', camera, table, '--threads', threads], { maxBuffer: 1 << 28 }),
  )
  expect(together!.stdout.equals(alone!.stdout)).toBe(true)
  expect([together!.status, String(together!.stderr)]).toEqual([
    1,
    expect.stringContaining('line 4000001: lat is "oops"'),
  ])
})

test('an endless input into a pipe that closes ends quietly', () => {
  const script = 'yes 7.6586 45.9763 4530 | "$0" "$1" project "$2" | head -n 1; exit "${PIPESTATUS[1]}"'
  const { status, stdout, stderr } = spawnSync('bash', ['-c', script, process.execPath, main, camera], {
    encoding: 'utf8',
  })
  expect({ status, stdout, stderr }).toEqual({
    status: 0,
    stdout: expect.stringMatching(/^[\d.]+ [\d.]+\n$/),
    stderr: '',
  })
})

test.each([
  [['--help'], []],
  [['formats'], []],
  [['info', camera], ['io-ts']],
  [
    ['project', camera],
    ['io-ts', 'kernels'],
  ],
])('%j loads nothing that it does not need', (args, needed) => {
  const log = save('loaded.txt', '')
  const spy = save(
    'spy.cjs',
    `const own = () => [...process.mainModule.exports.chunks.keys()].map((name) => 'dist/src/cli/chunks/' + name)
    const paths = () => [...Object.keys(require.cache), ...own()]
    process.on('exit', () => require('node:fs').writeFileSync(${JSON.stringify(log)}, paths().join('\\n')))`,
  )
  execFileSync(process.execPath, ['--require', spy, main, ...args], { input: '', stdio: 'pipe' })
  const paths = readFileSync(log, 'utf8').split('\n')
  // What the command has in its own files is known by a word.
  const marks = { yaml: 'BAD_INDENT', '@rgrove': 'XmlDocument', 'io-ts': 'InterfaceType', kernels: 'WebAssembly.' }
  const loaded = Object.entries(marks).filter(([, mark]) => paths.some((path) => readFileSync(path).includes(mark)))
  expect(loaded.map(([name]) => name)).toEqual(needed)
})
