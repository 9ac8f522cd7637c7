// Runs the chunks of the command. Compiling them would take longer than a small command does, so the build leaves the
// engine's bytecode for those that it has seen used. Any other build of Node compiles them as usual.
'use strict'
const { existsSync, readFileSync, statSync } = require('node:fs')
const { sep } = require('node:path')
const { Script } = require('node:vm')

/** The engine checks only its own version and flags, but bytecode may crash another build of the same version. */
const engine = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
]
const bytecodeFolder = [__dirname, 'bytecode', engine.join('-')].join(sep)

/** Of the source, the engine checks only the length. So each file starts with a copy, and an edited chunk is compiled anew. */
const bytecodeOf = (name, source) => {
  const path = bytecodeFolder + sep + name + '.bin'
  const saved = existsSync(path) ? readFileSync(path) : undefined
  return saved?.subarray(0, source.length).equals(source) ? saved.subarray(source.length) : undefined
}

const chunks = new Map()

/** Runs a chunk, once, and gives its exports. */
const load = (name) => {
  if (!chunks.has(name)) {
    const filename = [__dirname, 'chunks', name].join(sep)
    const source = readFileSync(filename)
    const code = `(function (module, exports, require, __filename) {${source}\n})`
    const chunk = { exports: {}, source, script: new Script(code, { filename, cachedData: bytecodeOf(name, source) }) }
    chunks.set(name, chunk)
    chunk.script.runInThisContext()(chunk, chunk.exports, requireInChunk, filename)
  }
  return chunks.get(name).exports
}

const requireInChunk = (id) => (id.startsWith('./') ? load(id.slice(2)) : require(id))

module.exports = { bytecodeFolder, chunks, load }
