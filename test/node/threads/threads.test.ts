import { MessageChannel, Worker } from 'node:worker_threads'
import * as O from 'fp-ts/lib/Option.js'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Mat4 from '../../../src/algebra/Mat4.js'
import * as Quat from '../../../src/algebra/Quat.js'
import * as Chain from '../../../src/chain/Chain.js'
import * as Fast from '../../../src/fast/index.js'
import { workspaceOf } from '../../../src/fast/runtime/workspace.js'
import * as Rigid from '../../../src/motion/Rigid.js'
import * as Trajectory from '../../../src/motion/Trajectory.js'
import { Threads } from '../../../src/node/threads/index.js'
import { startPool } from '../../../src/node/threads/pool.js'
import { serve } from '../../../src/node/threads/serve.js'
import {
  awaitParts,
  type Batch,
  createProgress,
  type Assignment,
  watchOver,
  joinBatch,
} from '../../../src/node/threads/share.js'
import * as Frustum from '../../../src/shape/Frustum.js'
import { right, some } from '../../support.js'

const matrix = Mat4.fromMat3(Quat.toMat3(Quat.fromRotationVector([1, 2, 3])), [4, 5, 6])
const COUNT = 50_001
const points = new Float32Array(3 * COUNT).map((_, i) => Math.sin(i))
const expected = new Float32Array(points.length)
Fast.transformPoints(matrix, points, expected)

const isSame = (a: Float32Array, b: Float32Array): boolean => a.length === b.length && a.every((x, i) => x === b[i])

const sharedPair = (): [Float32Array, Float32Array] => {
  const arena = Fast.arena(2 * points.byteLength, { shared: true })
  const from = arena.float32(points.length)
  from.set(points)
  return [from, arena.float32(points.length)]
}

const assignment = (values: unknown[], memories: WebAssembly.Memory[] = [], count = COUNT): Assignment => {
  const batch: Batch = { name: 'transformPoints', values, count, grain: 1000, progress: createProgress() }
  return { batch, memories, slot: 1 }
}

afterEach(() => void vi.useRealTimers().unstubAllGlobals())

describe('Threads', () => {
  const three = Threads.withCount(3)

  test('gives the same bits as one thread, call after call', () => {
    for (const threads of [Threads, three, three, Threads.withCount(1)]) {
      const [from, out] = sharedPair()
      threads.transformPoints(matrix, from, out)
      expect(isSame(out, expected)).toBe(true)
    }
  })

  test('does so for a t for each pair, for two outputs and for bytes', () => {
    const count = 17_001
    const quats = new Float64Array(4 * count).map((_, i) => Math.sin(i * i))
    Fast.normalizeQuats(quats, quats)
    const t = new Float64Array(count).map((_, i) => (i % 1000) / 998)
    const index = Fast.pointIndex(points.subarray(0, 300))
    const frustum = some(Frustum.fromProjection(Mat4.fromScale([2, 2, 2])))
    const [spread, alone] = [three, Fast].map((on) => {
      const outputs = [
        new Float64Array(4 * count),
        new Uint32Array(count),
        new Float64Array(count),
        new Uint8Array(count),
        new Float32Array(3 * count),
      ] as const
      on.slerpQuats(quats, quats.toReversed(), t, outputs[0])
      on.nearest(index, { array: quats, stride: 4 }, outputs[1], outputs[2])
      on.mayIntersectSpheres(frustum, quats, outputs[3])
      on.projectPoints(Mat4.transpose(matrix), { array: quats, stride: 4 }, outputs[4])
      return Buffer.concat(outputs.map(({ buffer }) => Buffer.from(buffer)))
    })
    expect(spread!.equals(alone!)).toBe(true)
  })

  test('runs a chain that moves, and one with a step that cannot be sent to a worker', () => {
    const poses = [Rigid.identity, Rigid.fromRotation(Quat.fromRotationVector([1, 2, 0]))]
    const turning = Chain.along(right(Trajectory.fromSamples(poses.map((pose, time) => ({ time, pose })))))
    const own = Chain.custom({ name: 'swap', apply: ([x, y, z]) => O.some([y, x, z]) })
    const times = new Float64Array(COUNT).map((_, i) => i / COUNT)
    for (const last of [Chain.move(matrix), own]) {
      const [spread, alone] = [three, Fast].map((on) => {
        const [from, out] = sharedPair()
        on.applyAt(Chain.andThen(last)(turning), times, from, out)
        on.apply(last, out, out)
        return out
      })
      expect(isSame(spread!, alone!)).toBe(true)
    }
  })

  test('searches a large index, whether or not that is shared', () => {
    for (const cloud of [sharedPair()[0], points]) {
      const index = Fast.pointIndex(cloud.subarray(0, 9000))
      const [spread, alone] = [three, Fast].map((on) => {
        const out = new Uint32Array(2 * COUNT)
        on.kNearest(index, 2, points, out)
        return out
      })
      expect(isSame(spread!, alone!)).toBe(true)
    }
  })

  test('copies ordinary arrays there and back, in place and strided too', () => {
    const array = points.slice()
    three.transformPoints(matrix, array, array)
    expect(isSame(array, expected)).toBe(true)
    const wide = new Float32Array(4 * COUNT).fill(7)
    three.transformPoints(matrix, points, { array: wide, stride: 4, offset: 1 })
    expect(
      isSame(
        wide,
        wide.map((_, i) => (i % 4 === 0 ? 7 : expected[i - 1 - (i >> 2)]!)),
      ),
    ).toBe(true)
  })

  test('works on an arena that fell back to a shared buffer', () => {
    vi.stubGlobal('WebAssembly', undefined)
    const [from, out] = sharedPair()
    vi.unstubAllGlobals()
    three.transformPoints(matrix, from, out)
    expect(isSame(out, expected)).toBe(true)
  })

  test('keeps the order where an output overlaps the inputs of other items', () => {
    const [array] = sharedPair()
    three.transformPoints(matrix, array.subarray(3), array.subarray(0, -3))
    expect(isSame(array.subarray(0, -3), expected.subarray(3))).toBe(true)
  })

  test('ends its idle workers, and starts new ones for the next batch', async () => {
    vi.useFakeTimers()
    for (let round = 0; round < 2; round++) {
      const [from, out] = sharedPair()
      Threads.withCount(5).transformPoints(matrix, from.subarray(0, 51_000), out.subarray(0, 51_000))
      expect(isSame(out.subarray(0, 51_000), expected.subarray(0, 51_000))).toBe(true)
      expect(vi.getTimerCount()).toBe(1)
      await vi.runAllTimersAsync()
    }
  })

  test('refuses lengths that do not fit, and a count that is none', () => {
    expect(() => three.transformPoints(matrix, points, expected.slice(3))).toThrow(RangeError)
    for (const count of [0, 1.5]) expect(() => Threads.withCount(count)).toThrow(/whole number, 1 or more/)
  })
})

describe('a worker', () => {
  const script = new URL('../../../src/node/threads/worker.js', import.meta.url)

  test('does a whole batch alone, in the arena itself and at its own slot', async () => {
    const [from, out] = sharedPair()
    const { memory, float64, parameters } = workspaceOf(from.buffer)!
    const pool = startPool(script, 1)
    await pool.run(assignment([matrix, from, out], [memory]))
    await pool.close()
    expect(isSame(out, expected)).toBe(true)
    expect(float64.indexOf(matrix[0])).toBeGreaterThan(parameters / 8)
  })

  test('reports a failure both to the pool and to the thread that waits', async () => {
    const failing = assignment([matrix, null, null], [], 10)
    const pool = startPool(script, 1)
    await expect(pool.run(failing)).rejects.toThrow(TypeError)
    expect(() => awaitParts(failing.batch, () => {})).toThrow(/a worker thread failed/)
    await pool.close()
  })

  /** A worker in the middle of a long part: it has no memory to run kernels in. */
  const busy = () => {
    const count = 3e6
    const places = Fast.arena(24 * count, { shared: true }).float64(3 * count)
    const batch: Batch = { name: 'toEcef', values: [places, places], count, grain: count, progress: createProgress() }
    const pool = startPool(script, 1)
    const posts = vi.spyOn(Worker.prototype, 'postMessage')
    const task = pool.run({ batch, memories: [], slot: 1 }).catch(() => 'ended')
    const [worker] = posts.mock.contexts
    posts.mockRestore()
    while (places[0] === 0) Atomics.wait(batch.progress, 2, 0, 1)
    return { batch, places, pool, task, worker }
  }

  test('that dies in its part is found out by a thread that hears no event', async () => {
    const { batch, pool, task, worker } = busy()
    void worker.terminate()
    expect(() => awaitParts(batch, watchOver(batch, pool.isAlive))).toThrow(/Threads.toEcef: a worker thread died/)
    expect(await task).toBe('ended')
  })

  test('that is slow is waited for', async () => {
    const { batch, places, pool } = busy()
    awaitParts(batch, watchOver(batch, pool.isAlive))
    expect(places.at(-3)).toBe(6378137)
    await pool.close()
  })

  test('rejects its tasks when the pool is closed', async () => {
    const pool = startPool(script, 1)
    const tasks = Promise.allSettled([0, 1].map(() => pool.run(assignment([], [], 0))))
    await pool.close()
    expect((await tasks).map(({ status }) => status)).toEqual(['rejected', 'rejected'])
  })

  test('answers each request under its id', async () => {
    const { port1, port2 } = new MessageChannel()
    serve(port2, joinBatch)
    const ask = (id: number, input: Assignment): Promise<unknown> =>
      new Promise((resolve) => port1.once('message', resolve).postMessage({ id, input }))
    const [from, out] = sharedPair()
    expect(await ask(4, assignment([matrix, from, out], [workspaceOf(from.buffer)!.memory]))).toEqual({
      id: 4,
      output: undefined,
    })
    expect(isSame(out, expected)).toBe(true)
    expect(await ask(5, assignment([matrix, null, null]))).toMatchObject({ id: 5, error: expect.any(Error) })
    port1.close()
  })
})
