// Dependencies that the build takes into the package, with their licences.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './bundle.js'

export const EMBEDDED = /^(fp-ts|io-ts)(\/|$)/
export const IN_EMBEDDED = /(fp|io)-ts[\\/]es6[\\/]/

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
    metafile: true,
    write: false,
  })
  return { source: outputFiles[0].text, files: Object.keys(metafile.inputs) }
}

const versionModule = (path) => `export default { version: '${JSON.parse(readFileSync(path, 'utf8')).version}' }`

/** Takes into the command its version, and what it uses of those packages and of fp-ts and io-ts, whose many files are slow to load. */
export const embedded = () => ({
  name: 'embedded',
  load: (id) => (id === resolve('package.json') ? versionModule(id) : null),
  resolveId(id, from) {
    if (IN_EMBEDDED.test(from) && id.startsWith('.')) return resolve(dirname(from), `${id}.js`)
    const path = id === 'io-ts' ? 'io-ts/es6/index.js' : id.replace('/lib/', '/es6/')
    return EMBEDDED.test(id) ? createRequire(import.meta.url).resolve(path) : null
  },
  async generateBundle() {
    const used = ['node_modules/fp-ts', 'node_modules/io-ts']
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
