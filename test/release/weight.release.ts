import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { manifest, programs, root, run, scratchFolder } from './shell.js'

const bundle = (contents) =>
  build({
    stdin: { contents, resolveDir: root },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  })

test('add and slerp bundle to under 1,000 bytes', async () => {
  const { outputFiles } = await bundle("export { add } from 'alidade/Vec3'; export { slerp } from 'alidade/Quat'")
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(1000)
})

test('the core pulls in fp-ts alone: no parser and no WebAssembly', async () => {
  const entries = Object.keys(manifest.exports).filter((entry) => /^\.(\/[A-Z].*)?$/.test(entry))
  const { metafile, outputFiles } = await bundle(
    entries.map((entry, i) => `export * as m${i} from '${entry.replace('.', 'alidade')}'`).join('\n'),
  )
  const packages = Object.keys(metafile.inputs).flatMap((path) => /node_modules\/([^/]+)/.exec(path)?.[1] ?? [])
  expect([...new Set(packages)]).toEqual(['fp-ts'])
  expect(outputFiles[0].text).not.toContain('WebAssembly')
})

test("COLMAP's decode and encode bundle to under 45 kB", async () => {
  const { outputFiles } = await bundle("export { decode, encode } from 'alidade/formats/colmap'")
  expect(gzipSync(outputFiles[0].contents).length).toBeLessThan(45_000)
})

test.each(programs)('alidade/formats/%s bundles the reader of no other program', async (program) => {
  const { metafile } = await bundle(`export * from 'alidade/formats/${program}'`)
  const found = Object.keys(metafile.inputs).flatMap((path) => /programs\/(\w+)(?!\w|\/marks)/.exec(path)?.[1] ?? [])
  expect([...new Set(found)]).toEqual([program])
})

const spy = join(scratchFolder(), 'spy.cjs')
writeFileSync(
  spy,
  `const own = () => [...process.mainModule.exports.chunks.keys()].map((name) => 'dist/src/cli/chunks/' + name)
  process.on('exit', () => console.log(...own(), ...Object.keys(require.cache)))`,
)
/** The command has these in its own files, where a word gives each away. */
const MARKS = { yaml: 'BAD_INDENT', 'io-ts': 'InterfaceType' }
const parsersLoadedBy = (...args) => {
  const output = run(root, 'node', ['--require', spy, manifest.bin.alidade, ...args])
  const own = output.match(/dist\/src\/\S+\.cjs/g).map((path) => readFileSync(join(root, path), 'utf8'))
  const embedded = Object.keys(MARKS).filter((name) => own.some((code) => code.includes(MARKS[name])))
  return [...['@rgrove/parse-xml'].filter((name) => output.includes(`node_modules/${name}/`)), ...embedded]
}

test('each command loads only the parsers that it needs', () => {
  const toYaml = ['--to', 'ros-yaml', '--camera', '0', '--max-loss', 'any']
  expect(parsersLoadedBy('--help')).toEqual([])
  expect(parsersLoadedBy('formats')).toEqual([])
  expect(parsersLoadedBy('project', 'examples/satellite.RPB', 'examples/summits.csv')).toEqual(['io-ts'])
  expect(parsersLoadedBy('convert', 'examples/colmap', `${spy}.yaml`, ...toYaml)).toEqual(['yaml', 'io-ts'])
  expect(parsersLoadedBy('compare', 'examples/colmap', 'examples/colmap')).toEqual(['io-ts'])
  expect(parsersLoadedBy('convert', 'examples/satellite.RPB', `${spy}.xml`, '--to', 'dimap')).toEqual([
    '@rgrove/parse-xml',
    'io-ts',
  ])
})

test('the reader of EXIF loads only for photographs', () => {
  const loadsIt = (path) =>
    run(root, 'node', ['--require', spy, manifest.bin.alidade, 'info', path])
      .match(/dist\/src\/\S+\.cjs/g)
      .some((loaded) => readFileSync(join(root, loaded), 'utf8').includes('MetadataMissingError'))
  expect(['examples/flight', 'examples/flight/photos'].map(loadsIt)).toEqual([false, true])
})
