// The ways to time something: in this process, in Python or C++, or as a whole program.
import { spawnSync } from 'node:child_process'
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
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

type Arrays = Readonly<Record<string, Float64Array>>

const peerFile = (name: string): string => fileURLToPath(new URL(`../peers/${name}`, import.meta.url))

/** Runs a peer that times itself, in a folder that holds its input. */
const selfTimed = ([file, ...rest]: readonly string[], arrays: Arrays, settings: unknown): Measured | undefined =>
  withFolder((cwd) => {
    for (const [key, array] of Object.entries(arrays)) writeFileSync(join(cwd, `${key}.f64`), array)
    writeFileSync(join(cwd, 'settings.json'), JSON.stringify(settings))
    const env = { ...process.env, ...ONE_THREAD, BENCH_SECONDS: String(SECONDS) }
    const { error, status, stdout, stderr } = spawnSync(file!, rest, { encoding: 'utf8', env, cwd })
    if (error || stderr.includes('ModuleNotFoundError')) return undefined
    if (status !== 0) throw new Error(`${[file, ...rest].join(' ')} failed:\n${stderr}`)
    const { buffer } = Uint8Array.from(readFileSync(join(cwd, 'result.f64')))
    return { seconds: Number(stdout.trim().split('\n').at(-1)), result: new Float64Array(buffer) }
  })

/** Runs a script of bench/peers/, which reads `arrays` and `settings` and times itself, all through peer.py. */
export const python = (name: string, script: string, arrays: Arrays, settings: unknown = {}): Contender => ({
  name,
  measure: () => selfTimed([PYTHON, peerFile(script), '.'], arrays, settings),
})

const binaries = new Map<string, string | undefined>()

/** Undefined without a compiler, or without a library that the source includes. Its line `// link: …` has any further flags. */
const compile = (source: string): string | undefined => {
  const binary = fileURLToPath(new URL(`../../.cache/peers/${source}.out`, import.meta.url))
  mkdirSync(dirname(binary), { recursive: true })
  const own = /^\/\/ link: (.+)/m.exec(readFileSync(peerFile(source), 'utf8'))?.[1]!.split(' ') ?? []
  const flags = ['-std=c++17', '-O3', '-march=native', '-DNDEBUG', '-o', binary, ...own]
  const { error, status, stderr } = spawnSync('g++', [peerFile(source), ...flags], { encoding: 'utf8' })
  if (error || stderr.includes('No such file')) return undefined
  if (status !== 0) throw new Error(`${source} does not compile:\n${stderr}`)
  return binary
}

/** As `python`, for C++ that is compiled for this very processor. It works through peer.hpp, and `settings` are its arguments. */
export const compiled = (name: string, source: string, arrays: Arrays, settings: readonly string[]): Contender => {
  if (!binaries.has(source)) binaries.set(source, compile(source))
  const binary = binaries.get(source)
  return { name, measure: () => (binary ? selfTimed([binary, ...settings], arrays, {}) : undefined) }
}

export interface ProgramOptions {
  /** A file for its standard input. */
  readonly input?: string
  /** Reads the numbers to compare from the file that holds its standard output. */
  readonly result?: (outputFile: string) => ArrayLike<number>
  /** 3 unless given. */
  readonly runs?: number
  /** The exit code that it must give: 0 unless given. */
  readonly status?: number
}

const GNU_TIME = '/usr/bin/time'
const NOT_FOUND = 127

/** Where this is set, Node parses every certificate before it starts. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }

/** Times a whole process, start-up included. Its peak memory is known where GNU time is installed. */
export const program = (name: string, command: readonly string[], options: ProgramOptions = {}): Contender => ({
  name,
  measure: () =>
    withFolder((folder) => {
      const [output, memory] = [join(folder, 'output'), join(folder, 'memory')]
      const hasTime = process.platform === 'linux' && existsSync(GNU_TIME)
      const [file, ...rest] = hasTime ? [GNU_TIME, '-q', '-f', '%M', '-o', memory, ...command] : command
      let seconds = Infinity
      for (let run = 0; run < (options.runs ?? 3); run++) {
        const [stdin, stdout] = [
          options.input ? openSync(options.input, 'r') : 'ignore',
          openSync(output, 'w'),
        ] as const
        const start = performance.now()
        const { error, status, stderr } = spawnSync(file!, rest, { stdio: [stdin, stdout, 'pipe'], env })
        seconds = Math.min(seconds, (performance.now() - start) / 1000)
        for (const descriptor of [stdin, stdout]) if (descriptor !== 'ignore') closeSync(descriptor)
        if (error || status === NOT_FOUND) return undefined
        if (status !== (options.status ?? 0)) throw new Error(`${command.join(' ')} failed:\n${stderr.toString()}`)
      }
      const megabytes = hasTime ? (1024 * Number(readFileSync(memory, 'utf8'))) / 1e6 : undefined
      return { seconds, megabytes, result: options.result?.(output) }
    }),
})
