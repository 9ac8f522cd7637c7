#!/usr/bin/env node
// Runs the chunks of the command. Compiling them would take longer than a small command does, so the build leaves the
// engine's bytecode for those that it has seen used. Any other build of Node compiles them as usual.
'use strict'
const { closeSync, existsSync, openSync, readSync, statSync } = require('node:fs')
const { Script } = require('node:vm')
const { sep } = require('node:path')

/** The engine checks only its own version and flags, but bytecode may crash another build of the same version. */
const engine = [
  process.version,
  process.platform,
  process.arch,
  statSync(process.execPath, { throwIfNoEntry: false })?.size,
]
/** `info` is over soonest, so it does not wait for the bytecode of functions that only the others call. */
const user = process.argv[2] === 'info' ? 'info' : 'others'
const bytecodeFolder = [__dirname, 'bytecode', engine.join('-'), user].join(sep)

/** Every chunk passes through this, since fresh memory takes longer to get than to fill. */
const buffer = Buffer.allocUnsafeSlow(4 << 20)
const sourceStart = buffer.write('(function (module, exports, require, requireLazily, __filename) {')

/** Reads a file into the buffer, and gives where it ends. */
const readAt = (start, path) => {
  const descriptor = openSync(path, 'r')
  let end = start
  for (let length = 1; length > 0; end += length) length = readSync(descriptor, buffer, end, buffer.length - end, null)
  closeSync(descriptor)
  if (end === buffer.length) throw new RangeError(`${path} is too large for a chunk`)
  return end
}

/** Of the code, the engine checks only the length. So each file starts with a copy, and an edited chunk is compiled anew. */
const bytecodeOf = (name, codeLength) => {
  const path = bytecodeFolder + sep + name + '.bin'
  if (!existsSync(path)) return undefined
  const saved = buffer.subarray(codeLength, readAt(codeLength, path))
  return saved.subarray(0, codeLength).equals(buffer.subarray(0, codeLength)) ? saved.subarray(codeLength) : undefined
}

const chunks = new Map()

/** Runs a chunk, once, and gives its exports. */
const load = (name) => {
  if (!chunks.has(name)) {
    const filename = [__dirname, 'chunks', name].join(sep)
    const sourceEnd = readAt(sourceStart, filename)
    const length = sourceEnd + buffer.write('\n})', sourceEnd)
    const code = buffer.toString('utf8', 0, length)
    const chunk = { exports: {}, code, script: new Script(code, { filename, cachedData: bytecodeOf(name, length) }) }
    chunks.set(name, chunk)
    chunk.script.runInThisContext()(chunk, chunk.exports, requireInChunk, requireLazily, filename)
  }
  return chunks.get(name).exports
}

const requireInChunk = (id) => (id.startsWith('./') ? load(id.slice(2)) : require(id))

/** Stands in for a module until something is taken from it, and then has `replace` put the real one in its place. */
const requireLazily = (id, replace) => new Proxy({}, { get: (_, name) => replace(requireInChunk(id))[name] })

module.exports = { bytecodeFolder, chunks, load }
if (require.main === module) load('main.cjs')
