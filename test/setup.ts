import fc from 'fast-check'

const { SEED = 1, RUNS = 100, END_ON_FAILURE } = process.env

// Seeded, so that a failure repeats. Set SEED and RUNS to explore further.
fc.configureGlobal({ seed: Number(SEED), numRuns: Number(RUNS), endOnFailure: END_ON_FAILURE === 'true' })
