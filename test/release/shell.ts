import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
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

/** An empty folder that lasts as long as the file's tests. */
export const scratchFolder = (parent = tmpdir()) => {
  const folder = mkdtempSync(join(parent, 'alidade-'))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}
