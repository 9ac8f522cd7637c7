// npm run bench [subject...]: runs bench/<subject>.bench.ts, or all of them, on the built package.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { fileURLToPath } from 'node:url'
import type { Row } from './harness/rows.js'
import { table } from './harness/table.js'

const SUFFIX = '.bench.ts'
const here = (path: string): URL => new URL(path, import.meta.url)

const refuse = (message: string): never => {
  console.error(message)
  process.exit(2)
}

/** Each subject has its own process, so that what the compiler learnt from one cannot slow the next. */
const rowsOf = (subject: string): Row[] => {
  console.error(`Measuring ${subject}…`)
  const command = [...process.execArgv, fileURLToPath(here('harness/child.ts')), here(subject + SUFFIX).href]
  const { status, output } = spawnSync(process.execPath, command, { stdio: ['ignore', 2, 2, 'pipe'], encoding: 'utf8' })
  const lines = (output[3] ?? '').split('\n').filter(Boolean)
  const rows = lines.map((line) => JSON.parse(line) as Row)
  return status === 0 ? rows : [...rows, { name: subject, ours: '', verdict: 'FAILED: see above', failed: true }]
}

const subjects = readdirSync(here('.')).flatMap((file) =>
  file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : [],
)
const wanted = process.argv.slice(2)
const unknown = wanted.find((subject) => !subjects.includes(subject))
if (unknown) refuse(`There is no benchmark named ${unknown}. Choose from: ${subjects.join(', ')}`)
if (!existsSync(here('../dist'))) refuse('The benchmarks measure the built package: run `npm run build` first')

const rows = (wanted.length > 0 ? wanted : subjects).flatMap(rowsOf)
console.log(
  `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}. Times are for one item, in the median round.\n`,
)
console.log(table(rows))
process.exitCode = rows.some((row) => row.failed) ? 1 : 0
