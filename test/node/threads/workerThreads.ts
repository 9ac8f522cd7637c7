// Stands for node:worker_threads in tests. A worker cannot load TypeScript, so its script is bundled first.
import { fileURLToPath } from 'node:url'
import * as threads from 'worker_threads'
import { build } from 'esbuild'
import { assemblyForEsbuild } from '../../../build/assembly.js'
import { lensesForEsbuild } from '../../../build/lens/plugin.js'

const scripts = new Map<string, string>()
for (const url of ['node/threads/worker.js', 'cli/tables/worker.cjs'].map(
  (path) => new URL(`../../../src/${path}`, import.meta.url),
)) {
  const entryPoints = [fileURLToPath(url).replace(/c?js$/, 'ts')]
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    platform: 'node',
    define: { 'import.meta.url': JSON.stringify(url.href) },
    plugins: [assemblyForEsbuild(), lensesForEsbuild()],
    write: false,
  })
  scripts.set(url.href, outputFiles[0]!.text)
}

export const { MessageChannel, parentPort, threadId } = threads

export class Worker extends threads.Worker {
  constructor(script: URL, options: threads.WorkerOptions) {
    super(scripts.get(script.href)!, { ...options, eval: true })
  }
}
