import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { plain as plainBuild } from 'assembly:../../src/fast/kernels/index.ts'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Fast from '../../src/fast/index.js'
import { transformPointsJob } from '../../src/fast/points.js'
import { kernelModule, operand, run } from '../../src/fast/runtime/index.js'
import { Mat4 } from '../../src/index.js'

const shift = Mat4.fromTranslation([1, 2, 3])

afterEach(() => void vi.restoreAllMocks())

describe('an arena', () => {
  test('holds just the bytes that were asked for, in arrays of any length', () => {
    const arena = Fast.arena(12 * 2000 + 1)
    const arrays = Array.from({ length: 2000 }, (_, i) => [arena.float32(1).fill(i), arena.float64(1).fill(-i)])
    expect(arrays.every(([a, b], i) => a![0] === i && b![0] === -i)).toBe(true)
    expect(() => arena.uint32(1)).toThrow('4 bytes are asked for, but 1 of 24001 are left')
  })

  test('refuses sizes that are none', () => {
    for (const size of [-1, 0.5, NaN]) {
      expect(() => Fast.arena(size)).toThrow(RangeError)
      expect(() => Fast.arena(8).float32(size)).toThrow(RangeError)
    }
  })

  test('can be mixed with another arena in one call', () => {
    const [from, out] = [Fast.arena(48).float32(12).fill(1), Fast.arena(48, { shared: true }).float32(12)]
    Fast.transformPoints(shift, from, out)
    expect([...out.subarray(9), from[0]]).toEqual([2, 3, 4, 1])
  })

  test('falls back to an ordinary buffer when kernel memory runs out', () => {
    expect(Fast.arena(12).isKernelMemory).toBe(true)
    vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
      throw new RangeError('could not allocate memory')
    })
    const arena = Fast.arena(12)
    const point = arena.float32(3)
    Fast.transformPoints(shift, point, point)
    expect([arena.isKernelMemory, ...point]).toEqual([false, 1, 2, 3])
  })

  test('is freed once it is dropped, even after a kernel has run in it', async () => {
    setFlagsFromString('--expose-gc')
    const collectGarbage = runInNewContext('gc')
    const used = (points: Float32Array) => (Fast.transformPoints(shift, points, points), new WeakRef(points.buffer))
    const buffer = used(Fast.arena(48).float32(12))
    await new Promise((resolve) => setTimeout(resolve))
    collectGarbage()
    expect(buffer.deref()).toBeUndefined()
  })
})

describe('a job', () => {
  const point = (): Float64Array => new Float64Array(3)

  test('runs on the kernel where there is one', () => {
    const [out, plain] = [point(), vi.fn()]
    run({ ...transformPointsJob(shift, point(), out), plain })
    expect([plain.mock.calls.length, ...out]).toEqual([0, 1, 2, 3])
  })

  test('runs on the plain loop where compiling is forbidden, and asks only once', () => {
    const compile = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
      throw new WebAssembly.CompileError('refused by a Content-Security-Policy')
    })
    const out = point()
    const job = transformPointsJob(shift, out, out)
    const kernel = { ...job.kernel!, module: kernelModule(plainBuild) }
    for (let call = 0; call < 2; call++) run({ ...job, kernel })
    expect([compile.mock.calls.length, ...out]).toEqual([1, 2, 4, 6])
  })

  test("runs on the kernel without Node's Buffer, as in a browser", () => {
    const [out, plain] = [point(), vi.fn()]
    const job = transformPointsJob(shift, point(), out)
    vi.stubGlobal('Buffer', undefined)
    try {
      run({ ...job, plain, kernel: { ...job.kernel!, module: kernelModule(plainBuild) } })
    } finally {
      vi.unstubAllGlobals()
    }
    expect([plain.mock.calls.length, ...out]).toEqual([0, 1, 2, 3])
  })

  test('names a kernel that does not exist', () => {
    const job = transformPointsJob(shift, point(), point())
    expect(() => run({ ...job, kernel: { ...job.kernel!, name: 'absent' } })).toThrow('no kernel named absent')
  })

  test('says which argument does not fit, and why', () => {
    const array = new Float32Array(7)
    expect(() => Fast.transformPoints(shift, array, array)).toThrow(
      'Fast.transformPoints: points has 7 numbers, which is not a multiple of 3',
    )
    expect(() => Fast.transformPoints(shift, point(), new Float32Array(6))).toThrow('points has 1 items, but out has 2')
    expect(() => operand('points', { array, stride: 2 }, 3)).toThrow('stride of 2')
    expect(() => operand('points', { array, stride: 4, offset: -1 }, 3)).toThrow('offset of -1')
    expect(() => operand('points', [1, 2, 3] as never, 3)).toThrow('points must be a typed array')
    expect(operand('points', { array, stride: 4 }, 3).count).toBe(2)
  })
})
