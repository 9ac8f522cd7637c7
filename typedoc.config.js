import { readFileSync } from 'node:fs'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
// `alidade/Vec3` and its like are the namespaces of the first.
const entries = ['.', './codec', './formats', './fast', './shader', './laws', './browser', './node']

export default {
  entryPoints: entries.map((entry) => exports[entry].import.replace(/^\.\/dist\/(.*)\.js$/, '$1.ts')),
  out: 'docs/api',
  readme: 'none',
  sort: ['source-order'],
  disableSources: true,
  validation: { notExported: false },
  treatWarningsAsErrors: true,
}
