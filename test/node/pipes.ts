import { spawnSync } from 'node:child_process'
import { expect, type TestContext } from 'vitest'

/** Makes a named pipe, which Node cannot do alone, or skips the test. */
export const makePipe = (path: string, { skip }: TestContext): void => {
  skip(process.platform === 'win32', 'Windows has no named pipes among its files')
  const { error, status } = spawnSync('mkfifo', [path])
  skip(error !== undefined, 'mkfifo is not installed')
  expect(status).toBe(0)
}
