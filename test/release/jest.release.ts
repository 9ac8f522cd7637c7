import { cpSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { inTools, root, run, scratchFolder, tool } from './shell.js'

const folder = scratchFolder()

beforeAll(() => {
  cpSync(join(import.meta.dirname, 'jest'), folder, { recursive: true })
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(root, join(folder, 'node_modules/alidade'))
  writeFileSync(join(folder, 'package.json'), '{}')
  const types = ['--typeRoots', inTools('@types'), '--types', 'jest', '--skipLibCheck']
  run(folder, tool('tsc'), ['geometry.ts', '--strict', '--module', 'node16', ...types])
})

test.each(['node', 'jsdom'])('the matchers, the laws and the formats work under Jest in %s', (environment) => {
  const config = {
    testMatch: ['**/geometry.js'],
    testEnvironment: inTools(`jest-environment-${environment}`),
    transform: {},
  }
  const report = JSON.parse(run(folder, inTools('.bin/jest'), ['--json', '--config', JSON.stringify(config)]))
  expect(report).toMatchObject({ numPassedTests: 15, numTotalTests: 15 })
})
