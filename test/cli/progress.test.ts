import { PassThrough } from 'node:stream'
import { afterEach, expect, test, vi } from 'vitest'
import { type Standing, withProgress } from '../../src/cli/output/progress.js'
import { sink } from './harness.js'

afterEach(() => vi.restoreAllMocks())

/** What a job leaves on standard error, with `|` where the line is wiped. */
const shown = async (isTTY: boolean, standings: readonly [seconds: number, Standing][], fails = false) => {
  const now = vi.spyOn(Date, 'now').mockReturnValue(0)
  const stderr = Object.assign(sink(), { isTTY })
  const job = withProgress({ stdin: new PassThrough(), stdout: sink(), stderr }, (show) => {
    for (const [seconds, standing] of standings) {
      now.mockReturnValue(1000 * seconds)
      show(standing)
    }
    if (fails) throw new Error('refused')
    return 7
  })
  await (fails ? expect(job).rejects.toThrow('refused') : expect(job).resolves.toBe(7))
  return stderr.bytes().toString().replaceAll('\r\x1b[K', '|')
}

test('a terminal shows where a fit stands on one line, which is gone at the end', async () => {
  const standings: [number, Standing][] = [
    [1, { step: 'fitting', fraction: 0.25 }],
    [1.01, { step: 'too soon' }],
    [2, { step: 'adjusting', iteration: 3, error: 0.912345 }],
    [3, { step: 'starting', fraction: NaN, error: Infinity }],
  ]
  expect(await shown(true, standings)).toBe(
    '|[######------------------] 25%  fitting, 1 s|adjusting, iteration 3, error 0.9123 px, 2 s' +
      '|[------------------------] 0%  starting, 3 s|',
  )
})

test('the line is gone before an error is told', async () => {
  expect(await shown(true, [[1, { step: 'fitting' }]], true)).toBe('|fitting, 1 s|')
})

test('a log gets nothing of a short fit, and a few whole lines of a long one', async () => {
  const at = (seconds: number): [number, Standing] => [seconds, { step: 'adjusting' }]
  expect(await shown(false, [1, 19].map(at))).toBe('')
  expect(await shown(false, [1, 20, 30, 41].map(at))).toBe('adjusting, 20 s\nadjusting, 41 s\n')
})
