// The ways to time something: in this process, in Python, or as a whole program.
import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export interface Measured {
  /** The shortest of several runs. */
  readonly seconds: number
  /** What it computed, to compare with the others. */
  readonly result?: ArrayLike<number> | undefined
  /** Peak resident memory, for a whole program. */
  readonly megabytes?: number | undefined
}

export interface Contender {
  readonly name: string
  /** Undefined if it is not installed. */
  readonly measure: () => Measured | undefined
}

/** How long each contender is repeated for, after as long again to warm up. */
const SECONDS = Number(process.env.BENCH_SECONDS ?? 0.1)

const shortestOf = (work: () => unknown, leastRuns: number): number => {
  let shortest = Infinity
  for (let runs = 0, end = performance.now() + 1000 * SECONDS; runs < leastRuns || performance.now() < end; runs++) {
    const start = performance.now()
    work()
    shortest = Math.min(shortest, performance.now() - start)
  }
  return shortest / 1000
}

/** Times `work`, which does the whole batch and should take 2 µs or more. `result` is read straight afterwards. */
export const inProcess = (name: string, work: () => unknown, result?: () => ArrayLike<number>): Contender => ({
  name,
  measure: () => {
    shortestOf(work, 1)
    return { seconds: shortestOf(work, 3), result: result && Float64Array.from(result()) }
  },
})

/** Gives `use` a folder that is removed afterwards. */
export const withFolder = <A>(use: (folder: string) => A): A => {
  const folder = mkdtempSync(join(tmpdir(), 'alidade-bench-'))
  try {
    return use(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}

const PYTHON = process.env.PYTHON ?? (existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3')
const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' }

/** Runs a script of bench/peers/, which reads `arrays` and `settings` and times itself, all through peer.py. */
export const python = (
  name: string,
  script: string,
  arrays: Readonly<Record<string, Float64Array>>,
  settings: unknown = {},
): Contender => ({
  name,
  measure: () =>
    withFolder((folder) => {
      for (const [key, array] of Object.entries(arrays)) writeFileSync(join(folder, `${key}.f64`), array)
      writeFileSync(join(folder, 'settings.json'), JSON.stringify(settings))
      const path = fileURLToPath(new URL(`../peers/${script}`, import.meta.url))
      const env = { ...process.env, ...ONE_THREAD, BENCH_SECONDS: String(SECONDS) }
      const { error, status, stdout, stderr } = spawnSync(PYTHON, [path, folder], { encoding: 'utf8', env })
      if (error || stderr.includes('ModuleNotFoundError')) return undefined
      if (status !== 0) throw new Error(`${script} failed:\n${stderr}`)
      const { buffer } = Uint8Array.from(readFileSync(join(folder, 'result.f64')))
      return { seconds: Number(stdout.trim().split('\n').at(-1)), result: new Float64Array(buffer) }
    }),
})

export interface ProgramOptions {
  /** A file for its standard input. */
  readonly input?: string
  /** Reads the numbers to compare from the file that holds its standard output. */
  readonly result?: (outputFile: string) => ArrayLike<number>
  /** 3 unless given. */
  readonly runs?: number
}

const GNU_TIME = '/usr/bin/time'
const NOT_FOUND = 127

/** Times a whole process, start-up included. Its peak memory is known where GNU time is installed. */
export const program = (name: string, command: readonly string[], options: ProgramOptions = {}): Contender => ({
  name,
  measure: () =>
    withFolder((folder) => {
      const [output, memory] = [join(folder, 'output'), join(folder, 'memory')]
      const hasTime = process.platform === 'linux' && existsSync(GNU_TIME)
      const [file, ...rest] = hasTime ? [GNU_TIME, '-f', '%M', '-o', memory, ...command] : command
      let seconds = Infinity
      for (let run = 0; run < (options.runs ?? 3); run++) {
        const [stdin, stdout] = [
          options.input ? openSync(options.input, 'r') : 'ignore',
          openSync(output, 'w'),
        ] as const
        const start = performance.now()
        const { error, status, stderr } = spawnSync(file!, rest, { stdio: [stdin, stdout, 'pipe'] })
        seconds = Math.min(seconds, (performance.now() - start) / 1000)
        for (const descriptor of [stdin, stdout]) if (descriptor !== 'ignore') closeSync(descriptor)
        if (error || status === NOT_FOUND) return undefined
        if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr.toString()}`)
      }
      const megabytes = hasTime ? (1024 * Number(readFileSync(memory, 'utf8'))) / 1e6 : undefined
      return { seconds, megabytes, result: options.result?.(output) }
    }),
})
