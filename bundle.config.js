import { dirname, resolve } from 'node:path'
import { build } from 'esbuild'

/**
 * For rollup and vitest: `import script from 'bundle:../browser/page.ts'` gives that module, with all it imports, as
 * the text of one script for a browser.
 * @returns {import('rollup').Plugin}
 */
export const bundle = () => ({
  name: 'bundle',
  enforce: 'pre',
  resolveId: (id, from) => (id.startsWith('bundle:') ? `\0${resolve(dirname(from), id.slice(7))}.script` : null),
  async load(id) {
    if (!id.startsWith('\0') || !id.endsWith('.script')) return null
    const entryPoints = [id.slice(1, -7)]
    const { outputFiles } = await build({ entryPoints, bundle: true, minify: true, format: 'iife', write: false })
    return `export default ${JSON.stringify(outputFiles[0].text)}`
  },
})
