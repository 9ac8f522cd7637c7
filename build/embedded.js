// Dependencies that the build takes into the package, with their licences.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './bundle.js'

export const EMBEDDED = /^(fp-ts|io-ts)(\/|$)/
export const IN_EMBEDDED = /(fp|io)-ts[\\/]es6[\\/]/

export const COMMANDER = './commander.cjs'

/** No subcommand is another program, so commander goes without the module that would start one, which is slow to load. */
const commanderCopy = async () => {
  const leaveOut = (build) => {
    build.onResolve({ filter: /child_process/ }, ({ path }) => ({ path, namespace: 'unused' }))
    build.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }))
  }
  const settings = { bundle: true, platform: 'node', write: false, plugins: [{ name: 'unused', setup: leaveOut }] }
  return (await build({ ...settings, entryPoints: [createRequire(import.meta.url).resolve('commander')] }))
    .outputFiles[0].text
}

const versionModule = (path) => `export default { version: '${JSON.parse(readFileSync(path, 'utf8')).version}' }`

/** Takes into the command its version, and what it uses of commander, fp-ts and io-ts, whose many files are slow to load. */
export const embedded = () => ({
  name: 'embedded',
  load: (id) => (id === resolve('package.json') ? versionModule(id) : null),
  resolveId(id, from) {
    if (IN_EMBEDDED.test(from) && id.startsWith('.')) return resolve(dirname(from), `${id}.js`)
    const path = id === 'io-ts' ? 'io-ts/es6/index.js' : id.replace('/lib/', '/es6/')
    return EMBEDDED.test(id) ? createRequire(import.meta.url).resolve(path) : null
  },
  async generateBundle() {
    this.emitFile({ type: 'asset', fileName: join('src/cli/chunks', COMMANDER), source: await commanderCopy() })
    const source = licencesOf(['commander', 'fp-ts', 'io-ts'].map((name) => `node_modules/${name}`)).join('')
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
