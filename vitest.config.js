import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'
import { assembly } from './build/assembly.js'
import { bundle } from './build/bundle.js'
import { catalogue } from './build/catalogue.js'
import { lenses } from './build/lens/plugin.js'

const project = (name, include, more) => ({ extends: true, test: { name, include, ...more } })

/** From version 22 on, Node has fused multiply-add without being asked. */
const fusing = parseInt(process.versions.node) < 22 ? ['--experimental-wasm-relaxed-simd'] : []

export default defineConfig({
  plugins: [assembly(), bundle(), catalogue(), lenses()],
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    setupFiles: ['test/setup.ts'],
    alias: { 'node:worker_threads': fileURLToPath(new URL('test/node/threads/workerThreads.ts', import.meta.url)) },
    projects: [
      // The code under test keeps no state, so the files can share their loaded modules.
      project('unit', ['test/**/*.test.ts'], { isolate: false }),
      project('fused', ['test/fast/**/*.test.ts', 'test/fast/*.fused.ts'], { isolate: false, execArgv: fusing }),
      project('peers', ['test/**/*.peers.ts']),
      project('interop', ['test/**/*.interop.ts']),
      project('browser', ['test/**/*.browser.ts']),
      project('release', ['test/**/*.release.ts'], { testTimeout: 600_000, hookTimeout: 600_000 }),
    ],
    coverage: {
      include: ['src/**/*.ts', 'laws/**/*.ts'],
      exclude: ['src/fast/**/kernels/**', '**/*.d.ts'],
      reporter: ['text-summary', 'html'],
      thresholds: { branches: 95 },
    },
  },
})
