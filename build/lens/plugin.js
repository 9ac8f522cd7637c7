// Modules that the build prints from the formulas of the lenses, so that each lens is written only once.
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printKernelTable } from './kernel.js'
import { printPure } from './pure.js'
import { printShader } from './shader.js'
import { printSlopeTable } from './slopes.js'
import { loadFormulas } from './trace.js'

const FOLDER = fileURLToPath(new URL('../../src/camera/lens', import.meta.url))

/** The modules that `lens:` names. */
const printers = { pure: printPure, kernels: printKernelTable, slopes: printSlopeTable, shader: printShader }

const print = async (name) => printers[name](await loadFormulas())

/**
 * For rollup and vitest: `import compiled from 'lens:pure'` gives the code of every formula, with its derivatives.
 * @returns {import('rollup').Plugin}
 */
export const lenses = () => ({
  name: 'lenses',
  enforce: 'pre',
  resolveId: (id) => (id.startsWith('lens:') ? `\0${join(FOLDER, id.slice(5))}.traced` : null),
  load: (id) => (id.startsWith('\0') && id.endsWith('.traced') ? print(basename(id, '.traced')) : null),
})

const TRACED = ['constants', 'forward', 'inverse']

/**
 * For rollup, after the types are stripped: takes out of each formula what has been printed, so that the package carries
 * neither the arithmetic nor a lens twice.
 * @returns {import('rollup').Plugin}
 */
export const withoutFormulas = () => ({
  name: 'withoutFormulas',
  transform(code, id) {
    if (!id.startsWith(FOLDER)) return null
    return this.parse(code)
      .body.flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
      .flatMap(({ init }) => init?.properties ?? [])
      .filter(({ key }) => TRACED.includes(key?.name))
      .reduceRight((rest, { start, end }) => rest.slice(0, start) + rest.slice(end).replace(/^,/, ''), code)
  },
})

/** `lenses` for esbuild. */
export const lensesForEsbuild = () => ({
  name: 'lenses',
  setup: (build) => {
    build.onResolve({ filter: /^lens:/ }, ({ path }) => ({ path: path.slice(5), namespace: 'lens' }))
    build.onLoad({ filter: /./, namespace: 'lens' }, async ({ path }) => ({
      contents: await print(path),
      resolveDir: FOLDER,
    }))
  },
})
