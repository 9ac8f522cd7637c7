// Small commands that the build runs, to see what they use.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * Chunks are cut to suit the earlier tiers, so a later one may load more than it uses.
 * Any command that reads a table from its standard input is given a pixel.
 */
const TIERS = [
  ['--help'],
  ['formats', 'info examples/satellite.RPB', 'info examples/colmap'],
  [
    '--version',
    'project examples/satellite.RPB examples/summits.csv',
    'localize examples/satellite.RPB --dem examples/dem.tif --geoid none',
    'compare examples/colmap examples/colmap',
    'convert examples/colmap SCRATCH/scene --to nerf',
    'convert examples/colmap SCRATCH/lens.yml --to opencv-yaml --camera 0 --max-loss any',
    'info SCRATCH/lens.yml',
  ],
]

const RECORDER = fileURLToPath(new URL('record.cjs', import.meta.url))

/** Runs each through a loader, which leaves bytecode, and gives for each the names of the chunks that it loaded. */
export const rehearse = (loader) => {
  const scratch = mkdtempSync(join(tmpdir(), 'alidade-'))
  // Bytecode serves only under the flags that it was made with.
  const options = { input: '11433 11395\n', stdio: 'pipe', env: { ...process.env, NODE_OPTIONS: '' } }
  const loadedBy = (line) => {
    const args = line.split(' ').map((word) => word.replace('SCRATCH', scratch))
    execFileSync(process.execPath, [RECORDER, loader, join(scratch, 'loaded'), ...args], options)
    return readFileSync(join(scratch, 'loaded'), 'utf8').split('\n')
  }
  const loaded = TIERS.map((lines) => lines.map(loadedBy))
  rmSync(scratch, { recursive: true })
  return loaded
}
