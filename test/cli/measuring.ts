// Running `fit` and `align` on tables.
import { existsSync } from 'node:fs'
import { expect } from 'vitest'
import { readCameraFile } from '../../src/node/index.js'
import { alidade, scratch } from './harness.js'

export const measuring = () => {
  const { path, save, saveCameras } = scratch()
  let made = 0
  const table = (rows, header?: string, between = ',') =>
    save(
      `table-${made++}.csv`,
      [...(header ? [header] : []), ...rows.map((row) => row.flat().join(between)), ''].join('\n'),
    )
  const run = async (verb: string, inputs: readonly string[], ...flags: string[]) => {
    const output = path(`out-${made++}.json`)
    const outcome = await alidade([
      verb,
      ...inputs,
      output,
      ...(flags.includes('--to') ? [] : ['--to', 'alidade-json']),
      ...flags,
    ])
    return { ...outcome, output, file: (await readCameraFile(output, { observations: true })).right }
  }
  return { save, saveCameras, table, run }
}

export const expectRefusal = ({ code, stderr, output }, expected: number, words: string) => {
  expect(stderr).toContain(words)
  expect([code, existsSync(output)]).toEqual([expected, false])
}
