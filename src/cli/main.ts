#!/usr/bin/env node
import { fstatSync, writeFileSync } from 'node:fs'
import { Writable } from 'node:stream'
import type { Streams } from './output/terminal.js'
import { run } from './run.js'

/** Where the disk fills up in the middle of a write, Node's own stream drops the rest and reports nothing. */
const fileOutput = (descriptor: number): Writable =>
  new Writable({
    write: (bytes: Uint8Array, _, done) => {
      try {
        writeFileSync(descriptor, bytes)
        done()
      } catch (error) {
        done(error as Error)
      }
    },
  })

const streams: Streams = {
  // Node opens it on first use, after which nothing else can read the pipe.
  get stdin() {
    return process.stdin
  },
  stdinDescriptor: 0,
  stdout: fstatSync(1).isFile() ? fileOutput(1) : process.stdout,
  stderr: process.stderr,
}

// Node ends when it has nothing to wait for, which is no success unless the command has ended too.
process.exitCode = 1
void run(process.argv.slice(2), streams).then((code) => (process.exitCode = code))
