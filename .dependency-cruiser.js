const upToCamera = ['numeric', 'algebra', 'motion', 'shape', 'random', 'search', 'camera']
const core = [...upToCamera, 'estimate', 'scene']
const portable = ['text', ...core, 'fast', 'codec', 'formats']

/** The folders of src/ that each one may import. */
const layers = {
  text: [],
  numeric: [],
  algebra: ['numeric'],
  motion: ['numeric', 'algebra'],
  shape: ['algebra', 'motion'],
  random: ['algebra'],
  search: ['algebra'],
  camera: upToCamera,
  estimate: upToCamera,
  scene: upToCamera,
  fast: ['text', ...upToCamera],
  codec: ['text', ...core],
  formats: portable,
  browser: portable,
  viewer: [...portable, 'browser'],
  node: portable,
  cli: [...portable, 'node'],
}

/** The same within src/formats/. Each may import format.ts, and none the files beside that, which join them all. */
const formatLayers = {
  model: [],
  read: [],
  convert: ['model', 'read'],
  programs: ['model', 'read', 'convert', 'loss'],
  edit: ['model', 'read', 'convert'],
  loss: ['model'],
  compare: ['model', 'read', 'convert', 'loss'],
  check: ['model', 'loss', 'compare'],
  summary: ['model'],
}

const rule = (name, from, to) => ({ name, severity: 'error', from, to })
const inside = (folders, root = 'src') => `^${root}/(${folders.join('|')})/`

export default {
  forbidden: [
    ...Object.entries(layers).map(([layer, below]) =>
      rule(`layer-${layer}`, { path: inside([layer]) }, { path: '^(src|laws)/', pathNot: inside([layer, ...below]) }),
    ),
    ...Object.entries(formatLayers).map(([layer, below]) =>
      rule(
        `formats-${layer}`,
        { path: inside([layer], 'src/formats') },
        { path: '^src/formats/', pathNot: [inside([layer, ...below], 'src/formats'), '^src/formats/format.ts'] },
      ),
    ),
    rule(
      'programs-share-through-convert',
      { path: '^src/formats/programs/([^/]+)' },
      { path: '^src/formats/programs/', pathNot: '^src/formats/programs/$1/' },
    ),
    rule('every-folder-has-a-layer', { path: '^src/[^/]+/', pathNot: inside(Object.keys(layers)) }, {}),
    rule('no-cycles', {}, { circular: true }),
    rule('core-needs-fp-ts-alone', { path: inside(core) }, { pathNot: '^src/|fp-ts/' }),
    rule('node-stays-in-node', { path: inside([...portable, 'browser', 'viewer']) }, { dependencyTypes: ['core'] }),
    rule('fast-check-stays-in-laws', { path: '^src/' }, { path: 'fast-check' }),
  ],
  options: {
    tsPreCompilationDeps: true,
    doNotFollow: { path: 'node_modules' },
    exclude: { path: '/kernels/|^(assembly|bundle|eager):' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'node', 'default'] },
  },
}
