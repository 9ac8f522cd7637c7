// Dependencies that the build takes into the package, with their licences.
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { licencesOf } from './bundle.js'

export const EMBEDDED = /^(fp-ts|io-ts)(\/|$)/
export const IN_EMBEDDED = /(fp|io)-ts[\\/]es6[\\/]/

/** Takes into the command the few functions that it uses of fp-ts and io-ts, whose many files are slow to load. */
export const embedded = () => ({
  name: 'embedded',
  resolveId(id, from) {
    if (IN_EMBEDDED.test(from) && id.startsWith('.')) return resolve(dirname(from), `${id}.js`)
    const path = id === 'io-ts' ? 'io-ts/es6/index.js' : id.replace('/lib/', '/es6/')
    return EMBEDDED.test(id) ? createRequire(import.meta.url).resolve(path) : null
  },
  generateBundle() {
    const source = licencesOf(['node_modules/fp-ts', 'node_modules/io-ts']).join('')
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
