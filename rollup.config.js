import { readFileSync, rmSync } from 'node:fs'
import { basename, dirname, relative, resolve } from 'node:path'
import { assembly } from './build/assembly.js'
import { bundle } from './build/bundle.js'
import { declarations } from './build/declarations.js'
import { catalogue, programEntries } from './build/catalogue.js'
import { COPY_PATHS, EMBEDDED, embedded, IN_EMBEDDED, YAML, yamlCopy } from './build/embedded.js'
import { lenses, withoutFormulas } from './build/lens/plugin.js'
import { precompiled } from './build/precompiled/plugin.js'
import { typescript } from './build/typescript.js'
import { vendor } from './build/vendor.js'

const manifest = JSON.parse(readFileSync('package.json', 'utf8'))
const sourceOf = (built) => built.replace(/^(\.\/)?dist\/(.*)\.c?js$/, '$2.ts')
// The entry points behind the one pattern have no source: `programEntries` adds them.
const entries = Object.values(manifest.exports).flatMap((entry) =>
  entry.import && !entry.import.includes('*') ? [sourceOf(entry.import)] : [],
)

const packages = Object.keys({
  ...manifest.dependencies,
  ...manifest.optionalDependencies,
  ...manifest.peerDependencies,
})
const external = new RegExp(`^(node:|(${packages.join('|')})(/|$))`)

// `imports` in package.json then sends bundlers to the tree-shakeable es6/ and Node to lib/.
const paths = (id) => id.replace(/^(fp-ts|io-ts)\/lib\/(.*)\.js$/, '#$1/$2')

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
const plugins = () => [assembly(), bundle(), catalogue(), lenses(), vendor(), typescript(), withoutFormulas()]
// No dependency changes its exports, and a getter for each would slow every call of one.
const commonJs = { format: 'cjs', exports: 'named', interop: 'compat', externalLiveBindings: false }

export default [
  {
    ...common,
    input: [...entries, 'src/node/threads/worker.ts'],
    plugins: [
      programEntries(),
      ...plugins(),
      !process.env.ONLY_JS && declarations([...entries, 'src/formats/io/entryPoint.ts']),
    ],
    output: [output('js', { paths }), output('cjs', { ...commonJs, paths: { yaml: YAML }, plugins: [yamlCopy()] })],
  },
  // The command starts fastest as CommonJS, in few files. They lie where they find `../tables/worker.cjs`, as its pool does.
  {
    ...common,
    input: [sourceOf(manifest.bin.alidade), 'src/cli/tables/worker.ts'],
    external: (id) => id in COPY_PATHS || (external.test(id) && !EMBEDDED.test(id)),
    // What is embedded has cycles, and looks for TypeScript's helpers on `this`. Chunks load lazily, so they may have cycles too.
    onwarn: (warning) =>
      IN_EMBEDDED.test(warning.id ?? warning.ids?.[0]) || warning.code === 'CIRCULAR_CHUNK' || onwarn(warning),
    plugins: [embedded(), ...plugins()],
    output: precompiled({
      ...commonJs,
      dir: 'dist',
      paths: COPY_PATHS,
      // To look for a default export would load a module at once.
      interop: (id) => (id === 'lerc' ? 'compat' : 'esModule'),
      // A precompiled script has no `import()`.
      dynamicImportInCjs: false,
      hoistTransitiveImports: false,
    }),
  },
]
