import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { build } from 'esbuild'
import { assemblyForEsbuild } from './assembly.js'
import { catalogueForEsbuild } from './catalogue.js'
import { lensesForEsbuild } from './lens/plugin.js'

/** The licences of the packages that these files belong to, which must travel with their code. The MPL also asks where the source is. */
export const licencesOf = (files) => {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []))
  return [...folders].sort().map((folder) => {
    const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name))
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return `/*! ${name} ${version}, whose source is the npm package of that name and version\n${readFileSync(join(folder, licence), 'utf8')}*/\n`
  })
}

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
    const { outputFiles, metafile } = await build({
      entryPoints: [id.slice(1, -7)],
      loader: { '.css': 'text' },
      plugins: [assemblyForEsbuild(), catalogueForEsbuild(), lensesForEsbuild()],
      bundle: true,
      minify: true,
      format: 'iife',
      metafile: true,
      write: false,
    })
    return `export default ${JSON.stringify([outputFiles[0].text, ...licencesOf(Object.keys(metafile.inputs))].join(''))}`
  },
})
