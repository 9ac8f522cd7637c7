// Modules that the build prints from the formulas of the lenses, so that each lens is written only once.
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { printPure } from './pure.js'
import { loadFormulas } from './trace.js'

const FOLDER = fileURLToPath(new URL('../../src/camera/lens', import.meta.url))

/** The modules that `lens:` names. */
const printers = { pure: printPure }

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

/** The same for esbuild. */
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
