// Keeps the built API as that of a release: npx tsx test/release/api/record.ts
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { declarationsOf, flagsOf } from './snapshot.js'

const folder = `test/release/golden/${JSON.parse(readFileSync('package.json', 'utf8')).version}`
// This fails if the version has a record already, since a promise is not rewritten.
mkdirSync(folder)
writeFileSync(`${folder}/declarations.txt`, declarationsOf(process.cwd()))
writeFileSync(`${folder}/flags.txt`, `${flagsOf(process.cwd()).join('\n')}\n`)
