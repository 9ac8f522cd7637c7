import fc from 'fast-check'

// Seeded, so that a failure repeats. Set SEED and RUNS to explore further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) })
