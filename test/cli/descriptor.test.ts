import { execFileSync } from 'node:child_process'
import { closeSync, constants, openSync, readFileSync, readSync } from 'node:fs'
import { PassThrough } from 'node:stream'
import { describe, expect, onTestFinished, test } from 'vitest'
import { outputAt } from '../../src/cli/output/descriptor.js'
import { send } from '../../src/cli/output/terminal.js'
import { scratch } from './harness.js'

const { path } = scratch()

const opened = (name: string, flags: string | number = 'w'): number => {
  const descriptor = openSync(name, flags)
  onTestFinished(() => closeSync(descriptor))
  return descriptor
}

const noStream = () => expect.unreachable("Node's stream was opened")

test('text and bytes go straight to a file', async () => {
  const output = outputAt(opened(path('out.txt')), noStream)
  output.write('46°')
  await send(output, Uint8Array.of(10))
  expect(readFileSync(path('out.txt'), 'utf8')).toBe('46°\n')
})

describe.runIf(process.platform === 'linux')('devices and pipes', () => {
  test("any device but /dev/null may be a terminal, and gets Node's stream", async () => {
    const stream = new PassThrough()
    expect(outputAt(opened('/dev/zero'), () => stream)).toBe(stream)
    await send(outputAt(opened('/dev/null'), noStream), 'nothing')
  })

  test('a failed write is told to the writer and to the listener', async () => {
    const [output, heard] = [outputAt(opened(import.meta.filename, 'r'), noStream), [] as Error[]]
    output.on('error', (error) => heard.push(error))
    await expect(send(output, 'text')).rejects.toMatchObject({ code: 'EBADF' })
    output.write('more')
    expect(heard).toHaveLength(2)
  })

  test("what a full pipe will not wait for goes through Node's stream, and so does all that follows", async () => {
    execFileSync('mkfifo', [path('pipe')])
    const [pipe, stream] = [opened(path('pipe'), constants.O_RDWR | constants.O_NONBLOCK), new PassThrough()]
    const [bytes, later] = [Buffer.alloc(1 << 21, 'abcdefg'), [] as Buffer[]]
    stream.on('data', (piece) => later.push(piece))
    const output = outputAt(pipe, () => stream)
    await send(output, bytes)
    const first = Buffer.alloc(bytes.length)
    const length = readSync(pipe, first)
    await send(output, 'end')
    expect(length).toBeGreaterThan(0)
    expect(Buffer.concat([first.subarray(0, length), ...later]).toString()).toBe(`${bytes}end`)
  })
})
