import { readFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'

/** A module that imports at once what the file at `path` imports on demand, and lists it in the same order. */
const eagerOf = (path) => {
  const lazy = [...readFileSync(path, 'utf8').matchAll(/\bimport\('(\.[^']+)\.js'\)/g)]
  const imports = lazy.map(
    ([, id], i) => `import * as m${i} from ${JSON.stringify(resolve(dirname(path), `${id}.ts`))}`,
  )
  return [...imports, `export default [${lazy.map((_, i) => `m${i}.format`).join(', ')}]`].join('\n')
}

/**
 * For rollup and vitest: `import formats from 'eager:./catalogue.ts'` gives every format that the catalogue imports
 * lazily, so that one list serves both the command and the synchronous library.
 * @returns {import('rollup').Plugin}
 */
export const eager = () => ({
  name: 'eager',
  enforce: 'pre',
  resolveId: (id, from) => (id.startsWith('eager:') ? `\0${resolve(dirname(from), id.slice(6))}.eager` : null),
  load: (id) => (id.startsWith('\0') && id.endsWith('.eager') ? eagerOf(id.slice(1, -6)) : null),
})

/** The same for esbuild. */
export const eagerForEsbuild = () => ({
  name: 'eager',
  setup: (build) => {
    build.onResolve({ filter: /^eager:/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(6)),
      namespace: 'eager',
    }))
    build.onLoad({ filter: /./, namespace: 'eager' }, ({ path }) => ({
      contents: eagerOf(path),
      resolveDir: dirname(path),
    }))
  },
})
