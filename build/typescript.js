import { dirname, resolve } from 'node:path'
import { transform } from 'esbuild'

/** Strips types only: `npm run typecheck` checks them. */
export const typescript = () => ({
  name: 'typescript',
  resolveId: (id, from) => (from && /^\..*\.js$/.test(id) ? resolve(dirname(from), id.replace(/js$/, 'ts')) : null),
  transform: async (code, id) =>
    id.endsWith('.ts') ? (await transform(code, { loader: 'ts', sourcefile: id })).code : null,
})
