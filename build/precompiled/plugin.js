// Makes the command start sooner: it loads only the modules that it uses, from few chunks, with bytecode beside them.
import { readFileSync, rmSync } from 'node:fs'
import { basename, dirname, posix, relative, resolve, sep } from 'node:path'
import { transform } from 'esbuild'
import { withLazyImports } from './lazy.js'
import { rehearse } from './rehearsals.js'

/** It is the command too, which spares Node finding a second file. */
const LOADER = 'src/cli/main.cjs'
const CHUNKS = 'src/cli/chunks'
const TRIAL = '.cache/trial'

/** For an entry, the file that stands where its source does. */
const starterOf = ({ facadeModuleId, fileName }) => {
  const path = relative('.', facadeModuleId).replaceAll(sep, '/').replace(/ts$/, 'cjs')
  const loader = `./${posix.relative(dirname(path), LOADER)}`
  return { fileName: path, source: `require('${loader}').load('${basename(fileName)}')\n` }
}

const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`

/** esbuild leaves regular expressions as they are, and one Greek letter would double the memory of a chunk's text. */
const minified = async (code) => {
  const result = await transform(code, { minifyWhitespace: true, minifyIdentifiers: true, format: 'cjs' })
  return result.code.replace(/[\u0080-\uffff]/g, escaped)
}

/** Adds the loader and a file that starts each entry, and gives `use` what the rehearsals loaded. */
const rehearsed = (use = () => undefined) => ({
  name: 'rehearsed',
  renderChunk: async (code) => minified(withLazyImports(code)),
  generateBundle(_, bundle) {
    const starters = Object.values(bundle)
      .flatMap((chunk) => (chunk.isEntry ? [starterOf(chunk)] : []))
      .filter(({ fileName }) => fileName !== LOADER)
    for (const file of [{ fileName: LOADER, source: readFileSync(new URL('load.cjs', import.meta.url)) }, ...starters])
      this.emitFile({ type: 'asset', ...file })
  },
  writeBundle: ({ dir }, bundle) => use(rehearse(resolve(dir, LOADER)), bundle),
})

/** Modules share a chunk if the same rehearsals used them, in the first tier that did. It is named so, as `tier1-011`. */
const chunkNameOf = (tiers, file, id) => {
  const users = tiers.map((loaded) => loaded.map((files) => Number(files.includes(file))).join(''))
  const tier = users.findIndex((digits) => digits.includes('1'))
  // A command that no rehearsal resembles must not get a whole parser along with one helper.
  const parser = /node_modules.yaml/.test(id) ? '-yaml' : ''
  return tier < 0 ? undefined : `tier${tier}-${users[tier]}${parser}`
}

/** By the id of each module of the trial. An entry runs as it loads, so it shares its chunk with nothing. */
const chunkNamesOf = (tiers, bundle) =>
  new Map(
    Object.values(bundle)
      .filter(({ type, isEntry }) => type === 'chunk' && !isEntry)
      .flatMap(({ fileName, moduleIds }) => moduleIds.map((id) => [id, chunkNameOf(tiers, basename(fileName), id)])),
  )

/**
 * Rollup's two outputs of the command. The first is a trial with a file for each module, which shows how to group them.
 * @returns {import('rollup').OutputOptions[]}
 */
export const precompiled = (output) => {
  let chunkNames, endTrial
  const trial = new Promise((resolve) => (endTrial = resolve))
  const fileNames = `${CHUNKS}/[name].cjs`
  rmSync(TRIAL, { recursive: true, force: true })
  return [
    {
      ...output,
      dir: TRIAL,
      preserveModules: true,
      // The entries keep their names, whatever other modules are called.
      entryFileNames: ({ name, isEntry }) => `${CHUNKS}/${isEntry ? '' : '_'}${basename(name)}.cjs`,
      plugins: [rehearsed((tiers, bundle) => endTrial(chunkNamesOf(tiers, bundle)))],
    },
    {
      ...output,
      manualChunks: (id) => chunkNames.get(id),
      onlyExplicitManualChunks: true,
      minifyInternalExports: true,
      entryFileNames: fileNames,
      chunkFileNames: fileNames,
      plugins: [{ name: 'afterTrial', renderStart: async () => void (chunkNames = await trial) }, rehearsed()],
    },
  ]
}
