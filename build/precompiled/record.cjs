// `node record.cjs LOADER LIST ARGUMENTS…` runs the command, adds the functions that it called to the bytecode of its
// chunks, and writes the names of those to the file LIST.
const { mkdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')

const [loader, list] = process.argv.splice(2, 2)
const { bytecodeFolder, chunks, load } = require(loader)

process.on('exit', () => {
  mkdirSync(bytecodeFolder, { recursive: true })
  for (const [name, { code, script }] of chunks)
    writeFileSync(join(bytecodeFolder, `${name}.bin`), Buffer.concat([Buffer.from(code), script.createCachedData()]))
  writeFileSync(list, [...chunks.keys()].join('\n'))
})
load('main.cjs')
