import { readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { build, transform } from 'esbuild'
import { assembly } from './assembly.config.js'
import { bundle, licencesOf } from './bundle.config.js'
import { declarations } from './declarations.config.js'
import { eager } from './eager.config.js'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const sourceOf = (built) => built.replace(/^(\.\/)?dist\/(.*)\.c?js$/, '$2.ts')
const entries = Object.values(manifest.exports).flatMap((entry) => (entry.import ? [sourceOf(entry.import)] : []))

const packages = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.peerDependencies,
})
const external = new RegExp(`^(node:|(${packages.join('|')})(/|$))`)

// `imports` in package.json then sends bundlers to the tree-shakeable es6/ and Node to lib/.
const paths = (id) => id.replace(/^(fp-ts|io-ts)\/lib\/(.*)\.js$/, '#$1/$2')

/** Strips types only: `npm run typecheck` checks them. */
const typescript = () => ({
  name: 'typescript',
  resolveId: (id, from) => (from && /^\..*\.js$/.test(id) ? resolve(dirname(from), id.replace(/js$/, 'ts')) : null),
  transform: async (code, id) =>
    id.endsWith('.ts') ? (await transform(code, { loader: 'ts', sourcefile: id })).code : null,
})

const EMBEDDED = /^(fp-ts|io-ts)(\/|$)/
const IN_EMBEDDED = /(fp|io)-ts[\\/]es6[\\/]/

/** Takes into the command the few functions that it uses of fp-ts and io-ts, whose many files are slow to load. */
const embedded = () => ({
  name: 'embedded',
  resolveId(id, from) {
    if (IN_EMBEDDED.test(from) && id.startsWith('.')) return resolve(dirname(from), `${id}.js`)
    const path = id === 'io-ts' ? 'io-ts/es6/index.js' : id.replace('/lib/', '/es6/')
    return EMBEDDED.test(id) ? createRequire(import.meta.url).resolve(path) : null
  },
  generateBundle() {
    const source = licencesOf(['node_modules/fp-ts', 'node_modules/io-ts']).join('')
    this.emitFile({ type: 'asset', fileName: 'src/node/command/licences.txt', source })
  },
})

const YAML = './yamlPackage.cjs'

/** Copies yaml in beside its one user. Outside Node's conditions, as under Jest's jsdom, it gives `require` an ES module. */
const yamlCopy = () => ({
  name: 'yamlCopy',
  async generateBundle() {
    const { outputFiles } = await build({ entryPoints: ['yaml'], bundle: true, format: 'cjs', write: false })
    const source = [...licencesOf(['node_modules/yaml']), outputFiles[0].text].join('')
    this.emitFile({ type: 'asset', fileName: join('src/formats/read', YAML), source })
  },
})

// A generated module's id is an absolute path, which must not show in dist/.
const nameOf = ({ name, facadeModuleId }) =>
  facadeModuleId?.startsWith('\0') ? relative('.', resolve(dirname(facadeModuleId.slice(1)), basename(name))) : name

const output = (extension, more) => ({
  dir: 'dist',
  preserveModules: true,
  preserveModulesRoot: '.',
  entryFileNames: (chunk) => `${nameOf(chunk)}.${extension}`,
  ...more,
})

const onwarn = (warning) => {
  throw new Error(warning.message)
}

rmSync('dist', { recursive: true, force: true })
const common = { external, onwarn, treeshake: { moduleSideEffects: false } }
const plugins = () => [assembly(), bundle(), eager(), typescript()]
// No dependency changes its exports, and a getter for each would slow every call of one.
const commonJs = { format: 'cjs', interop: 'compat', externalLiveBindings: false }

export default [
  {
    ...common,
    input: [...entries, 'src/node/worker.ts'],
    plugins: [...plugins(), !process.env.ONLY_JS && declarations(entries)],
    output: [output('js', { paths }), output('cjs', { ...commonJs, paths: { yaml: YAML }, plugins: [yamlCopy()] })],
  },
  // The command starts fastest as CommonJS, in few files. They lie where they find `../worker.js`, as its pool does.
  {
    ...common,
    input: sourceOf(manifest.bin.alidade),
    external: (id) => external.test(id) && !EMBEDDED.test(id),
    // The two packages have cycles, and look for TypeScript's helpers on `this`.
    onwarn: (warning) => IN_EMBEDDED.test(warning.id ?? warning.ids?.[0]) || onwarn(warning),
    plugins: [embedded(), ...plugins()],
    output: {
      ...commonJs,
      dir: 'dist',
      entryFileNames: manifest.bin.alidade.replace('dist/', ''),
      chunkFileNames: 'src/node/command/[name].cjs',
    },
  },
]
