import { closeSync, constants, createWriteStream, openSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { PassThrough, Readable, Writable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { startProgress } from '../../../src/cli/output/progress.js'
import { solverOf } from '../../../src/cli/tables/operation.js'
import { WorkerPool } from '../../../src/cli/tables/workerPool.js'
import { solveBlock } from '../../../src/table/solve/block.js'
import { SPACE } from '../../../src/text/ascii.js'
import { makePipe } from '../../node/pipes.js'
import { alidade, linearRpc, scratch, sink } from '../harness.js'

const solver = solverOf({ verb: 'project', camera: linearRpc() })
const { folder, save, saveCameras } = scratch()
const camera = saveCameras('rpc.json', [linearRpc()])
const lines = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => `${line(i)}\n`).join('')

/** Never ends, and counts the pieces that were taken from it. */
const endless = (piece: string) => {
  const stream = Object.assign(new Readable({ read: () => void (stream.taken++, stream.push(piece)) }), { taken: 0 })
  return stream
}

const failing = (code: string, errno: number): Writable =>
  new Writable({ write: (_, __, done) => done(Object.assign(new Error(code), { code, errno, syscall: 'write' })) })

afterEach(() => vi.restoreAllMocks())

test('rows, quoted line ends and line numbers survive the cuts between blocks', async () => {
  const table = `n,x,y,z\r\n${lines(20000, (i) => `"a\r\n${i}",10,50,${i}\r`)}b,50,10,0\r\nc,10,50,?\r\n`
  const path = save('long.csv', table)
  const stdinDescriptor = openSync(path, 'r')
  onTestFinished(() => closeSync(stdinDescriptor))
  for (const outcome of [
    await alidade(['project', camera, path]),
    await alidade(['project', camera], { stdinDescriptor }),
  ]) {
    const rows = lines(20000, (i) => `"a\n${i}",10,50,${i},${1000 + i}.000000,1000.000000`)
    expect(outcome.stdout.startsWith(`n,x,y,z,pixel_x,pixel_y\n${rows}b,50,10,0,`)).toBe(true)
    expect(outcome.stderr).toContain('line 40003: height is "?"')
  }
})

test('a pipe is read by its path or as standard input', async (context) => {
  const pipe = `${folder}/pipe`
  makePipe(pipe, context)
  const table = lines(20000, (i) => `10 50 ${i}`)
  const expected = { code: 0, stdout: lines(20000, (i) => `${1000 + i}.000000 1000.000000`), stderr: '' }
  expect((await Promise.all([alidade(['project', camera, pipe]), writeFile(pipe, table)]))[0]).toEqual(expected)
  const stdinDescriptor = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK)
  createWriteStream('', { fd: openSync(pipe, 'w') }).end(table)
  expect(await alidade(['project', camera], { stdinDescriptor })).toEqual(expected)
})

test('a header is found below a long comment', async () => {
  const stdin = Readable.from(
    [`# ${'-'.repeat(999)}\n`.repeat(70), 'y;x;z\n50;10;0\n'].map((text) => Buffer.from(text)),
  )
  expect((await alidade(['project', camera], { stdin })).stdout).toContain('50;10;0;1000.000000;1000.000000')
})

test('a wide row passes through', async () => {
  const others = Array.from({ length: 300 }, (_, i) => `c${i}`).join()
  const { stdout } = await alidade(['project', camera], { stdin: `x,y,z,${others}\n10,50,0,${others}\n` })
  expect(stdout.split('\n')[1]).toBe(`10,50,0,${others},1000.000000,1000.000000`)
})

test('each line is answered as it is typed', async () => {
  const [stdin, stdout] = [Object.assign(new PassThrough(), { isTTY: true }), sink()]
  const outcome = alidade(['project', camera], { stdin, stdout })
  stdin.write('# first a comment\n')
  await sleep(80)
  for (const height of [1, 2]) {
    stdin.write(`10 50 ${height}\n`)
    await vi.waitFor(() => expect(stdout.bytes().toString()).toContain(`100${height}.000000`), 20_000)
  }
  stdin.write('oops\n')
  expect(await outcome).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^Type lon lat height on each line.*\n.*line 4/),
  })
})

test('a slow reader holds back the input, and a closed pipe ends the run quietly', async () => {
  const stdin = endless('10 50 0\n'.repeat(8192))
  let release: ((error: Error) => void) | undefined
  const stdout = new Writable({ write: (chunk, _, done) => (chunk.length > 0 ? (release = done) : done()) })
  const outcome = alidade(['project', camera], { stdin, stdout })
  await vi.waitFor(() => expect(release).toBeDefined(), 20_000)
  await sleep(20)
  expect(stdin.taken).toBeLessThan(5)
  release!(Object.assign(new Error('broken pipe'), { code: 'EPIPE' }))
  expect(await outcome).toEqual({ code: 0, stdout: '', stderr: '' })
})

test('a full disk is an error, and closed messages are not', async () => {
  const full = await alidade(['project', camera], { stdin: '10 50 0', stdout: failing('ENOSPC', -28) })
  expect(full).toMatchObject({ code: 1, stderr: 'error: could not write: no space left on device\n' })
  expect((await alidade(['project', camera], { stdin: '50 10 0', stderr: failing('EPIPE', -32) })).code).toBe(0)
})

test.each([
  ['', 1],
  ['10 50 0\n', 2],
  ['10 50 0\n'.repeat(10000), 10001],
])('a row with no end is refused (%#)', async (start, line) => {
  const stdin = endless('1'.repeat(65536))
  if (start) stdin.unshift(start)
  expect((await alidade(['project', camera], { stdin })).stderr).toContain(`line ${line}: the row is longer than 1 MB`)
  expect(stdin.taken).toBeLessThan(25)
})

test('a table that cannot be opened is named', async () => {
  expect((await alidade(['project', camera, `${folder}/none.csv`])).stderr).toBe(
    `error: ${folder}/none.csv: no such file or directory\n`,
  )
  expect((await alidade(['project', camera, folder])).stderr).toContain('this is a folder, not a table')
})

test('workers share the blocks, and the answers keep their order', async () => {
  const layout = {
    separator: SPACE,
    outputSeparator: SPACE,
    mark: '.',
    isMarkGiven: false,
    columns: [0, 1, 2],
    width: 3,
    hasHeader: false,
  } as const
  const rooms = new Set<unknown>()
  let [output, blocks] = ['', 0]
  const workers = new WorkerPool(
    { operation: { verb: 'project', camera: linearRpc() }, layout, skipsBad: false },
    (block) => solveBlock(block, solver),
    async (answer) => {
      output += Buffer.from(answer.output).toString()
      rooms.add(answer.output.buffer)
    },
  )
  await workers.start(2)
  // A room that has been to a worker comes back as another object, so there are soon more than this thread has.
  while (rooms.size < 20) {
    for (let i = 0; i < 4; i++) await workers.submit(Buffer.from(`10 50 ${blocks++}\n`))
    await sleep(10)
  }
  await workers.finish()
  await workers.close()
  expect(output).toBe(lines(blocks, (i) => `${1000 + i}.000000 1000.000000`))
})

test('progress shows after a while, and only on a terminal that has no results on it', () => {
  const draw = (isTTY: boolean, resultsOnScreen: boolean, total?: number): string => {
    const now = vi.spyOn(Date, 'now').mockReturnValue(0)
    const stderr = Object.assign(sink(), { isTTY })
    const progress = startProgress(
      { stdin: new PassThrough(), stdout: Object.assign(sink(), { isTTY: resultsOnScreen }), stderr },
      total,
    )
    progress.update(10, 1)
    now.mockReturnValue(1000)
    progress.update(25, 7)
    progress.update(26, 8)
    progress.clear()
    return stderr.bytes().toString().replaceAll('\r\x1b[K', '|')
  }
  expect(draw(true, false, 100)).toBe('|[######------------------] 25%  7 points, 3 s left|')
  expect(draw(true, false)).toBe('|7 points|')
  expect(draw(false, false, 100) + draw(true, true, 100)).toBe('')
})

test('the blocks of a worker that has ended are done all the same', async () => {
  const layout = { separator: 32, outputSeparator: 32, mark: '.', columns: [0, 1, 2], width: 3 }
  let [output, blocks, doneHere] = ['', 0, 0]
  const workers = new WorkerPool(
    { operation: { verb: 'project', camera: linearRpc() }, layout, skipsBad: false },
    (block) => (doneHere++, solveBlock(block, solver)),
    async (answer) => void (output += Buffer.from(answer.output).toString()),
  )
  await workers.start(2)
  for (; doneHere === blocks; await sleep(10)) await workers.submit(Buffer.from(`10 50 ${blocks++}\n`))
  await workers.finish()
  // The worker is idle now, so it gets the next block. On a busy machine it may even finish before it is ended.
  const [before, many] = [doneHere, 5000]
  let rows = blocks
  for (; doneHere === before; rows += many) {
    await workers.submit(Buffer.from(lines(many, (i) => `10 50 ${rows + i}`)))
    expect(doneHere).toBe(before)
    await workers.close()
    await workers.finish()
  }
  expect([doneHere - before, output]).toEqual([1, lines(rows, (i) => `${1000 + i}.000000 1000.000000`)])
})
