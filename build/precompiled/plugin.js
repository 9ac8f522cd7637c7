// Makes the command start sooner, by leaving bytecode beside its chunks.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { basename, dirname, posix, relative, resolve, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const here = (name) => fileURLToPath(new URL(name, import.meta.url))

const LOADER = 'src/cli/load.cjs'

/** What these call is precompiled. Any that reads a table from its standard input is given a pixel. */
const REHEARSALS = [
  '--help',
  'formats',
  'info examples/satellite.RPB',
  'info examples/colmap',
  'project examples/satellite.RPB examples/summits.csv',
  'localize examples/satellite.RPB --dem examples/dem.tif --geoid none',
]

/** For an entry, the file that stands where its source does. */
const starterOf = ({ facadeModuleId, fileName }) => {
  const path = relative('.', facadeModuleId).replaceAll(sep, '/').replace(/ts$/, 'cjs')
  const loader = `./${posix.relative(dirname(path), LOADER)}`
  return { fileName: path, source: `#!/usr/bin/env node\nrequire('${loader}').load('${basename(fileName)}')\n` }
}

/**
 * For rollup, with all chunks in `src/cli/chunks`: adds their loader, a file that starts each entry, and the bytecode.
 * @returns {import('rollup').Plugin}
 */
export const precompiled = () => ({
  name: 'precompiled',
  generateBundle(_, bundle) {
    const starters = Object.values(bundle).flatMap((chunk) => (chunk.isEntry ? [starterOf(chunk)] : []))
    for (const file of [{ fileName: LOADER, source: readFileSync(here('load.cjs')) }, ...starters])
      this.emitFile({ type: 'asset', ...file })
  },
  writeBundle({ dir }) {
    // Bytecode serves only under the flags that it was made with.
    const options = { input: '11433 11395\n', stdio: 'pipe', env: { ...process.env, NODE_OPTIONS: '' } }
    for (const line of REHEARSALS)
      execFileSync(process.execPath, [here('record.cjs'), resolve(dir, LOADER), ...line.split(' ')], options)
  },
})
