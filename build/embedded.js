// Dependencies that the build takes into the package, with their licences.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './bundle.js'

export const EMBEDDED = /^(fp-ts|io-ts|yaml)(\/|$)/
export const IN_EMBEDDED = /((fp|io)-ts[\\/]es6|yaml[\\/]browser)[\\/]/

/** The ES modules behind the names of those packages. */
const MAINS = { 'io-ts': 'es6/index.js', yaml: 'browser/index.js' }

/**
 * The packages that the command has a copy of, each in one file. `unused` is what they import for features that it never
 * calls, such as subcommands in other programs and rasters on the web, and which is slow to load.
 */
const COPIES = {
  commander: { names: '*', unused: /child_process/ },
  geotiff: { names: '{ GeoTIFF, getDecoder }', unused: /^(web-worker|https?|url|fs)$/ },
}

export const COPY_PATHS = Object.fromEntries(Object.keys(COPIES).map((name) => [name, `./${name}Package.cjs`]))

const copyOf = async (name) => {
  const setup = (build) => {
    build.onResolve({ filter: COPIES[name].unused }, ({ path }) => ({ path, namespace: 'unused' }))
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }))
  }
  const { outputFiles, metafile } = await build({
    stdin: { contents: `export ${COPIES[name].names} from '${name}'`, resolveDir: '.' },
    plugins: [{ name: 'unused', setup }],
    external: ['lerc'],
    platform: 'node',
    bundle: true,
    minifyWhitespace: true,
    minifyIdentifiers: true,
    metafile: true,
    write: false,
  })
  return { source: outputFiles[0].text, files: Object.keys(metafile.inputs) }
}

const versionModule = (path) => `export default { version: '${JSON.parse(readFileSync(path, 'utf8')).version}' }`

/** Takes into the command its version, and what it uses of those packages and of fp-ts, io-ts and yaml, whose many files are slow to load. */
export const embedded = () => ({
  name: 'embedded',
  load: (id) => (id === resolve('package.json') ? versionModule(id) : null),
  // io-ts does not mark its classes and their instances as pure, so the unused ones would be kept.
  transform: (code, id) =>
    IN_EMBEDDED.test(id)
      ? code.replace(/\/\*\* @class \*\/|(?<=^(export )?var \w+ =)(?= new )/gm, '/* @__PURE__ */')
      : null,
  resolveId(id, from) {
    if (IN_EMBEDDED.test(from) && id.startsWith('.')) return resolve(dirname(from), id.replace(/(\.js)?$/, '.js'))
    if (!EMBEDDED.test(id)) return null
    const { resolve: find } = createRequire(import.meta.url)
    return id in MAINS ? join(dirname(find(`${id}/package.json`)), MAINS[id]) : find(id.replace('/lib/', '/es6/'))
  },
  async generateBundle() {
    const used = ['node_modules/fp-ts', 'node_modules/io-ts', 'node_modules/yaml']
    for (const [name, path] of Object.entries(COPY_PATHS)) {
      const { source, files } = await copyOf(name)
      this.emitFile({ type: 'asset', fileName: join('src/cli/chunks', path), source })
      used.push(...files)
    }
    const source = licencesOf(used).join('')
    this.emitFile({ type: 'asset', fileName: 'src/cli/chunks/licences.txt', source })
  },
})

export const YAML = './yamlPackage.cjs'

/** Copies yaml in beside its one user. Outside Node's conditions, as under Jest's jsdom, it gives `require` an ES module. */
export const yamlCopy = () => ({
  name: 'yamlCopy',
  async generateBundle() {
    const { outputFiles } = await build({ entryPoints: ['yaml'], bundle: true, format: 'cjs', write: false })
    const source = [...licencesOf(['node_modules/yaml']), outputFiles[0].text].join('')
    this.emitFile({ type: 'asset', fileName: join('src/formats/syntax', YAML), source })
  },
})
