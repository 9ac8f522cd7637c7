import { readFileSync, rmSync } from 'node:fs'
import { basename, dirname, relative, resolve } from 'node:path'
import { transform } from 'esbuild'
import { assembly } from './assembly.config.js'
import { bundle } from './bundle.config.js'
import { declarations } from './declarations.config.js'
import { eager } from './eager.config.js'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const sourceOf = (built) => built.replace(/^(\.\/)?dist\/(.*)\.c?js$/, '$2.ts')
const entries = Object.values(manifest.exports).flatMap((entry) => (entry.import ? [sourceOf(entry.import)] : []))

const packages = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })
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
    output: [output('js', { paths }), output('cjs', commonJs)],
  },
  // The command starts fastest as CommonJS, in few files. They lie where they find `../worker.js`, as its pool does.
  {
    ...common,
    input: sourceOf(manifest.bin.alidade),
    plugins: plugins(),
    output: {
      ...commonJs,
      dir: 'dist',
      entryFileNames: manifest.bin.alidade.replace('dist/', ''),
      chunkFileNames: 'src/node/command/[name].cjs',
    },
  },
]
