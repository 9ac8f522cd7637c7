// `node record.cjs LOADER ARGUMENTS…` runs the command, and adds the functions that it called to the bytecode of its chunks.
const { mkdirSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')

const { bytecodeFolder, chunks, load } = require(process.argv.splice(2, 1)[0])

process.on('exit', () => {
  mkdirSync(bytecodeFolder, { recursive: true })
  for (const [name, { source, script }] of chunks)
    writeFileSync(join(bytecodeFolder, `${name}.bin`), Buffer.concat([source, script.createCachedData()]))
})
load('main.cjs')
