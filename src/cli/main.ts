#!/usr/bin/env node
import type { Streams } from '../node/terminal.js'
import { run } from './run.js'

const streams: Streams = {
  // Node opens it on first use, after which nothing else can read the pipe.
  get stdin() {
    return process.stdin
  },
  stdinDescriptor: 0,
  stdout: process.stdout,
  stderr: process.stderr,
}

void run(process.argv.slice(2), streams).then((code) => (process.exitCode = code))
