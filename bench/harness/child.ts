// Runs one subject and writes its rows to descriptor 3, one to a line.
import { writeSync } from 'node:fs'
import type { Subject } from './rows.js'

const { default: subject } = (await import(process.argv[2]!)) as { default: Subject }
for await (const row of subject()) writeSync(3, `${JSON.stringify(row)}\n`)
