// `npm run test:mutation` takes each folder in turn, against that folder's own tests alone.
const folder = process.env.FOLDER

export default {
  testRunner: 'vitest',
  mutate: [`src/${folder}/**/*.ts`],
  vitest: { configFile: 'vitest.mutation.config.js', related: false },
  ignorePatterns: ['dist', 'coverage', '.cache', 'docs', 'bench', 'examples'],
  // Code that runs only while a module loads would need a fresh start and every test for each of its mutants.
  ignoreStatic: true,
  reporters: ['clear-text', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  jsonReporter: { fileName: `reports/mutation-${folder}.json` },
  thresholds: { high: 95, low: 90, break: 90 },
}
