// The command with the bytecode that the build leaves, and without it.
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { root, run, scratchFolder } from './shell.js'

const scratch = scratchFolder()
const INFO = ['info', join(root, 'examples/satellite.RPB')]

const copyOfCommand = (name) => {
  cpSync(join(root, 'dist/src/cli'), join(scratch, name), { recursive: true })
  return join(scratch, name)
}

const expected = run(root, 'node', ['dist/src/cli/main.cjs', ...INFO])

test('the Node that built it takes the bytecode of every chunk of a small command, wherever that lies', () => {
  const script = `const { chunks, load } = require('./main.cjs')
    process.on('exit', () => console.log(new Set([...chunks.values()].map(({ script }) => script.cachedDataRejected))))
    load('main.cjs')`
  const folder = copyOfCommand('moved')
  writeFileSync(join(folder, 'spy.cjs'), script)
  expect(run(folder, 'node', ['spy.cjs', ...INFO])).toBe(`${expected}Set(1) { false }\n`)
})

test('it runs the same under other flags, with bytecode that is cut short, and with none', () => {
  const folder = copyOfCommand('damaged')
  expect(run(folder, 'node', ['--no-opt', 'main.cjs', ...INFO])).toBe(expected)
  const saved = join(folder, 'bytecode', readdirSync(join(folder, 'bytecode'))[0], 'info/commanderPackage.cjs.bin')
  truncateSync(saved, readFileSync(saved).length - 1000)
  expect(run(folder, 'node', ['main.cjs', ...INFO])).toBe(expected)
  rmSync(join(folder, 'bytecode'), { recursive: true })
  expect(run(folder, 'node', ['main.cjs', ...INFO])).toBe(expected)
})

test('a patch to a chunk takes effect, even if it keeps the length', () => {
  const folder = copyOfCommand('patched')
  const chunk = join(folder, 'chunks/tier0-1.cjs')
  writeFileSync(chunk, readFileSync(chunk, 'utf8').replace('print the version', 'PRINT THE VERSION'))
  expect(run(folder, 'node', ['main.cjs', '--help'])).toContain('PRINT THE VERSION')
})

test('any chunk can be the first to load, though they import each other', () => {
  const script = `for (const name of require('node:fs').readdirSync('chunks')) {
    if (!name.endsWith('.cjs') || /^(main|worker)\\./.test(name)) continue
    const { chunks, load } = require('./main.cjs')
    chunks.clear()
    const missing = Object.entries(load(name)).filter(([, value]) => value === undefined)
    if (missing.length > 0) console.log(name, missing)
  }`
  expect(run(join(root, 'dist/src/cli'), 'node', ['-e', script])).toBe('')
})
