import { createHash, randomUUID } from 'node:crypto'
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printKernels } from './lens/kernel.js'
import { printSlopes } from './lens/slopes.js'
import { loadFormulas } from './lens/trace.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const FLAGS = '-O3 --enable simd --runtime stub --noAssert --importMemory --maximumMemory 65536 --use abort='.split(' ')

// All modules can share one memory, so each keeps its constants in its own part of the first page.
const FOLDERS = ['', 'camera', 'text', 'search', 'solve', 'adjust'].map((folder) =>
  join(root, 'src/fast', folder, 'kernels'),
)
const CONSTANT_BYTES = 16 * Math.floor(4096 / FOLDERS.length)

const GENERIC_KERNEL = /^export function (\w+)<\w>\(((?:count|node): usize.*)\): (\w+) \{$/gm

/** WebAssembly exports nothing generic, so a kernel `name<T>` is exported as `name32` and `name64`. */
const withBothPrecisions = (source) => {
  const exports = [...source.matchAll(GENERIC_KERNEL)].flatMap(([, name, parameters, result]) =>
    [32, 64].map(
      (bits) =>
        `export function ${name}${bits}(${parameters}): ${result} { return ${name}<f${bits}>(${parameters.replace(/: \w+/g, '')}) }`,
    ),
  )
  return [source.replace(GENERIC_KERNEL, (line) => line.replace('export ', '')), ...exports].join('\n')
}

/** The folders that have a source `formulas.ts`, which is no file, and what prints it from the formulas of the lenses. */
const PRINTERS = new Map([
  [join(root, 'src/fast/camera/kernels'), printKernels],
  [join(root, 'src/fast/adjust/kernels'), printSlopes],
])

/** The text of each source, by its path. A module imports only from its own folder. */
const sourcesOf = async (folder) => {
  const paths = readdirSync(folder).map((name) => join(folder, name))
  const sources = new Map(paths.map((path) => [path, withBothPrecisions(readFileSync(path, 'utf8'))]))
  if (PRINTERS.has(folder)) sources.set(join(folder, 'formulas.ts'), PRINTERS.get(folder)(await loadFormulas()))
  return sources
}

const cacheFileOf = (flags, sources) => {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json')
  const hash = createHash('sha256').update(JSON.stringify([version, flags]))
  for (const [path, text] of sources) hash.update(JSON.stringify([relative(root, path), text]))
  return join(root, '.cache/kernels', `${hash.digest('hex').slice(0, 32)}.wasm`)
}

const compile = async (flags, sources, file) => {
  const asc = await import('assemblyscript/asc')
  const draft = `${file}.${randomUUID()}`
  mkdirSync(dirname(file), { recursive: true })
  const { error, stderr } = await asc.main([...flags, '--baseDir', root, '-o', 'kernels.wasm'], {
    readFile: (name, folder) => sources.get(resolve(folder, name)) ?? null,
    writeFile: (_, wasm) => writeFileSync(draft, wasm),
  })
  if (error) throw new Error(stderr.toString())
  renameSync(draft, file)
}

/**
 * A module that has the compiled entry as `plain`, and as `fused` with fused multiply-add. They are in hexadecimal,
 * which gzip shrinks to a quarter less than base 64. Each is kept in .cache/ under the hash of its sources.
 */
const moduleOf = async (entry) => {
  const slot = FOLDERS.indexOf(dirname(entry))
  if (slot < 0) throw new Error(`${entry} is in none of the kernel folders that build/assembly.js lists`)
  // The first needs no base, and without one the compiler folds more additions into its loads.
  const base = slot > 0 ? ['--memoryBase', String(slot * CONSTANT_BYTES)] : []
  const sources = await sourcesOf(dirname(entry))
  const build = async (features) => {
    const flags = [relative(root, entry), ...FLAGS, ...base, ...features]
    const file = cacheFileOf(flags, sources)
    if (!existsSync(file)) await compile(flags, sources, file)
    return readFileSync(file, 'hex')
  }
  return `export const plain = '${await build([])}'\nexport const fused = '${await build(['--enable', 'relaxed-simd'])}'`
}

/**
 * For rollup and vitest: `import { plain, fused } from 'assembly:./kernels/index.ts'` compiles AssemblyScript to WebAssembly.
 * @returns {import('rollup').Plugin}
 */
export const assembly = () => ({
  name: 'assembly',
  enforce: 'pre',
  resolveId: (id, from) => (id.startsWith('assembly:') ? `\0${resolve(dirname(from), id.slice(9))}.hex` : null),
  load: (id) => (id.startsWith('\0') && id.endsWith('.hex') ? moduleOf(id.slice(1, -4)) : null),
})

/** The same for esbuild. */
export const assemblyForEsbuild = () => ({
  name: 'assembly',
  setup: (build) => {
    build.onResolve({ filter: /^assembly:/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(9)),
      namespace: 'assembly',
    }))
    build.onLoad({ filter: /./, namespace: 'assembly' }, async ({ path }) => ({ contents: await moduleOf(path) }))
  },
})
