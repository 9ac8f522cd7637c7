import { spawnSync } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { afterAll } from 'vitest'

export const root = resolve(import.meta.dirname, '../..')
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'))

/** What a program prints. It throws, with all of the output, unless the program succeeds. */
export const run = (cwd: string, command: string, args: string[], env = {}): string => {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    env: { ...process.env, ...env },
  })
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} failed:\n${error?.message ?? stdout + stderr}`)
  return stdout
}

export const tool = (name: string) => join(root, 'node_modules/.bin', name)

/** A path among the packages that `npm run install:tools` fetches. */
export const inTools = (path: string) => join(root, 'test/tools/node_modules', path)

/** The name of each file or folder of `src/formats/programs`. */
export const programs = readdirSync(join(root, 'src/formats/programs')).map((name) => name.replace(/\.ts$/, ''))

/** Every entry point, such as `alidade/formats/colmap`, with its built ES module. */
export const entryPoints = Object.entries<{ import?: string }>(manifest.exports).flatMap(([path, built]) =>
  (path.includes('*') ? programs : built.import ? [''] : []).map((program) => ({
    name: path.replace('.', 'alidade').replace('*', program),
    file: join(root, built.import!.replace('*', program)),
  })),
)

/** An empty folder that lasts as long as the file's tests. */
export const scratchFolder = (parent = tmpdir()) => {
  const folder = mkdtempSync(join(parent, 'alidade-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
