import { defineConfig } from 'vitest/config'
import { lenses } from './build/lens/plugin.js'

export default defineConfig({
  plugins: [lenses()],
  test: {
    include: [`test/${process.env.FOLDER}/**/*.test.ts`],
    // That one asks the compiler, which never runs a mutant.
    exclude: ['test/motion/frames.test.ts'],
    setupFiles: ['test/setup.ts'],
    isolate: false,
    // A failure need not be shrunk to kill a mutant.
    env: { END_ON_FAILURE: 'true' },
  },
})
