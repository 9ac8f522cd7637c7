// Stands for node:worker_threads in tests. A worker cannot load TypeScript, so its script is bundled first.
import { fileURLToPath } from 'node:url'
import * as threads from 'worker_threads'
import { build, type Plugin } from 'esbuild'
import { assembly } from '../../../assembly.config.js'

const kernels: Plugin = {
  name: 'assembly',
  setup: ({ onResolve, onLoad }) => {
    const { resolveId, load } = assembly()
    onResolve({ filter: /^assembly:/ }, ({ path, importer }) => ({
      path: resolveId(path, importer).slice(1),
      namespace: 'assembly',
    }))
    onLoad({ filter: /./, namespace: 'assembly' }, async ({ path }) => ({ contents: await load(`\0${path}`) }))
  },
}

const entryPoints = [fileURLToPath(new URL('../../../src/node/worker.ts', import.meta.url))]
const { outputFiles } = await build({ entryPoints, bundle: true, platform: 'node', plugins: [kernels], write: false })

export const { MessageChannel, parentPort, threadId } = threads

export class Worker extends threads.Worker {
  constructor(_: URL, options: threads.WorkerOptions) {
    super(outputFiles[0]!.text, { ...options, eval: true })
  }
}
