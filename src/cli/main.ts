import { outputAt } from './output/descriptor.js'
import type { Streams } from './output/terminal.js'
import { run } from './run.js'

const streams: Streams = {
  // Node opens it on first use, after which nothing else can read the pipe.
  get stdin() {
    return process.stdin
  },
  stdinDescriptor: 0,
  stdout: outputAt(1, () => process.stdout),
  stderr: outputAt(2, () => process.stderr),
}

// Node ends when it has nothing to wait for, which is no success unless the command has ended too.
process.exitCode = 1
void run(process.argv.slice(2), streams).then((code) => (process.exitCode = code))
